package tsp

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tour"
)

// sketchModel serves only the methods that know a [tour.Sketch].
func (in *instance) sketchModel(ctx context.Context) (*model.Model, error) {
	if in.Sketch.Space == nil {
		in.excerptMatrix(ctx, in.Sketch)
	}
	return in.SketchModel(ctx)
}

// excerptMatrix copies the distances that a local search is likely to ask for.
func (in *instance) excerptMatrix(ctx context.Context, sketch *tour.Sketch) {
	const known = 60
	*sketch = tour.Sketch{Known: in.nearestOfEach(ctx, known), Lengths: make([][]float64, in.Nodes)}
	if ctx.Err() != nil {
		return
	}
	sketch.Start = in.Join(in.Favourites(in.distance), in.distance)
	for place := 0; place < in.Nodes && ctx.Err() == nil; place++ {
		from := sketch.Start[place]
		sketch.Known[from] = append(append(sketch.Known[from], in.Near[from]...), int32(sketch.Start[(place+1)%in.Nodes]))
		for _, to := range sketch.Known[from] {
			sketch.Lengths[from] = append(sketch.Lengths[from], in.distance(from, int(to)))
		}
		for to := range in.Nodes {
			if to != from {
				sketch.Far = max(sketch.Far, in.distance(from, to))
			}
		}
	}
}
