// Package symmetry recognises graphs in which every path can be reversed at no change of cost or feasibility.
package symmetry

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// Mirror pairs each arc with one that runs the other way, uses the same resources and has the same variables.
// It returns nil if the graph is not symmetric. The source and the sink mirror each other.
func Mirror(g *model.Graph) []int32 {
	if len(g.ArcSet) > 0 || len(g.Requests) > 0 || g.Arcs() == 0 || slices.ContainsFunc(g.Resources, dependsOnDirection) {
		return nil
	}
	// Sorting the arcs by their ends, and again by their mirrored ends, lines up the candidates.
	straight := sortedBy(g.Tail, g.Head, g.Vertices, func(v int32) int32 { return v })
	opposite := func(v int32) int32 {
		switch v {
		case g.Source:
			return g.Sink
		case g.Sink:
			return g.Source
		}
		return v
	}
	reversed := sortedBy(g.Head, g.Tail, g.Vertices, opposite)
	mirror := make([]int32, g.Arcs())
	for i, arc := range straight {
		other := reversed[i]
		if g.Tail[arc] != opposite(g.Head[other]) || g.Head[arc] != opposite(g.Tail[other]) || !alike(g, arc, other) {
			return nil
		}
		mirror[arc] = other
	}
	return mirror
}

func dependsOnDirection(r model.Resource) bool {
	return r.NonDisposable || len(r.ArcLower) > 0 || slices.Min(r.Use) < 0 ||
		slices.Max(r.Lower) > 0 || slices.Min(r.Upper) != slices.Max(r.Upper)
}

func alike(g *model.Graph, a, b int32) bool {
	for r := range g.Resources {
		if use := g.Resources[r].Use; use[a] != use[b] {
			return false
		}
	}
	return slices.Equal(g.VariablesOf(a), g.VariablesOf(b))
}

// sortedBy is a stable radix sort of the arcs by two vertices.
func sortedBy(major, minor []int32, vertices int, rename func(int32) int32) []int32 {
	order := make([]int32, len(major))
	for a := range order {
		order[a] = int32(a)
	}
	for _, key := range [][]int32{minor, major} {
		start, next := make([]int32, vertices+1), make([]int32, len(order))
		for _, v := range key {
			start[rename(v)+1]++
		}
		for v := range vertices {
			start[v+1] += start[v]
		}
		for _, arc := range order {
			v := rename(key[arc])
			next[start[v]] = arc
			start[v]++
		}
		order = next
	}
	return order
}
