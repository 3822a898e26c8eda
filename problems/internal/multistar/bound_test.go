package multistar

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/internal/testkit"
)

// randomInstance has many ties, and distances that are metric only for even seeds.
func randomInstance(random *rand.Rand, seed, customers int) Instance {
	in := Instance{Shares: []float64{0}, Fewest: random.IntN(3), Most: 1 + random.IntN(customers)}
	places, lengths := make([][2]float64, customers+1), map[[2]int32]float64{}
	for i := range int32(customers + 1) {
		places[i] = [2]float64{float64(random.IntN(30)), float64(random.IntN(30))}
		for j := range i {
			length := math.Round(math.Hypot(places[i][0]-places[j][0], places[i][1]-places[j][1]))
			if seed%2 == 1 {
				length = float64(random.IntN(20))
			}
			lengths[[2]int32{i, j}], lengths[[2]int32{j, i}] = length, length
		}
		if in.Ways = append(in.Ways, lengths[[2]int32{0, i}]); i > 0 {
			in.Shares = append(in.Shares, float64(random.IntN(2+seed%16))/16)
		}
	}
	in.Length = func(i, j int32) float64 { return lengths[[2]int32{i, j}] }
	return in
}

// optimum extends a route or begins the next, in every way.
func optimum(in Instance, left []int32, at int32, load float64, routes int) float64 {
	best := math.Inf(1)
	if len(left) == 0 && routes >= in.Fewest {
		return in.Length(at, 0)
	}
	for k, next := range left {
		rest := slices.Delete(slices.Clone(left), k, k+1)
		if at != 0 && load+in.Shares[next] <= 1 {
			best = min(best, in.Length(at, next)+optimum(in, rest, next, load+in.Shares[next], routes))
		}
		if routes < in.Most {
			best = min(best, in.Length(at, 0)+in.Length(0, next)+optimum(in, rest, next, in.Shares[next], routes+1))
		}
	}
	return best
}

func TestAnyPricesGiveABound(t *testing.T) {
	var bounds, optima float64
	for seed := range 400 {
		random, customers := testkit.Seeded(seed), 1+seed%6
		in := randomInstance(random, seed/6, customers)
		want := optimum(in, []int32{1, 2, 3, 4, 5, 6}[:customers], 0, 0, 0)
		if math.IsInf(want, 1) {
			continue
		}
		// Far more steps than Bound takes on so few customers.
		r, best := newRelaxation(in), Bound(t.Context(), in)
		r.meetNeighbours(t.Context())
		for step := range 300 {
			best = max(best, r.evaluate())
			r.move(math.Pow(0.98, float64(step)))
		}
		if bounds, optima = bounds+best, optima+want; !(best <= want) {
			t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, best, want)
		}
	}
	if bounds < 0.9*optima {
		t.Errorf("the bounds add up to only %v of %v", bounds, optima)
	}
}

func TestASurveyLeavesOutNoEdgeThatMatters(t *testing.T) {
	const customers = 60
	for seed := range 30 {
		random := testkit.Seeded(seed)
		r := newRelaxation(randomInstance(random, seed, customers))
		for i := 1; i <= customers; i++ {
			r.nodes[i].height, r.nodes[i].toll = float64(random.IntN(9)), float64(random.IntN(9)-4)
		}
		r.survey(t.Context())
		got := r.evaluate()
		for i := range int32(customers + 1) {
			for j := range i {
				r.include(edge{j, i, r.Length(i, j)})
			}
		}
		if want := r.evaluate(); math.Abs(got-want) > 1e-4 {
			t.Fatalf("seed %d: %v on the surveyed edges, but %v on all", seed, got, want)
		}
	}
}
