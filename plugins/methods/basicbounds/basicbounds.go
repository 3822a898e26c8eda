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
		define("b-matching-bound", "the bound of the cheapest edges with the degrees of a solution", true, bMatching),
		define("k-tree-bound", "the bound of the cheapest connected graph with the edges of a solution at the depot", true, kTree),
	}
}

type relaxation func(context.Context, *routesearch.Graph) (bound, ticks int64)

func define(name, help string, symmetric bool, solve relaxation) component.Plugin {
	return routesearch.Define(name, help, struct{}{}, func(struct{}) *routesearch.Method {
		return &routesearch.Method{Symmetric: symmetric, Start: func(g *routesearch.Graph) routesearch.Search { return once{g, solve} }}
	})
}

// once is a search of one advance.
type once struct {
	graph *routesearch.Graph
	solve relaxation
}

func (o once) Advance(ctx context.Context) routesearch.Progress {
	bound, ticks := o.solve(ctx, o.graph)
	return routesearch.Progress{Bound: bound, Ticks: ticks, Done: true}
}

func bMatching(ctx context.Context, g *routesearch.Graph) (bound, ticks int64) {
	return edgebounds.BMatching(ctx, g, edgebounds.Edges(g, 0))
}

// kTree follows Fisher in forbidding routes to one customer, but only where the other vehicles could not hold the rest.
func kTree(ctx context.Context, g *routesearch.Graph) (bound, ticks int64) {
	edges, tree := edgebounds.Edges(g, g.LeastLoad()), edgebounds.KTree{Graph: g}
	bound, feasible := tree.Solve(ctx, edges, make([]int8, len(edges)))
	if !feasible {
		bound = routesearch.Unlimited
	}
	return bound, tree.Ticks()
}
