package tour

import (
	"cmp"
	"math"
	"slices"
)

// Favourites lists the arcs of Successors, and then the edges of Near, the shortest first.
func (g *Graph) Favourites(distance func(from, to int) float64) [][2]int {
	type measured struct {
		ends   [2]int
		length float64
	}
	var all []measured
	for from, near := range g.Near {
		for _, to := range near {
			all = append(all, measured{[2]int{from, int(to)}, distance(from, int(to))})
		}
	}
	slices.SortStableFunc(all, func(a, b measured) int { return cmp.Compare(a.length, b.length) })
	var edges [][2]int
	for from, to := range g.Successors {
		edges = append(edges, [2]int{from, to})
	}
	for _, edge := range all {
		edges = append(edges, edge.ends)
	}
	return edges
}

// Join makes a tour of the fixed edges and, in their order, those of the given ones that fit. It walks from the end of
// each path to the nearest start of another.
func (g *Graph) Join(edges [][2]int, distance func(from, to int) float64) []int {
	next, entered, otherEnd := make([][]int, g.Nodes), make([]bool, g.Nodes), make([]int, g.Nodes)
	for node := range otherEnd {
		otherEnd[node] = node
	}
	canStart := func(node int) bool { return !entered[node] && len(next[node]) < 2 }
	for _, edge := range slices.Concat(g.Fixed, edges) {
		from, to := edge[0], edge[1]
		if otherEnd[from] == to || !canStart(to) || len(next[from]) == 2 || (g.Directed && len(next[from]) == 1) {
			continue
		}
		if next[from], entered[to] = append(next[from], to), g.Directed; !g.Directed {
			next[to] = append(next[to], from)
		}
		first, last := otherEnd[from], otherEnd[to]
		otherEnd[first], otherEnd[last] = last, first
	}
	var starts, order []int
	for node := range g.Nodes {
		if canStart(node) {
			starts = append(starts, node)
		}
	}
	seen := make([]bool, g.Nodes)
	for len(starts) > 0 {
		at, least := starts[0], math.Inf(1)
		for i := 0; i < len(starts) && len(order) > 0; i++ {
			if length := distance(order[len(order)-1], starts[i]); length < least {
				at, least = starts[i], length
			}
		}
		order = follow(order, at, next, seen)
		starts = slices.DeleteFunc(starts, func(node int) bool { return seen[node] })
	}
	return order
}

// follow appends the path that starts at a node.
func follow(order []int, at int, next [][]int, seen []bool) []int {
	for {
		order, seen[at] = append(order, at), true
		onward := slices.IndexFunc(next[at], func(node int) bool { return !seen[node] })
		if onward < 0 {
			return order
		}
		at = next[at][onward]
	}
}
