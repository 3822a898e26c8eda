package linkernighan

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// rounded makes a tour of the heaviest edges of a fractional one, and lets moves add all of its edges.
func (s *search) rounded(guide *component.Point) []int {
	values := guide.Values
	var heaviest []int
	for i, edge := range values.Variables {
		if int(edge) < s.Edges() {
			heaviest = append(heaviest, i)
		}
	}
	s.random.Shuffle(len(heaviest), func(a, b int) { heaviest[a], heaviest[b] = heaviest[b], heaviest[a] })
	slices.SortStableFunc(heaviest, func(a, b int) int { return cmp.Compare(values.Coefficients[b], values.Coefficients[a]) })
	edges := make([][2]int, len(heaviest))
	for rank, i := range heaviest {
		from, to := s.Ends(values.Variables[i])
		edges[rank] = [2]int{from, to}
		s.propose(from, to, true)
	}
	s.ticks += int64(100 * len(edges))
	return s.assemble(edges)
}

// assemble makes a tour that prefers the first of the edges.
func (s *search) assemble(edges [][2]int) []int {
	if s.Directed && s.Sketch == nil && len(s.Fixed) == 0 && len(edges) >= s.Nodes {
		if order := s.patched(edges[:s.Nodes]); order != nil {
			return order
		}
	}
	return s.Join(edges, s.distance)
}

// patched joins the cycles of an assignment by the cheapest exchanges of two arcs (Karp 1979). It returns nil if the arcs
// are no assignment.
func (s *search) patched(arcs [][2]int) []int {
	next, previous := slices.Repeat([]int{-1}, s.Nodes), slices.Repeat([]int{-1}, s.Nodes)
	for _, arc := range arcs {
		next[arc[0]], previous[arc[1]] = arc[1], arc[0]
	}
	if slices.Contains(next, -1) || slices.Contains(previous, -1) {
		return nil
	}
	for {
		order, inside := []int{}, make([]bool, s.Nodes)
		for at := s.random.IntN(s.Nodes); !inside[at]; at = next[at] {
			order, inside[at] = append(order, at), true
		}
		if len(order) == s.Nodes {
			return order
		}
		a, b := s.cheapestPatch(next, order, inside)
		next[a], next[b] = next[b], next[a]
	}
}

// cheapestPatch returns the tails of an arc in a cycle and of one outside it.
func (s *search) cheapestPatch(next, cycle []int, inside []bool) (inner, outer int) {
	least := math.Inf(1)
	for b, isInside := range inside {
		if isInside {
			continue
		}
		s.ticks += int64(2 * len(cycle))
		for _, a := range cycle {
			change := s.distance(a, next[b]) + s.distance(b, next[a]) - s.distance(a, next[a]) - s.distance(b, next[b])
			if change < least {
				inner, outer, least = a, b, change
			}
		}
	}
	return inner, outer
}
