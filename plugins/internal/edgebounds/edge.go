// Package edgebounds solves the relaxations of symmetric vehicle routing in Toth and Vigo (2002), section 2.2: the
// b-matching, which keeps the degrees, and the K-tree, which keeps the connection to the depot.
package edgebounds

import (
	"context"

	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// LargestCost is the most that an edge may cost, or gain, without an overflow.
const LargestCost = 1 << 49

// Edge is used from Lower to Upper times. If one end is the depot, it is the Head.
type Edge struct {
	routesearch.Link
	Lower, Upper int8
}

// Relaxation chooses edges.
type Relaxation interface {
	// Solve sets halves to twice the uses of each edge, and returns their cost, rounded up. The answer means nothing
	// once the context has ended.
	Solve(ctx context.Context, edges []Edge, halves []int8) (cost int64, feasible bool)
	// Ticks counts the edges that were looked at.
	Ticks() int64
}

// Edges lists those of a symmetric graph. A customer may have a route of its own if it has at least the given demand.
func Edges(g *routesearch.Graph, aloneFrom int64) []Edge {
	edges := make([]Edge, len(g.Links))
	for i, l := range g.Links {
		l.Tail, l.Head = min(l.Tail, l.Head), max(l.Tail, l.Head)
		if edges[i] = (Edge{Link: l, Upper: 1}); l.Head == g.Depot && g.Demands[l.Tail] >= aloneFrom {
			edges[i].Upper = 2
		}
	}
	return edges
}
