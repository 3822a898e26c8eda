package starter

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// Leaving lists the arcs that leave each vertex of a graph.
func Leaving(g *model.Graph) [][]int32 {
	leaving := make([][]int32, g.Vertices)
	for arc, tail := range g.Tail {
		leaving[tail] = append(leaving[tail], int32(arc))
	}
	return leaving
}

// Advance returns the levels of the resources after an arc, and whether a path may take it.
func Advance(g *model.Graph, levels []float64, arc int32) (after []float64, allowed bool) {
	const rounding = 1e-12
	if g.Head[arc] == g.Source && g.Source != g.Sink {
		return nil, false
	}
	after = slices.Clone(levels)
	for r := range g.Resources {
		resource := &g.Resources[r]
		lower, upper := g.Window(resource, arc)
		if after[r] += resource.Use[arc]; !resource.NonDisposable {
			after[r] = max(after[r], lower)
		}
		if max(lower-after[r], after[r]-upper) > rounding*(1+math.Abs(after[r])) {
			return nil, false
		}
	}
	return after, true
}
