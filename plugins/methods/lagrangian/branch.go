package lagrangian

import (
	"cmp"
	"context"
	"slices"
)

// branch returns children that hold all solutions of a node between them. It has none once every edge is fixed.
func (s *search) branch(ctx context.Context, n *node) []*node {
	if !s.reduce(n) {
		return nil
	}
	// A child's optimum lies elsewhere, so it starts with long steps and forgets quickly.
	n.memory, n.ambition = firstMemory, s.gap(n)/10
	if s.settings.Branching == "sets" {
		if children := s.branchOnSet(ctx, n); children != nil {
			return children
		}
	}
	edges := s.extensions(n)
	if len(edges) == 0 {
		halves := make([]int8, len(n.edges))
		for i, e := range n.edges {
			halves[i] = 2 * e.Lower
		}
		s.offer(n.edges, halves)
		return nil
	}
	count := 1
	if s.settings.Branching == "customers" {
		count = min(len(edges), s.settings.Candidates)
	}
	return splitOn(n, edges[:count])
}

// splitOn makes a child for each further use of each edge, with the edges before it fixed, and one with all fixed.
// So an edge to the depot also gets a child with a route to one customer.
func splitOn(n *node, edges []int) (children []*node) {
	for _, i := range edges {
		for uses := n.edges[i].Lower + 1; uses <= n.edges[i].Upper; uses++ {
			child := n.clone()
			child.edges[i].Lower, child.edges[i].Upper = uses, uses
			children = append(children, child)
		}
		n.edges[i].Upper = n.edges[i].Lower
	}
	return append(children, n.clone())
}

// extensions lists the open edges of a customer, the likeliest first. That customer ends a path of imposed edges, if
// possible one from the depot, and otherwise has the largest demand.
func (s *search) extensions(n *node) (edges []int) {
	paths, _, _ := s.pathsOf(n.edges, func(i int) bool { return n.edges[i].Lower > 0 })
	open, imposed, fromDepot := make([][]int, s.Nodes()), make([]int, s.Nodes()), make([]int, s.Nodes())
	for i, e := range n.edges {
		if e.Lower < e.Upper {
			open[e.Tail], open[e.Head] = append(open[e.Tail], i), append(open[e.Head], i)
		}
		if e.Lower > 0 {
			imposed[e.Tail], imposed[e.Head] = 1, 1
		}
		if e.Lower > 0 && e.Head == s.Depot {
			fromDepot[paths.Of(e.Tail)] = 1
		}
	}
	chosen := int32(-1)
	for v := range s.Depot {
		if len(open[v]) > 0 && (chosen < 0 || cmp.Or(
			fromDepot[paths.Of(v)]-fromDepot[paths.Of(chosen)], imposed[v]-imposed[chosen], cmp.Compare(s.Demands[v], s.Demands[chosen]),
		) > 0) {
			chosen, edges = v, open[v]
		}
	}
	slices.SortStableFunc(edges, func(a, b int) int { return cmp.Compare(n.mean[b], n.mean[a]) })
	// Miller starts a path with its edge to the depot.
	if k := slices.IndexFunc(edges, func(i int) bool { return n.edges[i].Head == s.Depot }); k > 0 && s.settings.Branching == "arcs" && imposed[chosen] == 0 {
		edges[0], edges[k] = edges[k], edges[0]
	}
	return edges
}
