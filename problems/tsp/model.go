package tsp

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tour"
)

// mostEdges keeps a model within about 100 MB. It allows 1,500 nodes, or 1,061 if the graph is directed.
const mostEdges = 1_125_000

// model is that of Dantzig, Fulkerson and Johnson (1954), with lazy subtour rows.
func (in *instance) model(ctx context.Context) (*model.Model, error) {
	if in.Sketch != nil {
		return in.sketchModel(ctx)
	}
	var b model.Builder
	leaving, entering := make([]model.Linear, in.Nodes), make([]model.Linear, in.Nodes)
	degree, most := 1.0, 1.0
	if !in.Directed {
		entering, degree = leaving, 2
		if in.Nodes == 2 {
			most = 2
		}
	}
	for edge := range int32(in.Edges()) {
		from, to := in.Ends(edge)
		x := b.Integer(in.distance(from, to))
		b.Bound(x, 0, most)
		leaving[from].Add(1, x)
		entering[to].Add(1, x)
	}
	for _, edge := range in.Fixed {
		b.Bound(model.Var(in.Edge(edge[0], edge[1])), 1, most)
	}
	for node := 0; node < in.Nodes && in.Nodes > 1; node++ {
		if b.Equal("degree", leaving[node], degree); in.Directed {
			b.Equal("degree", entering[node], degree)
		}
	}
	b.Lazy(tour.Subtours)
	b.Annex(tour.Annex, in.Graph)
	return b.Build()
}
