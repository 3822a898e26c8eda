package pool

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

type fixture struct {
	model *model.Model
	paths []model.Path
	cuts  []*model.Rank1Cut
	// picks says which of the paths each of the pool's is.
	picks []int
	pool  *Pool
}

func newFixture(random *rand.Rand, length int) *fixture {
	f := &fixture{}
	for len(f.paths) < 50 {
		f.model = testkit.RandomModel(random, testkit.RandomShape(random, 6))
		f.paths = testkit.Paths(f.model, testkit.Elementary, len(f.model.Sets))
	}
	for range 8 {
		cut := testkit.RandomCut(random, f.model)
		cut.Kind = model.FullMemory
		f.cuts = append(f.cuts, &cut)
	}
	var list component.PathList
	for i := range length {
		f.picks = append(f.picks, random.IntN(len(f.paths)))
		list.Append(f.paths[f.picks[i]])
	}
	f.pool = New(f.model, list)
	return f
}

// draw returns prices, and the reduced cost of each of the pool's paths.
func (f *fixture) draw(random *rand.Rand) (prices component.Prices, costs []float64) {
	numbers := func(count int, least float64) (drawn []float64) {
		for range count {
			drawn = append(drawn, least+float64(random.IntN(10)))
		}
		return drawn
	}
	prices = component.Prices{Graphs: numbers(len(f.model.Graphs), -60), Variables: numbers(len(f.model.Variables.Cost), -5), Penalties: numbers(len(f.cuts), 0)}
	ofPath := make([]float64, len(f.paths))
	for i, path := range f.paths {
		ofPath[i] = prices.Graphs[path.Graph] + testkit.Sum(f.model, path, prices.Variables)
		for c, cut := range f.cuts {
			ofPath[i] += prices.Penalties[c] * float64(cut.Coefficient(f.model, path))
		}
	}
	for _, pick := range f.picks {
		costs = append(costs, ofPath[pick])
	}
	return prices, costs
}

func TestPoolsOfEverySizePriceAllTheirPaths(t *testing.T) {
	for seed := range 30 {
		random := testkit.Seeded(seed)
		f := newFixture(random, []int{100, 30_000, mostRemembered + 7}[seed%3])
		for range 2 {
			prices, costs := f.draw(random)
			if got, _ := f.pool.reducedCosts(prices, f.cuts); !slices.Equal(got, costs) {
				t.Fatalf("seed %d: the reduced costs are wrong", seed)
			}
			response := f.pool.Price(component.PriceRequest{Prices: prices, Stage: component.Exact, MaxPaths: 3}, f.cuts)
			if least := slices.Min(response.Bounds); least != min(0, slices.Min(costs)) {
				t.Fatalf("seed %d: the bound is %v, but a path costs %v", seed, least, slices.Min(costs))
			}
			gap := slices.Sorted(slices.Values(costs))[len(costs)/3]
			smaller, _ := f.pool.Within(prices, f.cuts, gap)
			beyond := func(cost float64) bool { return cost > gap }
			if got, _ := smaller.reducedCosts(prices, f.cuts); !slices.Equal(slices.DeleteFunc(got, beyond), slices.DeleteFunc(costs, beyond)) {
				t.Fatalf("seed %d: a path within the gap was lost", seed)
			}
		}
	}
}

func TestAShortlistGivesPathsButNoBound(t *testing.T) {
	answered := 0
	for seed := range 10 {
		random := testkit.Seeded(seed)
		f := newFixture(random, 30_000)
		prices, costs := f.draw(random)
		request := component.PriceRequest{Prices: prices, Stage: component.Exact, MaxPaths: 3}
		f.pool.Price(request, f.cuts)
		request.Stage = component.Heavy
		response := f.pool.Price(request, f.cuts)
		if !f.pool.HasShortlist() || response.Bounds != nil {
			t.Fatalf("seed %d: shortlist %v, bounds %v", seed, f.pool.HasShortlist(), response.Bounds)
		}
		if len(response.Paths) > 0 && math.Abs(response.ReducedCosts[0]-slices.Min(costs)) < 1e-9 {
			answered++
		}
	}
	if answered < 8 {
		t.Errorf("only %d of 10 shortlists had the cheapest path", answered)
	}
}
