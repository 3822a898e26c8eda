package linkernighan

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tour"
)

// mostNeighbours limits the edges that a move may add at a node.
const mostNeighbours = 10

type neighbour struct {
	node   int32
	length float64
}

// graph is the instance, in the direction in which the search reads the tour.
type graph struct {
	*tour.Graph
	distance func(from, to int) float64
	// into lists for each node those that may come before it, nearest first, and outOf those that may follow it.
	into, outOf [][]neighbour
	// mirrored says that all arcs count as their reverses.
	mirrored bool
	// fixedTo is nil, or lists the other ends of each node's fixed edges.
	fixedTo [][]int32
}

func newGraph(t *tour.Graph, m *model.Model) graph {
	g := graph{Graph: t, distance: t.Distances(m), into: make([][]neighbour, t.Nodes)}
	if g.outOf = g.into; t.Directed {
		g.outOf = make([][]neighbour, t.Nodes)
	}
	for _, edge := range t.Favourites(g.distance) {
		g.propose(edge[0], edge[1], false)
	}
	if len(t.Fixed) > 0 {
		g.fixedTo = make([][]int32, t.Nodes)
	}
	for _, edge := range t.Fixed {
		a, b := edge[0], edge[1]
		g.fixedTo[a], g.fixedTo[b] = append(g.fixedTo[a], int32(b)), append(g.fixedTo[b], int32(a))
	}
	return g
}

// propose lets moves add an edge. If it is urgent, it takes the place of the longest in a full list.
func (g *graph) propose(from, to int, urgent bool) {
	length := g.distance(from, to)
	insert := func(list []neighbour, node int32) []neighbour {
		if slices.ContainsFunc(list, func(n neighbour) bool { return n.node == node }) || (len(list) == mostNeighbours && !urgent) {
			return list
		}
		list = append(list[:min(len(list), mostNeighbours-1)], neighbour{node, length})
		slices.SortStableFunc(list, func(a, b neighbour) int { return cmp.Compare(a.length, b.length) })
		return list
	}
	g.outOf[from] = insert(g.outOf[from], int32(to))
	g.into[to] = insert(g.into[to], int32(from))
}

func (g *graph) length(from, to int32) float64 {
	if g.mirrored {
		from, to = to, from
	}
	return g.distance(int(from), int(to))
}

func (g *graph) lengthOf(order []int) (total float64) {
	for place := 0; place < len(order) && len(order) > 1; place++ {
		total += g.distance(order[place], order[(place+1)%len(order)])
	}
	return total
}

// isFixed tells whether an edge of the tour must stay.
func (g *graph) isFixed(a, b int32) bool {
	return g.fixedTo != nil && slices.Contains(g.fixedTo[a], b)
}
