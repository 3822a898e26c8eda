package tests

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/internal/tour"
	"github.com/cutprice/cutprice/plugins/separators/comb"
	"github.com/cutprice/cutprice/plugins/separators/subtour"
)

// mixedCycles returns the mean of a few covers by cycles. They are alike, as those of an LP are.
func mixedCycles(random *rand.Rand, g *tour.Graph) []float64 {
	values, order, covers := make([]float64, g.Edges()), random.Perm(g.Nodes), 1+random.IntN(4)
	for range covers {
		from := random.IntN(g.Nodes - 1)
		slices.Reverse(order[from : from+2+random.IntN(g.Nodes-from-1)])
		for rest := order; len(rest) > 0; {
			size := 3 + random.IntN(len(rest))
			if size > len(rest)-3 {
				size = len(rest)
			}
			for place, node := range rest[:size] {
				values[g.Edge(node, rest[(place+1)%size])] += 1 / float64(covers)
			}
			rest = rest[size:]
		}
	}
	return values
}

func leastBorder(g *tour.Graph, values []float64) float64 {
	least := math.Inf(1)
	for set := 1; set < 1<<(g.Nodes-1); set++ {
		border := 0.0
		for edge, value := range values {
			from, to := g.Ends(int32(edge))
			border += value * float64((set>>from^set>>to)&1)
		}
		least = min(least, border)
	}
	return least
}

// leastOverTours minimises a row over the tours that use only live edges.
func leastOverTours(g *tour.Graph, row model.Row, live []int32) float64 {
	in := smallTour{directed: true}
	coefficients := make([]float64, g.Edges())
	for t, edge := range row.Terms.Variables {
		coefficients[edge] += row.Terms.Coefficients[t]
	}
	for from := range g.Nodes {
		in.distances = append(in.distances, slices.Repeat([]float64{math.Inf(1)}, g.Nodes))
		for to := range g.Nodes {
			if from != to && (len(live) == 0 || slices.Contains(live, g.Edge(from, to))) {
				in.distances[from][to] = coefficients[g.Edge(from, to)]
			}
		}
	}
	return in.optimum()
}

func separateTour(t *testing.T, plugin component.Plugin, g *tour.Graph, request component.SeparateRequest) []model.Row {
	var b model.Builder
	for range g.Edges() {
		b.Integer(1)
	}
	b.Annex(tour.Annex, g)
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	made, _ := plugin.New(nil)
	separator := made.(component.Separator)
	if _, err := separator.Load(t.Context(), component.Setup{Model: m}); err != nil {
		t.Fatal(err)
	}
	response, err := separator.Separate(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return response.Rows
}

func TestCutsOfToursAreViolatedAndValidAndSubtoursExact(t *testing.T) {
	t.Parallel()
	combs := 0
	for seed := range scaled(1200) {
		random := testkit.Seeded(seed)
		g := &tour.Graph{Nodes: 6 + seed%5, Directed: seed%2 == 0}
		values := mixedCycles(random, g)
		var request component.SeparateRequest
		for edge, value := range values {
			if value > 0 {
				request.Point.Values.Add(value, model.Var(edge))
			}
			if seed%3 == 0 && (value > 0 || random.IntN(3) == 0) {
				request.Live = append(request.Live, int32(edge))
			}
		}
		subtours, found := separateTour(t, subtour.Plugin(), g, request), separateTour(t, comb.Plugin(), g, request)
		if border := leastBorder(g, values); (border < 1.99) != (len(subtours) > 0) {
			t.Fatalf("seed %d: the least border is %v, and %d cuts were found", seed, border, len(subtours))
		}
		combs += len(found)
		for _, row := range append(subtours, found...) {
			if at, least := row.Terms.Value(values), leastOverTours(g, row, request.Live); at > row.Lower-1e-4 || least < row.Lower {
				t.Fatalf("seed %d: the %s cut asks for %v; the point has %v and a tour %v", seed, row.Name, row.Lower, at, least)
			}
		}
	}
	if combs < 30 {
		t.Errorf("only %d combs were found", combs)
	}
}
