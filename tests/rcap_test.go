package tests

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

// rcapFile writes consumptions in tenths, whose sums floating point gets wrong.
func rcapFile(m *model.Model) pipeline.Input {
	g, arcs := m.RCAP, []map[string]any{}
	for arc, cost := range m.Variables.Cost {
		arcs = append(arcs, map[string]any{
			"from": g.Names[g.Tail[arc]], "to": g.Names[g.Head[arc]], "cost": cost,
			"before": g.Before[arc] / 10, "after": g.After[arc] / 10, "replenish": g.Replenish[arc],
		})
		if len(g.Vehicles) > 0 {
			arcs[arc]["vehicles"] = g.Vehicles[arc]
		}
	}
	content, _ := json.Marshal(map[string]any{"problem": "rcap", "bound": g.Bound / 10, "nodes": g.Names, "arcs": arcs})
	return pipeline.Input{File: component.File{Name: "random.json", Content: content}}
}

func smallRCAP(seed int) *model.Model {
	if seed%3 == 0 {
		return testkit.RandomTimetable(testkit.Seeded(seed), 5+seed%4)
	}
	return testkit.RandomRCAP(testkit.Seeded(seed), 1+seed%7)
}

func TestRandomRCAPsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible := 0
	for seed := range scaled(200) {
		m := smallRCAP(seed)
		optimum := testkit.RCAPOptimum(m)
		for _, sets := range [][]string{nil, {engineAlone, "heuristics=[]"}, {"pipeline=[rcap-sat, {plugin: rcap-columns, min_nodes: 1, dives: 1}, branch-cut-and-price]"}} {
			result, err := solveLinked(t, rcapFile(m), sets...)
			if err := judge(result, err, optimum); err != nil {
				t.Fatalf("seed %d, %v: the optimum is %v, but %v\n%s", seed, sets, optimum, err, rcapFile(m).File.Content)
			}
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		}
	}
	if infeasible < 20 {
		t.Errorf("only %d instances were infeasible", infeasible)
	}
}

func TestSATAloneDecidesFeasibility(t *testing.T) {
	t.Parallel()
	refuted := 0
	for seed := range scaled(300) {
		m := smallRCAP(seed)
		result, err := solveLinked(t, rcapFile(m), "pipeline=[{plugin: rcap-sat, rounds: 0}]")
		expected := pipeline.Feasible
		if math.IsInf(testkit.RCAPOptimum(m), 1) {
			expected = pipeline.Infeasible
		}
		if err != nil || result.Status != expected {
			t.Fatalf("seed %d: the status is %s, not %s; error %v", seed, result.Status, expected, err)
		}
		if result.Reason == "the search has ruled out every possibility" {
			refuted++
		}
	}
	if refuted < 2 {
		t.Errorf("only %d instances needed the SAT solver's proof", refuted)
	}
}

func TestTheRCAPFormOfACVRPHasItsOptimum(t *testing.T) {
	t.Parallel()
	for seed := range scaled(150) {
		in := randomCVRP(testkit.Seeded(seed), 1+seed%7)
		optimum := in.optimum()
		_, m, err := newSolver(t).Convert(t.Context(), in.input(), component.FormRCAP)
		if err != nil {
			t.Fatal(err)
		}
		if m != nil && m.RCAP.Nodes() <= 9 {
			if found := testkit.RCAPOptimum(m); found != optimum && !(math.Abs(found-optimum) <= 1e-12*(1+optimum)) {
				t.Fatalf("seed %d, %v: the optimum is %v, but that of the form %v", seed, in.options, optimum, found)
			}
		}
		// Solutions pass from one form to the other, and back.
		result, err := solveLinked(t, in.input(), "pipeline=[rcap-sat, ruin-recreate, {plugin: rcap-repair, patience: 1}, branch-cut-and-price]")
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v", seed, in.options, optimum, err)
		}
	}
}

func TestTheTwoIndexFormEqualsExhaustiveSearch(t *testing.T) {
	t.Parallel()
	offered := 0
	for seed := range scaled(250) {
		in := randomCVRP(testkit.Seeded(seed), 2+seed%9)
		first := []string{"", "ruin-recreate, "}[seed/9%2]
		result, err := solveLinked(t, in.input(), "pipeline=["+first+"{plugin: branch-cut-and-price, form: two-index}]")
		if err := judge(result, err, in.optimum()); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v\n%s", seed, in.options, in.optimum(), err, in.input().File.Content)
		}
		offered += min(1, result.Nodes)
	}
	if offered < 100 {
		t.Errorf("only %d instances reached the engine", offered)
	}
}

func newSolver(t *testing.T) *pipeline.Solver {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	t.Cleanup(solver.Close)
	return solver
}

func TestNamedPipelinesPickWhatFitsTheProblem(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ file, config string }{
		{"rcap-12.json", "heuristic"}, {"atsp-40.atsp", "branch-and-cut"}, {"", "branch-and-cut"},
	} {
		input := generated(t, 9, 1)
		if c.file != "" {
			content, err := os.ReadFile("../examples/" + c.file)
			if input.File = (component.File{Name: c.file, Content: content}); err != nil {
				t.Fatal(err)
			}
		}
		proven, err := solveLinked(t, input)
		if err != nil {
			t.Fatal(err)
		}
		result, err := newSolver(t).Solve(t.Context(), pipeline.Job{Input: input, Choice: pipeline.Choice{Config: c.config, Sets: []string{"placement=linked"}}})
		if err := judge(result, err, *proven.Objective); err != nil || len(result.Notes) > 0 {
			t.Errorf("%+v: %v, notes %v", c, err, result.Notes)
		}
	}
}

func TestCostsThatCancelAreAddedExactly(t *testing.T) {
	t.Parallel()
	content := `{"problem": "rcap", "bound": 1, "nodes": [1, 2, 3], "arcs": [
		{"from": 1, "to": 2, "cost": 1e11}, {"from": 2, "to": 3, "cost": 0.0001}, {"from": 3, "to": 1, "cost": -1e11}]}`
	result, err := solveLinked(t, pipeline.Input{File: component.File{Name: "x.json", Content: []byte(content)}})
	if err := judge(result, err, 0.0001); err != nil {
		t.Error(err)
	}
}

// The model of so many nodes is partial, and hides how small the costs are.
func TestASmallGapIsNoProofOnAPartialModel(t *testing.T) {
	t.Parallel()
	var content strings.Builder
	const nodes = 1501
	fmt.Fprintf(&content, "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", nodes)
	random := testkit.Seeded(1)
	for id := range nodes {
		fmt.Fprintln(&content, id+1, random.Float64()*1e-9, random.Float64()*1e-9)
	}
	input := pipeline.Input{File: component.File{Name: "x.tsp", Content: []byte(content.String())}, Options: map[string]string{"rounding": "none"}}
	result, err := newSolver(t).Solve(t.Context(), pipeline.Job{Input: input, Gap: 0.9, Choice: pipeline.Choice{Sets: []string{"placement=linked"}}})
	if err != nil || result.Status != pipeline.Feasible {
		t.Errorf("the status is %s, error %v", result.Status, err)
	}
}

func TestATimetableKeepsItsOptimumThroughBothConversions(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.expect(0, "", "generate", "rcap", "--size", "70", "-o", "feed.zip")
	optimum := *parseResult(t, s.expect(0, "", "solve", "feed.zip", "--json")).Objective
	for _, form := range []string{"rcap", "model"} {
		s.expect(0, "", "convert", "feed.zip", "--to", form, "-o", form+".json")
		if result := parseResult(t, s.expect(0, "", "solve", form+".json", "--json")); result.Status != "optimal" || *result.Objective != optimum {
			t.Errorf("as %s it is %s at %v, not %v", form, result.Status, *result.Objective, optimum)
		}
	}
	s.expect(0, `{"bounds":{"assignment":`, "bound", "rcap.json", "--method", "assignment", "--json")
	s.expect(2, `did you mean`, "bound", "rcap.json", "--method", "asignment")
}
