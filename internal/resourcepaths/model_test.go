package resourcepaths

import (
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func TestATimetableNeedsLinksInProportionToItsRuns(t *testing.T) {
	const runs = 200
	for seed := range 5 {
		f, err := Of(t.Context(), testkit.RandomTimetable(testkit.Seeded(seed), runs))
		if err != nil || len(f.links) > 20*runs || len(f.Model.Rows) > 2*runs {
			t.Errorf("seed %d: %d links and %d rows; error %v", seed, len(f.links), len(f.Model.Rows), err)
		}
	}
}

func TestSolutionsKeepTheirCostThereAndBack(t *testing.T) {
	feasible := 0
	for seed := range 400 {
		random := testkit.Seeded(seed)
		m := testkit.RandomTimetable(random, 4+seed%12)
		if seed%2 == 0 {
			m = testkit.RandomRCAP(random, 1+seed%5)
		}
		f, err := Of(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		for range 30 {
			arcs := randomPartition(m.RCAP, random.Perm(m.RCAP.Nodes()), random.Perm(m.RCAP.Arcs()))
			cost, err := m.Cost(model.Choosing(arcs))
			if err != nil {
				continue
			}
			feasible++
			cycles, _ := m.RCAP.Cycles(arcs)
			encoded := f.Encode(cycles)
			there, err := f.Model.Cost(*encoded)
			if err == nil {
				arcs, err = f.Decode(*encoded)
			}
			back, backErr := m.Cost(model.Choosing(arcs))
			if err != nil || backErr != nil || there > cost+1e-6 || back > there+1e-6 {
				t.Fatalf("seed %d: the costs are %v, %v and %v; errors %v, %v", seed, cost, there, back, err, backErr)
			}
		}
	}
	if feasible < 1000 {
		t.Errorf("only %d partitions were feasible", feasible)
	}
}

// randomPartition takes for each node the first arc to its successor.
func randomPartition(g *model.RCAP, successors, order []int) (arcs []int32) {
	for tail, head := range successors {
		if i := slices.IndexFunc(order, func(arc int) bool { return int(g.Tail[arc]) == tail && int(g.Head[arc]) == head }); i >= 0 {
			arcs = append(arcs, int32(order[i]))
		}
	}
	return arcs
}
