package overloads

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/plugins/internal/links"
)

// mixture is the mean of three plans whose routes may be a little too heavy, as those of a relaxation are.
func mixture(random *rand.Rand, capacity *model.Capacity) [][]links.Edge {
	depot := len(capacity.Demands)
	support, order := make([][]links.Edge, depot+1), random.Perm(depot)
	for range 3 {
		for range 3 {
			i, j := random.IntN(depot), random.IntN(depot)
			order[i], order[j] = order[j], order[i]
		}
		at, load := depot, 0.0
		for _, c := range order {
			if load += capacity.Demands[c]; load > 1.15*capacity.Limit {
				links.Connect(support, at, depot, 1.0/3)
				at, load = depot, capacity.Demands[c]
			}
			links.Connect(support, at, c, 1.0/3)
			at = c
		}
		links.Connect(support, at, depot, 1.0/3)
	}
	return support
}

func violationOf(subset int, support [][]links.Edge, capacity *model.Capacity) float64 {
	demand, cross := 0.0, 0.0
	for c, d := range capacity.Demands {
		for _, edge := range support[c] {
			cross += edge.Flow * float64(subset>>c&1&^(subset>>edge.To))
		}
		demand += d * float64(subset>>c&1)
	}
	return max(1, math.Ceil(demand/capacity.Limit)) - cross/2
}

func TestItNearlyAlwaysFindsACutWhereThereIsOne(t *testing.T) {
	const customers = 14
	violated, found := 0, 0
	for seed := range 300 {
		random, capacity := testkit.Seeded(seed), &model.Capacity{Limit: 100}
		for range customers {
			capacity.Demands = append(capacity.Demands, float64(random.IntN(45)))
		}
		support, most := mixture(random, capacity), 0.0
		for subset := 1; subset < 1<<customers; subset++ {
			most = max(most, violationOf(subset, support, capacity))
		}
		f := newFinder(shrink(support, capacity), 0.01)
		f.find(t.Context(), 50)
		for _, cut := range f.found {
			subset := 0
			for _, c := range cut.Nodes {
				subset |= 1 << c
			}
			if want := violationOf(subset, support, capacity); math.Abs(cut.Violation-want) > 1e-9 {
				t.Fatalf("seed %d: %+v is violated by %v", seed, cut, want)
			}
		}
		if most > 0.01 {
			violated, found = violated+1, found+min(1, len(f.found))
		}
	}
	if violated < 100 || float64(found) < 0.98*float64(violated) {
		t.Errorf("it found a cut for %d of %d violated points", found, violated)
	}
}

func TestACycleWithoutDemandIsCutOff(t *testing.T) {
	support := make([][]links.Edge, 4)
	for c := range 3 {
		links.Connect(support, c, (c+1)%3, 1)
	}
	f := newFinder(shrink(support, &model.Capacity{Limit: 1, Demands: make([]float64, 3)}), 0.01)
	if f.find(t.Context(), 50); len(f.found) != 1 || f.found[0].Vehicles != 1 || len(f.found[0].Nodes) != 3 {
		t.Errorf("it found %+v", f.found)
	}
}
