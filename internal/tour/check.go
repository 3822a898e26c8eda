package tour

import (
	"slices"

	"github.com/cutprice/cutprice/internal/metric"
)

// fits tells whether the graph names only its own nodes, and the variables of a model with that many. An annex may
// come from a file.
func (g *Graph) fits(variables int) bool {
	if g.Nodes < 1 || g.Nodes > variables+2 || (g.Sketch == nil && variables < g.Edges()) || (len(g.Near) > 0 && !g.fitsLists(g.Near)) {
		return false
	}
	if slices.ContainsFunc(g.Fixed, func(edge [2]int) bool {
		return !g.has(edge[0]) || !g.has(edge[1]) || (edge[0] == edge[1] && g.Nodes > 1)
	}) {
		return false
	}
	if g.Colours != nil && !g.Colours.fit(g) {
		return false
	}
	return (len(g.Successors) == 0 || g.isOrder(g.Successors)) && (g.Sketch == nil || (variables > g.Nodes && g.fitsSketch()))
}

func (g *Graph) has(node int) bool { return node >= 0 && node < g.Nodes }

func (g *Graph) fitsLists(lists [][]int32) bool {
	for node, list := range lists {
		if slices.ContainsFunc(list, func(other int32) bool { return !g.has(int(other)) || int(other) == node }) {
			return false
		}
	}
	return len(lists) == g.Nodes
}

func (g *Graph) isOrder(nodes []int) bool {
	sorted := slices.Compact(slices.Sorted(slices.Values(nodes)))
	return len(nodes) == g.Nodes && len(sorted) == g.Nodes && sorted[0] == 0 && g.has(sorted[g.Nodes-1])
}

func (g *Graph) fitsSketch() bool {
	s := g.Sketch
	if s.Space != nil {
		return len(s.Space.Points) == g.Nodes && slices.Contains(metric.Names(), s.Space.Metric)
	}
	return g.fitsLists(s.Known) && g.isOrder(s.Start) &&
		slices.EqualFunc(s.Known, s.Lengths, func(known []int32, lengths []float64) bool { return len(known) == len(lengths) })
}
