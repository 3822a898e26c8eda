package tests

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/testkit"
)

func randomBins(seed int) (weights [][]int64, capacity []int64) {
	random := testkit.Seeded(seed)
	capacity = []int64{100, 100}[:1+seed%2]
	for range 11 {
		weights = append(weights, []int64{18 + random.Int64N(35), 10 + random.Int64N(45)}[:len(capacity)])
	}
	return weights, capacity
}

func TestEachPackingBrancherProvesTheOptimum(t *testing.T) {
	t.Parallel()
	for _, branching := range []string{"[resource, ryan-foster]", "[ryan-foster]"} {
		branched := 0
		for seed := range scaled(40) {
			weights, capacity := randomBins(seed)
			result, err := solveModel(t, binModel(t, weights, capacity), pipeline.Job{Choice: pipeline.Choice{Sets: []string{
				engineAlone, "branching=" + branching, "separators=[]", "early_pricers=[knapsack]", "engine.safe_bounds=true",
				fmt.Sprint("engine.enumeration_paths=", seed%3*30), "engine.mip_paths=0",
			}}})
			if err := judge(result, err, float64(testkit.FewestBins(weights, capacity))); err != nil {
				t.Fatalf("%s, seed %d: %v", branching, seed, err)
			}
			branched += min(1, result.Nodes-1)
		}
		if branched < 14 {
			t.Errorf("%s branched on only %d instances", branching, branched)
		}
	}
}

func TestNodeHeuristicsFindOptimaAtTheRoot(t *testing.T) {
	t.Parallel()
	solved := map[string]int{}
	for _, heuristics := range []string{"[]", "[{plugin: diving, share: 1}]", "[restricted-master]"} {
		for seed := range 60 {
			weights, capacity := randomBins(seed)
			result, err := solveModel(t, binModel(t, weights, capacity), pipeline.Job{NodeLimit: 1, Choice: pipeline.Choice{Sets: []string{
				engineAlone, "heuristics=" + heuristics, "branching=[ryan-foster]", "separators=[]", "engine.enumeration_paths=0",
			}}})
			optimum := float64(testkit.FewestBins(weights, capacity))
			if err != nil || *result.Bound > optimum {
				t.Fatalf("%s, seed %d: the bound is %s and the optimum %v: %v", heuristics, seed, show(result.Bound), optimum, err)
			}
			if result.Objective != nil && *result.Objective == optimum {
				solved[strings.Trim(heuristics, "[]")]++
			}
		}
	}
	if solved["{plugin: diving, share: 1}"] < 57 || solved["restricted-master"] < solved[""]+15 {
		t.Errorf("of 60 optima, the root found %v", solved)
	}
}

func TestTheCompactMIPEqualsExhaustiveSearch(t *testing.T) {
	t.Parallel()
	proven := 0
	for seed := range scaled(200) {
		in := randomGAP(testkit.Seeded(seed), 2+seed%3, 4+seed%7)
		optimum := in.optimum()
		result, err := solveLinked(t, in.input(), "pipeline=[compact-mip]", fmt.Sprint("mip.cuts=", seed%2 == 0))
		if huge := slices.Max(slices.Concat(in.costs...)) > 1e9; huge && err != nil && strings.Contains(err.Error(), "too wide a range") {
			continue
		}
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v", seed, optimum, err)
		}
		if !math.IsInf(optimum, 0) {
			proven++
		}
	}
	if proven < 60 {
		t.Errorf("only %d instances were feasible", proven)
	}
}

func TestAPipelineThatDoesNotFitIsRefused(t *testing.T) {
	t.Parallel()
	weights, capacity := randomBins(0)
	for sets, want := range map[string]string{
		"pricer=knapsack": "the pricer knapsack does not honour what the separator rank1 makes",
		"pricer=knapsack separators=[] branching=[ryan-foster]": "does not honour what the brancher ryan-foster makes",
		"pipeline=[compact-mip]":                                "no method of the pipeline fits",
	} {
		_, err := solveModel(t, binModel(t, weights, capacity), pipeline.Job{Choice: pipeline.Choice{Sets: strings.Fields(sets)}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: expected %q, but got %v", sets, want, err)
		}
	}
}

// binModel is written out here because the problem's reduction leaves little of a small instance.
func binModel(t *testing.T, weights [][]int64, capacity []int64) *model.Model {
	return built(t, func(b *model.Builder) {
		g := b.Graph("bin", len(weights)+2, 0, len(weights)+1).Paths(0, len(weights))
		g.Arc(0, 1, b.Integer(1))
		var loads []*model.ResourceBuilder
		for _, limit := range capacity {
			loads = append(loads, g.MainResource("load", float64(limit)))
		}
		for i, weight := range weights {
			x := b.Continuous(0)
			g.Arc(i+1, i+2)
			take := g.Arc(i+1, i+2, x)
			for d, load := range loads {
				take.Uses(load, float64(weight[d]))
			}
			b.PackingSet(take)
			b.Equal("item", model.Sum(x), 1)
		}
		b.AllowEnumeration()
	})
}
