// Package pareto finds cheap paths in a graph with one resource. It forbids only the few cycles that it is told
// to, so a label is little more than a consumption and a cost. That suits time-space networks, in which most cycles are dear.
package pareto

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
)

const triesPerWork = 100

// Search is the labelling of one graph.
type Search struct {
	graph             *model.Graph
	limit             float64
	memory            *memory
	forward, backward *sweep
}

// Unfit says why a graph cannot be searched, if it cannot.
func Unfit(g *model.Graph) string {
	if len(g.Resources) != 1 || len(g.VertexSet) == 0 {
		return "the graph has not one resource and sets on vertices"
	}
	r := &g.Resources[0]
	if !r.Main || len(r.ArcLower) > 0 || slices.Max(r.Lower) > 0 || slices.Min(r.Upper) != slices.Max(r.Upper) {
		return "the resource has windows"
	}
	if slices.Contains(g.Head, g.Source) || slices.Contains(g.Tail, g.Sink) {
		return "an arc enters the source or leaves the sink"
	}
	// A cycle of negative cost is labelled again and again until the resource is used up.
	const mostTurns = 1e5
	entering, free := make([]int, g.Vertices), make([][]int32, g.Vertices)
	for arc, tail := range g.Tail {
		if r.Use[arc]*mostTurns <= r.Upper[0] {
			free[tail] = append(free[tail], g.Head[arc])
			entering[g.Head[arc]]++
		}
	}
	if !acyclic(free, entering) {
		return "a cycle consumes next to nothing"
	}
	return ""
}

func acyclic(heads [][]int32, entering []int) bool {
	var order []int32
	for v, count := range entering {
		if count == 0 {
			order = append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, head := range heads[order[i]] {
			if entering[head]--; entering[head] == 0 {
				order = append(order, head)
			}
		}
	}
	return len(order) == len(heads)
}

// New prepares the search of a graph that fits.
func New(ctx context.Context, g *model.Graph) (*Search, error) {
	m := &memory{own: make([]uint64, g.Vertices), remembers: make([]uint64, g.Vertices)}
	s := &Search{graph: g, limit: g.Resources[0].Upper[0], memory: m}
	s.forward, s.backward = newSweep(g, m, g.Tail, g.Head, g.Source), newSweep(g, m, g.Head, g.Tail, g.Sink)
	s.backward.room = slices.Repeat([]float64{s.limit}, g.Vertices)
	// Without costs the first label at a vertex is the only one, and has the least consumption.
	err := s.backward.run(ctx, make([]float64, g.Arcs()), nil, 0, 0)
	s.forward.room = slices.Repeat([]float64{-1}, g.Vertices)
	for v, labels := range s.backward.at {
		if len(labels) > 0 {
			s.forward.room[v] = s.limit - labels[0].use
		}
	}
	return s, err
}

// Result holds paths by rising cost.
type Result struct {
	Paths []model.Path
	Costs []float64
	// Least is the cost of the cheapest path, wanted or not. It is infinite if there is none.
	Least float64
	Work  int64
}

// joint is a path of two labels that meet at a vertex.
type joint struct {
	cost              float64
	forward, backward int32
}

// Coarsen makes the next runs a heuristic that tells only so many levels of consumption apart, or with zero exact.
func (s *Search) Coarsen(levels int) {
	if s.forward.grain = 0; levels > 0 {
		s.forward.grain = s.limit / float64(levels)
	}
	s.backward.grain = s.forward.grain
}

// Run returns up to most paths that cost less than the ceiling: the best one through each vertex of a set. Such paths
// are spread over the whole graph, where the best few overall would differ only in details. Costs may be infinite.
func (s *Search) Run(ctx context.Context, costs []float64, ceiling float64, most int) (result Result, err error) {
	s.forward.tried, s.backward.tried = int64(2*len(costs)), 0
	if err := s.forward.run(ctx, costs, nil, 0, 0); err != nil {
		return result, err
	}
	if err := s.backward.run(ctx, costs, s.forward, s.limit, ceiling); err != nil {
		return result, err
	}
	seen := map[uint64]bool{}
	for _, j := range s.joints(ceiling) {
		if len(result.Paths) == most {
			break
		}
		arcs := s.forward.appendArcs(nil, j.forward)
		slices.Reverse(arcs)
		arcs = s.backward.appendArcs(arcs, j.backward)
		if key := hashing.Multiset(arcs); !seen[key] {
			seen[key] = true
			result.Paths, result.Costs = append(result.Paths, model.Path{Arcs: arcs}), append(result.Costs, j.cost)
		}
	}
	result.Least, result.Work = s.forward.cheapest[s.graph.Sink], (s.forward.tried+s.backward.tried)/triesPerWork
	return result, nil
}

func (s *Search) joints(ceiling float64) (joints []joint) {
	for v := range int32(s.graph.Vertices) {
		if s.graph.SetAt(v) == model.None && v != s.graph.Sink {
			continue
		}
		best := joint{cost: ceiling}
		for _, back := range s.backward.at[v] {
			l := &s.backward.labels[back.label]
			others := s.forward.within(v, s.limit-l.use)
			for i := len(others) - 1; i >= 0 && l.cost+others[i].least < best.cost; i-- {
				other := &s.forward.labels[others[i].label]
				if cost := l.cost + other.cost; cost < best.cost && l.use+other.use <= s.limit && l.seen&other.seen&^s.memory.own[v] == 0 {
					best = joint{cost, others[i].label, back.label}
				}
			}
		}
		if best.cost < ceiling {
			joints = append(joints, best)
		}
	}
	slices.SortStableFunc(joints, func(a, b joint) int { return cmp.Compare(a.cost, b.cost) })
	return joints
}
