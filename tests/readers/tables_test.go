package readers

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/pipeline"
)

// withFlags takes pairs of an option and its value. That of a matrix is its content.
func withFlags(t testing.TB, content string, flags ...string) pipeline.Input {
	options := map[string]string{}
	for k := 0; k < len(flags); k += 2 {
		if options[flags[k]] = flags[k+1]; flags[k] == "distances" || flags[k] == "times" {
			options[flags[k]] = filepath.Join(t.TempDir(), flags[k])
			must(0, os.WriteFile(options[flags[k]], []byte(flags[k+1]), 0o644))
		}
	}
	return sample{options: options}.input(content)
}

func expectResult(t *testing.T, input pipeline.Input, says ...string) {
	t.Helper()
	result := solve(t, input)
	said := fmt.Sprintf("%s %s %v\n%s\n%s", result.Problem, result.Status, result.Answer.Objective, strings.Join(result.Answer.Summary, "\n"), result.Answer.JSON)
	for _, part := range says {
		if !strings.Contains(said, part) {
			t.Errorf("expected %q in\n%s\nof\n%s", part, said, input.File.Content)
		}
	}
}

func TestTheColumnsTellTheProblem(t *testing.T) {
	const line = "name,x,y,demand\nDepot,0,0,\nA,3,4,6\nB,6,8,6\n"
	expectResult(t, withFlags(t, line, "capacity", "10"), "cvrp optimal 30\n", `"nodes":[0,1,0],"names":["Depot","A","Depot"]`)
	expectResult(t, withFlags(t, line, "columns", "demand="), "tsp optimal 20\n", "Depot > A > B > Depot")
	expectResult(t, withFlags(t, line, "columns", "demand=", "vehicles", "2"), "cvrp optimal 30\n")
	expectResult(t, withFlags(t, line+"C,-3,4,1\n", "capacity", "20", "max-length", "20"), "dcvrp optimal 30\n")
	expectResult(t, withFlags(t, line+"North,6,9,\n", "capacity", "10", "depot", "depot, north"), "mdvrp optimal 12\n", "North > B > North")
	expectResult(t, withFlags(t, "id,x,y,prize,type\n9,3,4,11,shop\n5,0,0,,Depot\n7,-30,40,80,shop\n"), "cptp optimal 1\n", `"nodes":[5,9,5]`)
	expectResult(t, withFlags(t, "id,x,y,prize\n5,0,0,\n9,3,4,\n7,-30,40,80\n"), "cptp optimal -10\n")
	expectResult(t, withFlags(t, "id,x,y\n9,0,0\n2,3,0\n5,3,4\n1,0,4\n"), "tsp optimal 14\n", `"nodes":[9,1,5,2,9]`)
	odd := "Wer,Ost,Nord,Kisten\nHof,0,0,0\nA,3,4,6\n"
	expectResult(t, withFlags(t, odd, "capacity", "6", "columns", "name=Wer,x=Ost,y=nord,demand=Kisten"), "cvrp optimal 10\n", "Hof > A > Hof")
	expectRefusal(t, withFlags(t, line), `f:1: say what a vehicle holds with --capacity, in the unit of "demand"`)
	expectRefusal(t, withFlags(t, "name,lat,demand\nA,1,2\n", "capacity", "5"), "a table of stops needs a header with latitude and longitude")
}

// A degree on a great circle has 111.195 km.
func TestLatitudes(t *testing.T) {
	for _, table := range []string{
		"lat,lng\n-0.5,7\n0.5,7\n", "Breitengrad;Längengrad\n0;179,500\n0;-179,500\n", "GPS\n\"0.5 S, 7 E\"\n\"0.5 N, 7 E\"\n",
		"Latitude,Longitude\n0°30'0\"S,7°W\n0°30'N,-7\n",
	} {
		expectResult(t, withFlags(t, table), "tsp optimal 222.39\n")
	}
	expectResult(t, withFlags(t, "lat,lon\n0,0\n90,0\n"), "tsp optimal 20015.114\n")
}

func TestClockTimes(t *testing.T) {
	// At 60 km/h the stops lie 30 and 40 minutes out and 50 apart. With its 20 minutes, A can be left at 08:50.
	table := func(header, depot, a, b string) string {
		return fmt.Sprintf("Name,X (km),Y (km),%s\nDepot,0,0,%s\nA,30,0,%s\nB,0,40,%s\n", header, depot, a, b)
	}
	for _, c := range [][5]string{
		{"From,To,Service", "8:00,,", ",8:30,20", "9:00,9:40,0", "back at 10:20"},
		{"Earliest,Latest,Service time (h)", "8 am,6 PM,", ",8.30 a.m.,0:20", "9h00,09:40:00,", "back at 10:20"},
		{"Time window,Service", "08:00 - 18:00,", "08:00–08:30,1200 s", "9:00 to 9:40,", "back at 10:20"},
		{"Opens,Closes,Service", "2026-01-31 23:00,,", ",2026-01-31T23:30,20", ",2026-02-01 00:40,", "back at 2026-02-01 01:20"},
		{"Ready (min),Due (min),Service", "480,,", ",510,20", "540,580,", "back at 620 min"},
	} {
		expectResult(t, withFlags(t, table(c[0], c[1], c[2], c[3]), "speed", "60"), "vrptw optimal 120\n", "length 120 km", c[4], "Depot > A > B > Depot")
	}
	expectResult(t, withFlags(t, table("From,To,Service", "8:00,,", ",8:30,20", "9:00,9:39,0"), "speed", "60"), "vrptw optimal 140\n")
	expectResult(t, withFlags(t, table("Service", "", "20", "0"), "speed", "60", "max-duration", "2:20"), "dcvrp optimal 120\n")
	expectResult(t, withFlags(t, table("Service", "", "20", "0"), "speed", "60", "max-duration", "139 min"), "dcvrp optimal 140\n")
	expectResult(t, withFlags(t, "x,y,ready,due,service\n0,0,0,,\n30,0,0,30,20\n0,40,0,99,\n"), "vrptw optimal 140\n")
	expectRefusal(t, withFlags(t, table("From,To", "8,", ",9", ",10")), "f:1: the windows are plain numbers; write them as 08:30")
	expectRefusal(t, withFlags(t, "x,y,due\n0,0,\n3,4,9:00\n"), "f:1: the times need travel times")
}

func TestContradictionsAreRefused(t *testing.T) {
	const twice, router = "X (km),Y (km),Opens,Window\n0,0,8:00,\n30,0,,8:00-8:10\n", `{"distances": [[0, 3000], [3000, 0]]}`
	expectRefusal(t, withFlags(t, twice), `f:1: "Window" is not the only column of windows`)
	expectResult(t, withFlags(t, twice, "columns", "window="), "vrptw optimal 60\n")
	expectResult(t, withFlags(t, twice, "columns", "opens=,closes="), "vrptw optimal 60\n", "back at 09:00")
	expectRefusal(t, withFlags(t, "Name\nDepot\nA\n", "distances", router, "distance-unit", "km"), "the distances are in m, and")
	expectResult(t, withFlags(t, "Name\nDepot\nA\n", "distances", router, "distance-unit", "m"), "tsp optimal 6000\n")
	expectRefusal(t, withFlags(t, "lat,lon\n0,0\n0.5,0\n", "distance-unit", "mi", "max-length", "100"), "the distances are in km, and")
	expectRefusal(t, withFlags(t, "x,y (m)\n0,0\n3,4\n", "distance-unit", "km"), "the distances are in m, and")
	expectRefusal(t, withFlags(t, "x (km),y (m)\n0,0\n3,4000\n"), "f:1: x is in km, but y in m")
}

const namedStops = "ID,Name,Weight\n10,Depot,0\n20,A,1\n30,B,1\n"

// matrices all have a short way round, of 1 + 2 + 4.
var matrices = []string{
	"0,1,9\n9,0,2\n4,9,0\n",
	"Road distances\n\nfrom/to;b;Elsewhere;A;Depot\nA;2,0;5;-;9\nElsewhere;5;0;5;5\nB;0;5;9;4\nDepot;9;5;1;0\n",
	",10,20,30\n10,0,1,9\n20,9,0,2\n30,4,9,0\n",
	"20\t30\t10\n0\t2\t9\n9\t0\t4\n1\t9\t0\n",
	"\"Depot\",\"A\",\"B\"\n\"Depot\",0,1,9\n\"A\",9,0,2\n\"B\",4,9,0\n",
	",Depot,A,B\nDepot,,1,4\nA,,,2\nB\n",
	"origin,destination,distance\nDepot,A,1\nA,B,2\nB,Depot,4\nA,Depot,9\nB,A,9\nDepot,B,9\nDepot,Elsewhere,3\n",
	`{"code": "Ok", "distances": [[0, 1, 9], [9, 0, 2], [4, 9, null]], "durations": [[0, 60, 60], [60, 0, 60], [60, 60, 0]]}`,
	workbook(sheetOf("Matrix", ",Depot,A,B\nDepot,0,1,9\nA,9,0,2\nB,4,9,0")),
}

func TestMatrices(t *testing.T) {
	for _, matrix := range matrices {
		expectResult(t, withFlags(t, namedStops, "capacity", "2", "distances", gzipped(matrix)), "cvrp optimal 7\n", `"nodes":[10,20,30,10]`)
	}
	expectResult(t, withFlags(t, "Name\nDepot\nA\nB\n", "times", matrices[0]), "tsp optimal 7\n", "Depot > A > B > Depot")
	book := workbook(sheetOf("Stops", strings.Replace(namedStops, "Weight", "Demand", 1)), sheetOf("Distances (km)", matrices[2]))
	expectResult(t, withFlags(t, book, "capacity", "2"), "cvrp optimal 7\n", "length 7 km")

	windows := "Name,Opens,Closes\nDepot,8:00,\nA,,\nB,,8:01\n"
	expectResult(t, withFlags(t, windows, "distances", matrices[7]), "vrptw optimal 23\n", "length 13 m, back at 08:02")
	expectResult(t, withFlags(t, windows, "times", matrices[0], "time-unit", "s"), "vrptw optimal 7\n", "length 7 s")
	expectRefusal(t, withFlags(t, windows, "times", matrices[0]), "times:1: the matrix does not say its unit of time")
	for matrix, message := range map[string]string{
		",Depot,A\nDepot,0,1\nA,1,0\n":                     `distances:1: the matrix has no column for "B"`,
		",10,20,30\n10,0,1,9\n20,9,0,2\n":                  `distances:3: the matrix ends without a row for "B"`,
		",10,20,30\n10,0,1,9\n10,9,0,2\n":                  `distances:3: "10" has a row already, on line 2`,
		"0,1,9\n9,0,2\n4,-9,0\n":                           `distances:3: the way from "B" to "A" is "-9", but must not be negative`,
		"0,1,9\n9,0,2\n4":                                  `distances:3: the way from "B" to "A" is missing`,
		"0,1,2\n0,1,9\n9,0,2\n4,9,0\n":                     "distances:4: the matrix has more rows than the 3 stops",
		"0,1,9,5\n9,0,2,5\n4,9,0,5\n5,5,5,0\n":             "distances:1: no row has the names or ids of the 3 stops",
		`{"distances": [[0,1,9],[9,0,null],[4,9,0]]}`:      `the router has found no way from "A" to "B"`,
		`{"distances": [[0,1],[9,0]]}`:                     `"distances" must have 3 rows of 3 numbers`,
		"from,to,km\nDepot,A,1\nA,B,2\nB,Depot,4\nA,B,3\n": `distances:5: the way from "A" to "B" is given a second time`,
	} {
		expectRefusal(t, withFlags(t, namedStops, "capacity", "2", "distances", matrix), message)
	}
}

func TestSeparatorsOfThousands(t *testing.T) {
	items := func(separator, a, b string, flags ...string) pipeline.Input {
		table := strings.ReplaceAll("Item|Weight\nA|"+a+"\nB|"+b+"\n", "|", separator)
		return withFlags(t, table, append(flags, "capacity", "9999")...)
	}
	expectResult(t, items(";", "1.234", "0,5"), "load 1234.5)")
	expectResult(t, items(";", "1,234", "1.000,5 kg"), "load 1001.734 kg)")
	expectResult(t, items(",", "1.234", "2"), "load 3.234)")
	expectResult(t, items(",", `"1,234"`, "0.5"), "load 1234.5)")
	expectResult(t, items("\t", "1\u00a0234", "2'000"), "load 3234)")
	expectResult(t, items(";", "1.234", "2", "decimal", "comma"), "load 1236)")
	for _, input := range []pipeline.Input{items(";", "1.234", "2"), items(";", "1,234", "2"), items(",", `"1,234"`, "2")} {
		expectRefusal(t, input, "may have a decimal mark or a separator of thousands; say which with --decimal")
	}
	expectRefusal(t, items(";", "1.23.4", "2"), `f:2: "Weight" is "1.23.4", which is not a number`)
}

func TestRowsThatAreNoData(t *testing.T) {
	const stops = "Name,X,Y,Demand\n,km,km,kg\nDepot,0,0,\nTotal,3,4,1\nB,6,8,2\n"
	for _, last := range []string{"", "Total,,,3\n", "Sum:,9,12,3\n", ",,,3\n", "# by hand\n"} {
		expectResult(t, withFlags(t, stops+last, "capacity", "3"), "(load 3 kg, length 20 km): Depot > Total > B > Depot")
	}
	expectRefusal(t, withFlags(t, stops+",,,4\n", "capacity", "3"), `f:6: "X" is empty`)
}

func TestItemsAndStreetsKeepTheirNames(t *testing.T) {
	parcels := "SKU,Item,CPU,Weight,Volume,Qty\nx1,Sofa,1,80,2,2\nx2,Lamp,3,5,0.5,1\nTotal,,,165,4.5,\n"
	expectResult(t, withFlags(t, parcels, "capacity", "weight=200"), "bpp optimal 1\n", `"bins":[[1,1,2]],"names":[["Sofa","Sofa","Lamp"]]`)
	expectResult(t, withFlags(t, parcels, "capacity", "200,2.5"), "vpp optimal 2\n")
	expectResult(t, withFlags(t, parcels, "capacity", "cpu=3,volume=2"), "vpp optimal 3\n")
	expectRefusal(t, withFlags(t, parcels, "capacity", "200"), "--capacity weight=NUMBER,volume=NUMBER")
	streets := sampleNamed("streets.csv").content
	expectResult(t, withFlags(t, streets, "capacity", "1200"), "carp optimal 50.5\n", "length 50.5 m", `"streets":["Muller","Mill Road","Lane"]`)
	expectResult(t, withFlags(t, "u,v,cost,demand,required\n7,8,2,0,yes\n8,9,5,3,no\n", "capacity", "1", "depot", "9"), "carp optimal 14\n", `"nodes":[9,8,7,8,9]`)
	expectRefusal(t, withFlags(t, streets, "capacity", "9", "depot", "Moon"), `no street ends at "Moon"`)
}
