package edgebounds

import (
	"context"

	"github.com/cutprice/cutprice/plugins/internal/mincost"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// HalfMatching is the b-matching in which an edge may be used by halves. It is a transportation problem between two
// copies of the nodes, in which each edge has a link for either direction.
type HalfMatching struct {
	Graph   *routesearch.Graph
	network mincost.Network
	// doubled is twice the cost of the last solution.
	doubled int64
}

// Solve starts from the duals of the last call.
func (h *HalfMatching) Solve(ctx context.Context, edges []Edge, halves []int8) (cost int64, feasible bool) {
	g, net, nodes := h.Graph, &h.network, int32(h.Graph.Nodes())
	net.Reset(2 * g.Nodes())
	for v := range g.Depot {
		net.Excess[v] = 2
	}
	net.Excess[g.Depot] = 2 * g.Most
	for i := range edges {
		e := &edges[i]
		net.Link(e.Tail, nodes+e.Head, int32(e.Upper-e.Lower), e.Cost)
		net.Link(e.Head, nodes+e.Tail, int32(e.Upper-e.Lower), e.Cost)
		net.Excess[e.Tail] -= int32(e.Lower)
		net.Excess[e.Head] -= int32(e.Lower)
		cost += 2 * e.Cost * int64(e.Lower)
	}
	net.Link(g.Depot, nodes+g.Depot, 2*(g.Most-g.Fewest), 0)
	for v := range nodes {
		net.Excess[nodes+v] = -net.Excess[v]
	}
	free, feasible := net.Solve(ctx)
	for i := range int32(len(edges)) {
		halves[i] = 2*edges[i].Lower + int8(net.Flow(4*i)+net.Flow(4*i+2))
	}
	h.doubled = cost + free
	return halfUp(h.doubled), feasible
}

func halfUp(doubled int64) int64 { return (doubled + 1) >> 1 }

// Reduced returns twice the reduced cost of an edge of the last solution.
func (h *HalfMatching) Reduced(edge int) int64 {
	return h.network.Reduced(int32(4*edge)) + h.network.Reduced(int32(4*edge+2))
}

// Moved bounds the solutions in which an edge has left the end of its range that its reduced cost favours.
func (h *HalfMatching) Moved(edge int) int64 {
	reduced := h.Reduced(edge)
	return halfUp(h.doubled + max(reduced, -reduced))
}

// Ticks counts the links that were looked at.
func (h *HalfMatching) Ticks() int64 { return 2 * h.network.Ticks }
