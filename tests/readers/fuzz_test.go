package readers

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

func open(problem string, options map[string]any) component.Problem {
	k := slices.IndexFunc(plugins(), func(p component.Plugin) bool { return p.Kind == component.KindProblem && p.Name == problem })
	return must(plugins()[k].New(must(json.Marshal(options)))).(component.Problem)
}

func (s sample) open() component.Problem {
	options := map[string]any{}
	for name, value := range s.options {
		options[name] = value
	}
	return open(s.problem, options)
}

// isRefused requires that an error is the user's, and says where it lies.
func isRefused(t *testing.T, err error) bool {
	_, bad := errors.AsType[*component.InputError](err)
	if err != nil && (!bad || !slices.Contains([]string{"f:", "f/", "f["}, err.Error()[:2])) {
		t.Fatalf("this is no refusal of the file: %v", err)
	}
	return err != nil
}

// try requires that a file is either refused or has a valid model.
func try(t *testing.T, problem component.Problem, content string) {
	file := component.File{Name: "f", Content: []byte(content)}
	if _, err := problem.Recognize(t.Context(), file); err != nil {
		t.Fatal(err)
	}
	instance, err := problem.Read(t.Context(), file)
	if isRefused(t, err) || instance.Infeasible != "" {
		return
	}
	m, err := problem.Model(t.Context(), component.ModelRequest{})
	if err == nil {
		err = m.Validate()
	}
	if _, bad := errors.AsType[*component.InputError](err); err != nil && !bad {
		t.Fatalf("the file is read, but has no model: %v", err)
	}
}

// fuzzSamples has each file read by the problem of one of the samples.
func fuzzSamples(f *testing.F, names ...string) {
	for k, name := range names {
		s := sampleNamed(name)
		f.Add(uint8(k), s.content)
		f.Add(uint8(k), s.content[:len(s.content)/2])
	}
	f.Fuzz(func(t *testing.T, k uint8, content string) {
		try(t, sampleNamed(names[int(k)%len(names)]).open(), content)
	})
}

func FuzzTSPLIB(f *testing.F) { fuzzSamples(f, "tsp", "atsp", "bwtsp") }

func FuzzVRPLIB(f *testing.F) {
	fuzzSamples(f, "cvrp", "acvrp", "dcvrp", "cptp", "vrpsl", "matrix.vrp", "windows.vrp")
}

func FuzzRoutingLists(f *testing.F) { fuzzSamples(f, "vrptw", "hfvrp", "mdvrp", "top", "ctop") }

func FuzzPickupAndDelivery(f *testing.F) { fuzzSamples(f, "pdptw", "ropke.txt") }

func FuzzArcRouting(f *testing.F) { fuzzSamples(f, "carp", "english.dat", "numeric.dat") }

func FuzzPacking(f *testing.F) {
	fuzzSamples(f, "bpp", "vpp", "cutting-stock.txt", "orlib.txt", "caprara-toth.txt")
}

func FuzzAssignment(f *testing.F) { fuzzSamples(f, "gap", "counted-gap.txt") }

func FuzzRCAPFile(f *testing.F) { fuzzSamples(f, "graph.json") }

func FuzzModelFile(f *testing.F) { fuzzSamples(f, "model") }

func FuzzTableOfStops(f *testing.F) { fuzzSamples(f, "stops.csv", "plane.csv", "tour.csv") }

func FuzzOtherTables(f *testing.F) { fuzzSamples(f, "streets.csv", "items.csv", "vectors.csv") }

func FuzzMatrix(f *testing.F) {
	for _, matrix := range matrices {
		f.Add(matrix, strings.HasPrefix(matrix, "0"))
	}
	f.Fuzz(func(t *testing.T, matrix string, ofTimes bool) {
		key := map[bool]string{false: "distances", true: "times"}[ofTimes]
		try(t, open("cvrp", map[string]any{"capacity": "2", key: component.File{Name: "f", Content: []byte(matrix)}}), namedStops)
	})
}

// FuzzWorkbook changes the XML, since a checksum would refuse any change to the archive.
func FuzzWorkbook(f *testing.F) {
	s := sampleNamed("stops.csv")
	f.Add(usualStrings, usualStyles, sheetOf("", "Name,X,Y,Due\nA,1,2,8:00\nB,3,4,9:30")[1]+`<row><c t="s"><v>0</v></c><c><v>1</v></c><c s="2"><v>2</v></c></row>`)
	f.Fuzz(func(t *testing.T, texts, styles, rows string) {
		try(t, open(s.problem, map[string]any{"speed": 5}), workbookWith(texts, styles, [2]string{"Plan", rows}))
	})
}

func FuzzFeed(f *testing.F) {
	tables := feedTables()
	for k, table := range tables {
		f.Add(uint8(k), table[1])
	}
	f.Fuzz(func(t *testing.T, k uint8, content string) {
		changed := slices.Clone(tables)
		changed[int(k)%len(tables)][1] = content
		_, err := open("rcap", nil).Read(t.Context(), component.File{Name: "f", Content: []byte(zipped(changed...))})
		isRefused(t, err)
	})
}

// FuzzSolution requires that what is taken for a solution has the same objective when it is read again.
func FuzzSolution(f *testing.F) {
	var problems []component.Problem
	for k, seed := range solutionSeeds {
		s := sampleNamed(seed[0])
		problems = append(problems, s.open())
		must(problems[k].Read(context.Background(), s.input(s.content).File))
		must(problems[k].Model(context.Background(), component.ModelRequest{}))
		f.Add(uint8(k), seed[1])
	}
	f.Fuzz(func(t *testing.T, k uint8, content string) {
		problem := problems[int(k)%len(problems)]
		answer, err := problem.Verify(t.Context(), component.File{Name: "f", Content: []byte(content)})
		if isRefused(t, err) {
			return
		}
		if again, err := problem.Verify(t.Context(), component.File{Name: "f", Content: answer.JSON}); err != nil || again.Objective != answer.Objective {
			t.Errorf("it has the objective %v, but its JSON %v: %v", answer.Objective, again.Objective, err)
		}
	})
}

var solutionSeeds = [][2]string{
	{"matrix.vrp", "Route #1: 1 2\nRoute #2: 3\nCost 76\n"},
	{"matrix.vrp", "TYPE : TOUR\nDIMENSION : 5\nTOUR_SECTION\n1 2 3 5 4 -1\nEOF\n"},
	{"windows.vrp", `{"objective": 184, "solution": {"routes": [{"nodes": [1, 3, 2, 1]}, {"nodes": [1, 4, 1], "vehicle_type": 1}]}}`},
	{"hfvrp", "Route #1: 1 2\nRoute #2: 3 4\nRoute #3: 5 6\nTypes: 1 1 1\n"},
	{"ropke.txt", "Route #1: 1 3 2 4\n"},
	{"tour.csv", "TOUR_SECTION\n0 1 2 3 -1\n"},
	{"english.dat", `{"routes": [{"nodes": [1, 2, 3, 2, 1], "edges": [1, 2, 2, 1], "served": [1, 2]}, {"nodes": [1, 4, 3, 4, 1], "edges": [4, 3, 3, 4], "served": [3], "serving_steps": [2]}]}`},
	{"cutting-stock.txt", `{"bins": [[1, 1], [2, 2], [2, 3]]}`},
	{"counted-gap.txt", `{"assignment": [1, 2, 1]}`},
	{"graph.json", `{"cycles": [{"nodes": [1, 2, "c"], "arcs": [1, 2, 3]}]}`},
	{"model", `{"paths": [{"graph": 0, "arcs": [0, 1], "vertices": [0, 1, 2]}], "values": [[0, 1]]}`},
}
