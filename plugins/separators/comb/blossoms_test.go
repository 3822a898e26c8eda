package comb

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tour"
)

// shortCycles returns the mean of a few covers by short cycles, in which many teeth may meet in one group.
func shortCycles(random *rand.Rand, g *tour.Graph) (point component.Point) {
	order, covers := random.Perm(g.Nodes), 2+random.IntN(6)
	for range covers {
		for range 1 + random.IntN(6) {
			from := random.IntN(g.Nodes - 1)
			slices.Reverse(order[from : from+2+random.IntN(min(7, g.Nodes-from-1))])
		}
		for rest := order; len(rest) > 0; {
			size := 3 + random.IntN(6)
			if size > len(rest)-3 {
				size = len(rest)
			}
			for place, node := range rest[:size] {
				point.Values.Add(1/float64(covers), model.Var(g.Edge(node, rest[(place+1)%size])))
			}
			rest = rest[size:]
		}
	}
	return point
}

// leastByReversals lowers a row's value from a tour, by reversing parts of that.
func leastByReversals(g *tour.Graph, row model.Row, order []int) (least float64) {
	coefficients := make([]float64, g.Edges())
	for t, edge := range row.Terms.Variables {
		coefficients[edge] += row.Terms.Coefficients[t]
	}
	between := func(i, j int) float64 { return coefficients[g.Edge(order[i], order[j%g.Nodes])] }
	for i := range order {
		for j := i + 2; j < g.Nodes-1; j++ {
			if between(i, j)+between(i+1, j+1) < between(i, i+1)+between(j, j+1) {
				slices.Reverse(order[i+1 : j+1])
			}
		}
	}
	for i := range order {
		least += between(i, i+1)
	}
	return least
}

func TestCombsAmongSubtoursCutOffNoTour(t *testing.T) {
	g := &tour.Graph{Nodes: 70}
	var b model.Builder
	for range g.Edges() {
		b.Integer(1)
	}
	b.Annex(tour.Annex, g)
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(250) {
		random, s := rand.New(rand.NewPCG(seed, 1)), &separator{settings: settings{MaxCuts: 60, Shrinkings: 8}}
		if _, err := s.Load(t.Context(), component.Setup{Model: m}); err != nil {
			t.Fatal(err)
		}
		response, err := s.Separate(t.Context(), component.SeparateRequest{Point: shortCycles(random, g)})
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range response.Rows {
			if least := leastByReversals(g, row, random.Perm(g.Nodes)); least < row.Lower {
				t.Errorf("seed %d: a comb asks for %v, but a tour has %v", seed, row.Lower, least)
			}
		}
	}
}
