package packing

import (
	"slices"
	"testing"

	"github.com/cutprice/cutprice/internal/binning"
	"github.com/cutprice/cutprice/internal/testkit"
)

func instanceOf(t *testing.T, weights [][]int64, capacity []int64) *instance {
	r := &Reader{items: len(weights), places: make([]int, len(capacity)), demands: slices.Repeat([]int{1}, len(weights))}
	for _, limit := range capacity {
		r.capacity = append(r.capacity, float64(limit))
	}
	for _, weight := range slices.Concat(weights...) {
		r.weights = append(r.weights, float64(weight))
	}
	in, err := newInstance(r, "random")
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestReductionsAndBoundsAgreeWithExhaustiveSearch(t *testing.T) {
	const instances = 20000
	reduced, tight := 0, 0
	for seed := range instances {
		weights, capacity := testkit.RandomPacking(testkit.Seeded(seed), seed%11, max(1, seed%7-3))
		in, optimum := instanceOf(t, weights, capacity), testkit.FewestBins(weights, capacity)
		fixed := dominantBins(in.weights, capacity)
		free := outside(fixed, len(weights))
		rest, bins := pick(in.weights, free), fixed
		for _, item := range free {
			bins = append(bins, []int{item})
		}
		if err := in.check(bins); err != nil || len(fixed)+testkit.FewestBins(rest, capacity) != optimum {
			t.Fatalf("seed %d: %v in %v need %d bins, but not with %v: %v", seed, in.weights, capacity, optimum, fixed, err)
		}
		bound := max(lowerBound(in.weights, capacity), len(fixed)+lowerBound(rest, capacity))
		if bound > optimum {
			t.Fatalf("seed %d: %v in %v need %d bins, not %d", seed, in.weights, capacity, optimum, bound)
		}
		if reduced += min(1, len(fixed)); bound == optimum {
			tight++
		}
	}
	if reduced < instances/2 || tight < instances*9/10 {
		t.Errorf("only %d instances were reduced and %d bounds tight", reduced, tight)
	}
}

func TestAModelExpressesAnyNumberOfTinyItems(t *testing.T) {
	const demand = 77
	in := instanceOf(t, slices.Repeat([][]int64{{1}}, demand), []int64{50})
	for first := demand - 50; first <= 50; first++ {
		items := outside(nil, demand)
		bins := [][]int{items[:first], items[first:]}
		f, m, err := in.formulate(nil, bins)
		if err != nil {
			t.Fatal(err)
		}
		solution := *f.solution(bins)
		if cost, err := m.Cost(solution); err != nil || cost != 2 || len(f.bins(solution)[0]) != first || m.Graphs[0].Arcs() > 15 {
			t.Fatalf("%d items in the first bin: cost %v with %d arcs: %v", first, cost, m.Graphs[0].Arcs(), err)
		}
	}
}

func TestALargeInstanceGetsAPartialModelThatHoldsItsInitialSolution(t *testing.T) {
	random, weights := testkit.Seeded(1), [][]int64{}
	for range 20000 {
		weights = append(weights, []int64{100_000 + random.Int64N(400_000)})
	}
	in := instanceOf(t, weights, []int64{1_000_000})
	initial := binning.FirstFit(in.weights, in.capacity)
	f, m, err := in.formulate(nil, initial)
	if err != nil {
		t.Fatal(err)
	}
	solution := *f.solution(initial)
	if cost, err := m.Cost(solution); !m.Partial || err != nil || cost != float64(len(initial)) {
		t.Errorf("partial: %v, cost %v for %d bins: %v", m.Partial, cost, len(initial), err)
	}
	if err := in.check(f.bins(solution)); err != nil {
		t.Error(err)
	}
}
