package tsp

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/nearest"
	"github.com/cutprice/cutprice/internal/tour"
)

// sketchModel serves only the methods that know a [tour.Sketch].
func (in *instance) sketchModel(ctx context.Context) (*model.Model, error) {
	sketch := &tour.Sketch{Space: in.space}
	for from := range in.Nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sketch.Near = append(sketch.Near, nearest.To(from, in.Nodes, 10, func(to int) float64 { return in.distance(from, to) }))
	}
	var b model.Builder
	for range in.Nodes {
		b.Integer(0)
	}
	b.Continuous(1)
	b.MarkPartial()
	b.AllowDetours()
	in.Sketch = sketch
	b.Annex(tour.Annex, in.Graph)
	return b.Build()
}
