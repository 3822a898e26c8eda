package tsplib

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

func read(content string) (*File, error) {
	return Read(component.File{Name: "f.vrp", Content: []byte(content)})
}

func TestEveryLayoutGivesTheSameMatrix(t *testing.T) {
	// The distance between nodes i < j is written ij.
	for layout, numbers := range map[string]string{
		"FULL_MATRIX": "0 12 13 14 12 0 23 24\n13 23 -1 34 14 24 34 0",
		"UPPER_ROW":   "12 13 14 23 24 34", "LOWER_COL": "12 13 14 23 24 34",
		"LOWER_ROW": "12 13 23 14 24 34", "UPPER_COL": "12 13 23 14 24 34",
		"UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0", "LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
		"LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0", "UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
	} {
		f, err := read("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout + "\nEDGE_WEIGHT_SECTION\n" + numbers)
		if err != nil {
			t.Fatal(err)
		}
		for i := range 4 {
			for j := range 4 {
				if got := f.Distances("")(i, j); i != j && got != float64(10*(min(i, j)+1)+max(i, j)+1) {
					t.Errorf("%s: the distance from %d to %d is %v", layout, i+1, j+1, got)
				}
			}
		}
	}
}

func TestWeightTypesAndRoundings(t *testing.T) {
	for _, c := range []struct {
		kind, from, to, rounding string
		want                     float64
	}{
		{"EUC_2D", "0 0", "2 3", "", 4}, {"EUC_2D", "0 0", "0 2.5", "", 3}, {"EUC_3D", "0 0 0", "1 2 2", "", 3},
		{"EUC_2D", "0 0", "2 3", "none", math.Sqrt(13)}, {"EUC_2D", "0 0", "2 4", "trunc1", 4.4}, {"EUC_2D", "0 0", "0 0.29", "trunc2", 0.29},
		{"CEIL_2D", "0 0", "1 1", "", 2}, {"CEIL_2D", "0 0", "1 1", "nearest", 1}, {"FLOOR_2D", "0 0", "2 3", "", 3},
		{"MAN_2D", "0 0", "-2 3.6", "", 6}, {"MAN_3D", "0 0 0", "1 2 3", "", 6},
		{"MAX_2D", "0 0", "-5 3", "", 5}, {"MAX_3D", "0 0 0", "1 2 7", "", 7},
		{"ATT", "0 0", "10 0", "", 4}, {"ATT", "0 0", "30 10", "", 10},
		// A degree of the equator is 111.3 km, and -0.30 is half a degree to the west.
		{"GEO", "0 0", "0 1", "", 112}, {"GEO", "0 -0.30", "0 0.30", "", 112},
	} {
		f, err := read(fmt.Sprintf("DIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 %s\n2 %s\n", c.kind, c.from, c.to))
		if err != nil {
			t.Fatal(err)
		}
		if got := f.Distances(c.rounding)(0, 1); got != c.want {
			t.Errorf("%+v: the distance is %v", c, got)
		}
	}
}

const sample = "NAME : é\nDIMENSION : 3\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\n" +
	"DEMAND_SECTION\n1 1\n2 0\n3 2\nDEPOT_SECTION\n2\n-1\nEOF\n"

func TestTheWayOfSavingMakesNoDifference(t *testing.T) {
	utf16 := "\xff\xfe"
	for _, r := range sample {
		utf16 += string([]byte{byte(r), 0})
	}
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sample) }
	for _, content := range []string{
		"\ufeff" + sample, utf16, strings.ToLower(sample), replace("é", "\xe9"), replace("\n", "\r\n"), replace("\n", "\r"),
		replace("\n", " \n\n", " ", "\t"), replace(" : ", ":"), replace("-1\nEOF\n", ""), replace("3 6 8", "3.0 6e0 +8"),
		replace("2 3 4\n3 6 8", "3 6 8\n2 3 4"), replace("CAPACITY : 9\n", "", "EOF", "CAPACITY 9"),
	} {
		f, err := read(content)
		if err != nil {
			t.Fatalf("%q: %v", content, err)
		}
		if got := fmt.Sprint(f.Name, f.IDs, f.Capacity, f.Demands, f.Depots, f.Distances("")(0, 2)); got != "é[1 2 3] 9 [1 0 2] [1] 10" {
			t.Errorf("%q is read as %s", content, got)
		}
	}
}

func TestFaultsAreNamedWithTheirLine(t *testing.T) {
	const matrix = "EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n"
	for _, c := range [][3]string{
		{"DIMENSION : 3", "DIMENSION : 4", "f.vrp:5: NODE_COORD_SECTION lists 3 nodes, but DIMENSION is 4"},
		{"DIMENSION : 3", "DIMENSION : 2", "f.vrp:8: NODE_COORD_SECTION lists more nodes"},
		{"DIMENSION : 3", "DIMENSION : 2000000000", "f.vrp:2: DIMENSION is 2000000000, but must lie between 1 and 10001"},
		{"DIMENSION : 3\n", "", "the file ends without DIMENSION"},
		{"CAPACITY : 9", "CAPACITY : 0", "f.vrp:3: CAPACITY is 0"},
		{"CAPACITY : 9", "CAPACITY : 9 000", `f.vrp:3: "000" follows`},
		{"CAPACITY : 9", "CAPACITY : 9\nCAPACITY : 8", "f.vrp:4: CAPACITY is given a second time"},
		{"CAPACITY : 9", "DISTANCE : 9", "f.vrp:3: DISTANCE is not supported"},
		{"CAPACITY : 9", "CAPACTY : 9", `f.vrp:3: "CAPACTY" is not a keyword`},
		{"EUC_2D", "SPECIAL", `f.vrp:4: EDGE_WEIGHT_TYPE is "SPECIAL"`},
		{"2 3 4", "2 NaN 4", `f.vrp:7: the coordinate of node 2 is "NaN", which is not a number`},
		{"2 3 4", "2 3,5 4", "f.vrp:7: the coordinate of node 2"},
		{"2 3 4", "2 1e999 4", "beyond the limit"},
		{"2 3 4", "2 3", "f.vrp:7: EUC_2D needs 2 coordinates"},
		{"2 3 4", "1 3 4", "f.vrp:7: node 1 is listed a second time"},
		{"3 2\n", "3 -2\n", "f.vrp:12: the demand of node 3 is negative"},
		{"3 2\n", "4 2\n", "f.vrp:12: node 4 is not in NODE_COORD_SECTION"},
		{"2\n-1", "7\n-1", "f.vrp:13: the depot 7 is not a node"},
		{"EOF", "EOF\nNAME : next", "f.vrp:17: \"NAME : next\" follows EOF"},
		{"EUC_2D", matrix + "1 2", "f.vrp:6: EDGE_WEIGHT_SECTION has 2 numbers, but a UPPER_ROW of 3 nodes has 3"},
		{"EUC_2D", matrix + "1 2\n-3", "f.vrp:8: the distance from node 2 to node 3 is negative"},
	} {
		if _, err := read(strings.Replace(sample, c[0], c[1], 1)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %q: expected %q, but got %v", c[1], c[2], err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 1 0")
	f.Fuzz(func(t *testing.T, content string) {
		file, err := read(content)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f.vrp:") {
				t.Errorf("the error does not name the file: %v", err)
			}
			return
		}
		if last := len(file.IDs) - 1; last > 0 && !(file.Distances("")(0, last) >= 0) {
			t.Errorf("a distance is %v", file.Distances("")(0, last))
		}
	})
}
