package tour

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/metric"
)

// Sketch holds the distances of a graph that is too large for a variable on each edge. Variable i of the model is then
// the place of node i in the tour, from one, and a last variable is at least the tour's length.
type Sketch struct {
	// Space gives all distances. Without it Lengths has those from each node to its Known ones, no other is more than
	// Far, and Start is a tour of known edges.
	Space   *metric.Space
	Known   [][]int32
	Lengths [][]float64
	Far     float64
	Start   []int
}

// SketchModel builds the model of a graph with a Sketch.
func (g *Graph) SketchModel(ctx context.Context) (*model.Model, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var b model.Builder
	for range g.Nodes {
		b.Integer(0)
	}
	b.Continuous(1)
	b.MarkPartial()
	b.AllowDetours()
	b.Annex(Annex, g)
	return b.Build()
}

// Distances returns the length of an edge, or for a Sketch without a Space at least that.
func (g *Graph) Distances(m *model.Model) func(from, to int) float64 {
	s := g.Sketch
	switch {
	case s == nil:
		costs := m.Variables.Cost
		return func(from, to int) float64 { return costs[g.Edge(from, to)] }
	case s.Space != nil:
		return s.Space.Distances()
	}
	known := map[int32]float64{}
	for from, near := range s.Known {
		for i, to := range near {
			known[g.Edge(from, int(to))] = s.Lengths[from][i]
		}
	}
	return func(from, to int) float64 {
		if length, found := known[g.Edge(from, to)]; found {
			return length
		}
		return s.Far
	}
}

func (g *Graph) orderByPlaces(values model.Linear) ([]int, error) {
	order := slices.Repeat([]int{model.None}, g.Nodes)
	for i, node := range values.Variables {
		if place := int(math.Round(values.Coefficients[i])) - 1; int(node) < g.Nodes && place >= 0 && place < g.Nodes {
			order[place] = int(node)
		}
	}
	if slices.Contains(order, model.None) {
		return nil, errNoTour
	}
	return order, nil
}
