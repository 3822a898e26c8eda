package edgebounds

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/plugins/internal/matching"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// BMatching returns the least cost of whole uses of the edges that give each customer the degree two, and the depot
// two for each route. It is [routesearch.Unlimited] if there are none, and means nothing once the context has ended.
func BMatching(ctx context.Context, g *routesearch.Graph, edges []Edge) (cost, ticks int64) {
	fixed := *g
	b := bMatching{half: HalfMatching{Graph: g}, edges: edges, halves: make([]int8, len(edges))}
	if _, feasible := b.half.Solve(ctx, edges, b.halves); !feasible {
		return routesearch.Unlimited, b.half.Ticks()
	}
	quarterRoutes := int32(0)
	for i, e := range edges {
		if e.Head == g.Depot {
			quarterRoutes += int32(b.halves[i])
		}
	}
	// The cost is convex in the number of routes, so it is enough to go down and up from the fractional one while it falls.
	b.half.Graph, cost = &fixed, routesearch.Unlimited
	for side, step := range []int32{-1, 1} {
		for routes := quarterRoutes/4 + int32(side); routes >= g.Fewest && routes <= g.Most; routes += step {
			fixed.Fewest, fixed.Most = routes, routes
			next := b.solve(ctx, cost)
			if next >= cost && cost < routesearch.Unlimited {
				break
			}
			cost = next
		}
	}
	return cost, b.ticks + b.half.Ticks()
}

type bMatching struct {
	half   HalfMatching
	edges  []Edge
	halves []int8
	ticks  int64
}

// solve lets ever more edges differ from the fractional solution, until no other could make a difference. It returns
// the cutoff if nothing is cheaper.
func (b *bMatching) solve(ctx context.Context, cutoff int64) int64 {
	if cost, feasible := b.half.Solve(ctx, b.edges, b.halves); !feasible || cost >= cutoff {
		return cutoff
	}
	sizes := make([]int64, len(b.edges))
	for i := range sizes {
		sizes[i] = max(b.half.Reduced(i), -b.half.Reduced(i))
	}
	slices.Sort(sizes)
	for count := 3 * b.half.Graph.Nodes(); ctx.Err() == nil; count *= 2 {
		reach := routesearch.Unlimited / 2
		if count < len(sizes) {
			reach = sizes[count]
		}
		gadgets := b.gadgets(reach)
		excess, found := gadgets.Solve(ctx, reach)
		if b.ticks += gadgets.Ticks + 10*int64(len(sizes)); found {
			return min(cutoff, halfUp(b.half.doubled+excess))
		}
		if count >= len(sizes) {
			break
		}
	}
	return cutoff
}

// gadgets is Tutte's reduction to a perfect matching, whose cost is twice the excess over the fractional solution. A
// node has a vertex for each unit of its degree. A use of an edge has two, which are matched to each other if it is
// not taken and otherwise to vertices of its ends. Edges whose reduced costs lie beyond reach stay as they are.
func (b *bMatching) gadgets(reach int64) *matching.Graph {
	g, graph := b.half.Graph, &matching.Graph{}
	degree := slices.Repeat([]int32{2}, g.Nodes())
	degree[g.Depot] = 2 * g.Most
	var open []int
	for i, e := range b.edges {
		uses := e.Lower
		if reduced := b.half.Reduced(i); reduced < -reach {
			uses = e.Upper
		} else if reduced <= reach {
			open = append(open, i)
		}
		degree[e.Tail] -= int32(uses)
		degree[e.Head] -= int32(uses)
	}
	vertices := make([][]int32, g.Nodes())
	for v := range vertices {
		for range degree[v] {
			vertices[v] = append(vertices[v], graph.Vertex())
		}
	}
	for _, i := range open {
		e, reduced := b.edges[i], b.half.Reduced(i)
		for use := e.Lower; use < e.Upper; use++ {
			// What is connected first is matched at once, which sets out from the whole part of the fractional solution.
			tail, head, taken := graph.Vertex(), graph.Vertex(), b.halves[i] >= 2*(use+1)
			if !taken {
				graph.Connect(tail, head, max(0, -reduced))
			}
			for _, v := range vertices[e.Tail] {
				graph.Connect(v, tail, max(0, reduced))
			}
			for _, v := range vertices[e.Head] {
				graph.Connect(v, head, 0)
			}
			if taken {
				graph.Connect(tail, head, max(0, -reduced))
			}
		}
	}
	return graph
}
