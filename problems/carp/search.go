package carp

import (
	"container/heap"
	"math"
	"slices"
)

// search is Dijkstra's algorithm on the streets. A run takes time only for the vertices that it reaches.
type search struct {
	in       *instance
	source   int
	distance []float64
	// via is the last edge of the way to each vertex that has been reached.
	via     []int32
	reached []int
	open    frontier
}

type arrival struct {
	vertex   int
	distance float64
}

type frontier []arrival

func (f *frontier) Len() int           { return len(*f) }
func (f *frontier) Less(i, j int) bool { return (*f)[i].distance < (*f)[j].distance }
func (f *frontier) Swap(i, j int)      { (*f)[i], (*f)[j] = (*f)[j], (*f)[i] }
func (f *frontier) Push(a any)         { *f = append(*f, a.(arrival)) }
func (f *frontier) Pop() any {
	*f = (*f)[:len(*f)-1]
	return nil
}

func (in *instance) newSearch() *search {
	return &search{in: in, distance: slices.Repeat([]float64{math.Inf(1)}, len(in.ids)), via: make([]int32, len(in.ids))}
}

// run shows the vertices to goOn, nearest first, until that says no. Only their distances are final.
func (s *search) run(source int, goOn func(vertex int) bool) {
	for _, v := range s.reached {
		s.distance[v] = math.Inf(1)
	}
	s.source, s.distance[source], s.reached, s.open = source, 0, append(s.reached[:0], source), append(s.open[:0], arrival{source, 0})
	for len(s.open) > 0 {
		at := s.open[0]
		if heap.Pop(&s.open); at.distance > s.distance[at.vertex] {
			continue
		}
		if !goOn(at.vertex) {
			return
		}
		for _, k := range s.in.incident[at.vertex] {
			e := &s.in.edges[k]
			if next := (arrival{e.other(at.vertex), s.in.exact(at.distance + e.cost)}); next.distance < s.distance[next.vertex] {
				s.distance[next.vertex], s.via[next.vertex], s.reached = next.distance, k, append(s.reached, next.vertex)
				heap.Push(&s.open, next)
			}
		}
	}
}

// wayBack lists the edges from a vertex that has been reached to the source.
func (s *search) wayBack(vertex int) (edges []int) {
	for vertex != s.source {
		k := int(s.via[vertex])
		edges, vertex = append(edges, k), s.in.edges[k].other(vertex)
	}
	return edges
}

// way lists the edges of a shortest path between two vertices that the depot reaches.
func (s *search) way(from, to int) []int {
	switch s.in.depot {
	case to:
		return s.in.fromDepot.wayBack(from)
	case from:
		edges := s.in.fromDepot.wayBack(to)
		slices.Reverse(edges)
		return edges
	}
	s.run(to, func(v int) bool { return v != from })
	return s.wayBack(from)
}
