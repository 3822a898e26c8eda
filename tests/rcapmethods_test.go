package tests

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/plugins/methods/localsearch"
	"github.com/cutprice/cutprice/plugins/methods/regionalsearch"
)

// improve runs a method to its end, and returns the cost of its last solution and its bound.
func improve(t *testing.T, plugin component.Plugin, settings string, m *model.Model, start *model.Solution) (cost, bound float64) {
	made, err := plugin.New([]byte(settings))
	if err != nil {
		t.Fatal(err)
	}
	method := made.(component.Method)
	if _, err := method.Load(t.Context(), component.Setup{Model: m}); err != nil {
		t.Fatal(err)
	}
	cost = math.Inf(1)
	for latest := start; ; start = nil {
		response, err := method.Step(t.Context(), component.StepRequest{Work: 100, Incumbent: start, Cutoff: cost})
		if response.Solution != nil {
			latest = response.Solution
		}
		if err == nil && latest != nil {
			cost, err = m.Cost(*latest)
		}
		if err != nil {
			t.Fatal(err)
		}
		if response.Done {
			return cost, min(cost, *response.Bound)
		}
	}
}

func TestPrimalHungarianSearchesAreExactOnPlainAssignment(t *testing.T) {
	t.Parallel()
	for seed := range scaled(300) {
		m := testkit.RandomRCAP(testkit.Seeded(seed), 1+seed%40)
		g := m.RCAP
		clear(g.Before)
		clear(g.After)
		gains := make([]float64, g.Arcs())
		for arc, cost := range m.Variables.Cost {
			gains[arc] = -cost
		}
		best, _ := assignment.Solve(t.Context(), g.Nodes(), g.Tail, g.Head, m.Variables.Cost)
		worst, _ := assignment.Solve(t.Context(), g.Nodes(), g.Tail, g.Head, gains)
		if !best.Feasible {
			continue
		}
		for _, plugin := range []component.Plugin{localsearch.Plugin(), regionalsearch.Plugin()} {
			for _, settings := range []string{`{"restarts": 0, "wander": false, "candidates": 1000}`, `{"max_cycle": 3, "candidates": 2}`} {
				if cost, _ := improve(t, plugin, settings, m, new(model.Choosing(worst.Arcs))); math.Abs(cost-best.Bound) > 1e-5 {
					t.Fatalf("seed %d, %s %s: it ends at %v, but the optimum is %v", seed, plugin.Name, settings, cost, best.Bound)
				}
			}
		}
	}
}

func TestWithoutAStartTheSearchesGiveTheAssignmentBound(t *testing.T) {
	t.Parallel()
	for seed := range scaled(100) {
		m := smallRCAP(seed)
		relaxed, _ := assignment.Solve(t.Context(), m.RCAP.Nodes(), m.RCAP.Tail, m.RCAP.Head, m.Variables.Cost)
		for _, plugin := range []component.Plugin{localsearch.Plugin(), regionalsearch.Plugin()} {
			if cost, bound := improve(t, plugin, "", m, nil); !math.IsInf(cost, 1) || bound != relaxed.Bound {
				t.Fatalf("seed %d, %s: the cost is %v and the bound %v, not %v", seed, plugin.Name, cost, bound, relaxed.Bound)
			}
		}
	}
}

func TestThePipelinesOfTheRCAPPapersAgreeWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	solver := newSolver(t)
	for name, allowedMisses := range map[string]int{"local-search": 20, "regional-search": 2, "rcap-branch-and-bound": 0} {
		misses := 0
		for seed := range scaled(80) {
			m := smallRCAP(seed)
			optimum := testkit.RCAPOptimum(m)
			result, err := solver.Solve(t.Context(), pipeline.Job{Input: rcapFile(m), Choice: pipeline.Choice{Config: name, Sets: []string{"placement=linked"}}})
			if err == nil && result.Status == pipeline.Feasible && allowedMisses > 0 && *result.Bound <= optimum+1e-6 {
				if *result.Objective > optimum+1e-6 {
					misses++
				}
			} else if err := judge(result, err, optimum); err != nil {
				t.Fatalf("seed %d, %s: the optimum is %v, but %v", seed, name, optimum, err)
			}
		}
		if misses > scaled(allowedMisses) {
			t.Errorf("%s misses %d optima", name, misses)
		}
	}
}
