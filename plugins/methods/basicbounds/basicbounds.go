// Package basicbounds has the plain relaxations of vehicle routing in Toth and Vigo (2002), section 2.2.
package basicbounds

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/edgebounds"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// Plugins are the methods "arborescence-bound", "b-matching-bound" and "k-tree-bound".
func Plugins() []component.Plugin {
	return []component.Plugin{
		define("arborescence-bound", "the bound of the cheapest arborescence with a given degree at the depot", false, arborescences),
		define("b-matching-bound", "the bound of the cheapest edges with the degrees of a solution", true, halfMatching, bMatching),
		define("k-tree-bound", "the bound of the cheapest connected graph with the edges of a solution at the depot", true, kTree),
	}
}

type relaxation func(context.Context, *routesearch.Graph) (bound, ticks int64)

func define(name, help string, symmetric bool, stages ...relaxation) component.Plugin {
	return routesearch.Define(name, help, struct{}{}, func(struct{}) *routesearch.Method {
		return &routesearch.Method{Symmetric: symmetric, Start: func(g *routesearch.Graph) routesearch.Search { return &staged{graph: g, stages: stages} }}
	})
}

// staged solves ever better relaxations, so that a time limit still leaves a bound.
type staged struct {
	graph  *routesearch.Graph
	stages []relaxation
	ticks  int64
}

func (s *staged) Advance(ctx context.Context) routesearch.Progress {
	bound, ticks := s.stages[0](ctx, s.graph)
	s.stages, s.ticks = s.stages[1:], s.ticks+ticks
	return routesearch.Progress{Bound: bound, Ticks: s.ticks, Done: len(s.stages) == 0}
}

func boundOf(ctx context.Context, r edgebounds.Relaxation, edges []edgebounds.Edge) (bound, ticks int64) {
	bound, feasible := r.Solve(ctx, edges, make([]int8, len(edges)))
	if !feasible {
		bound = routesearch.Unlimited
	}
	return bound, r.Ticks()
}

func halfMatching(ctx context.Context, g *routesearch.Graph) (bound, ticks int64) {
	return boundOf(ctx, &edgebounds.HalfMatching{Graph: g}, edgebounds.Edges(g, 0))
}

func bMatching(ctx context.Context, g *routesearch.Graph) (bound, ticks int64) {
	return edgebounds.BMatching(ctx, g, edgebounds.Edges(g, 0))
}

// kTree follows Fisher in forbidding routes to one customer, but only where the other vehicles could not hold the rest.
func kTree(ctx context.Context, g *routesearch.Graph) (bound, ticks int64) {
	return boundOf(ctx, &edgebounds.KTree{Graph: g}, edgebounds.Edges(g, g.LeastLoad()))
}
