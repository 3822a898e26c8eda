package bwtsp

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/nearest"
	"github.com/cutprice/cutprice/internal/tour"
)

// model is that of Pessoa et al. (2020, §4.8), in the layout of [tour.Colours]. A white node is a packing set. A black
// one ends two stretches, so it is only an elementarity set.
func (in *instance) model(ctx context.Context) (*model.Model, error) {
	t, c := &in.graph, in.graph.Colours
	if in.findNear(ctx); t.Sketch != nil {
		return t.SketchModel(ctx)
	}
	var b model.Builder
	g := b.Graph("stretches", t.Nodes+1, t.Nodes, t.Nodes).Paths(len(c.Black), len(c.Black))
	resources, degrees := in.addResources(g), make([]model.Linear, t.Nodes)
	for edge := int32(0); int(edge) < t.Edges() && ctx.Err() == nil; edge++ {
		i, j := t.Ends(edge)
		x := b.Integer(in.Distance(i, j))
		for _, arc := range [2]model.Arc{g.Arc(i, j, x), g.Arc(j, i, x)} {
			for _, r := range resources {
				arc.Uses(r.ResourceBuilder, r.use(i, j))
			}
		}
		degrees[i].Add(0.5, x)
		degrees[j].Add(0.5, x)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	white := map[model.SetID]float64{}
	for node, degree := range degrees {
		if b.Equal("visit", degree, 1); !c.IsBlack(node) {
			white[b.PackingSet(g.Vertex(node))] = 1
			continue
		}
		g.Arc(t.Nodes, node)
		g.Arc(node, t.Nodes)
		// The stretch of a lone black node leads back to it.
		if len(c.Black) > 1 {
			b.ElementaritySet(g.Vertex(node))
		} else {
			b.ElementaritySet()
		}
	}
	if len(white) > 0 && c.MostWhite > 0 {
		b.Capacity(float64(c.MostWhite), white)
	}
	b.SetDistance(func(s, t model.SetID) float64 { return in.Distance(int(s), int(t)) })
	b.Annex(tour.Annex, t)
	b.Lazy(tour.Subtours)
	b.LazyBySets()
	b.AllowEnumeration()
	return b.Build()
}

type resource struct {
	*model.ResourceBuilder
	use func(i, j int) float64
}

// addResources puts the tighter one first. An edge's end at a black node uses so much room that a path has two such
// ends at most, and so no black node inside.
func (in *instance) addResources(g *model.GraphBuilder) []resource {
	c := in.graph.Colours
	room := func() resource {
		end := func(node int) float64 {
			if c.IsBlack(node) {
				return float64(c.MostWhite + 1)
			}
			return 1
		}
		return resource{g.MainResource("room", float64(4*c.MostWhite+2)), func(i, j int) float64 { return end(i) + end(j) }}
	}
	if c.Longest == nil {
		return []resource{room()}
	}
	length := func() resource { return resource{g.MainResource("length", *c.Longest), in.Distance} }
	shortEdges := 0.0
	for node, near := range in.graph.Near {
		shortEdges += in.Distance(node, int(near[len(near)/2]))
	}
	if *c.Longest < float64(c.MostWhite+1)*shortEdges/float64(in.graph.Nodes) {
		return []resource{length(), room()}
	}
	return []resource{room(), length()}
}

func (in *instance) findNear(ctx context.Context) {
	const count = 10
	t := &in.graph
	if t.Sketch != nil {
		t.Near, _ = t.Sketch.Space.Neighbours(ctx, count)
		return
	}
	t.Near = make([][]int32, t.Nodes)
	for node := range t.Near {
		t.Near[node] = nearest.To(node, t.Nodes, count, func(other int) float64 { return in.Distance(node, other) })
	}
}
