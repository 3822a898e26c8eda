// Package tree holds the open nodes of a search, and estimates how many more will come.
package tree

import (
	"container/heap"
	"math"
)

// Queue hands out the node of least bound first, and of equal ones the latest. Urgent nodes go before all others.
type Queue[T any] struct {
	waiting byBound[T]
	urgent  []entry[T]
	pushed  int
}

type entry[T any] struct {
	node   T
	bound  float64
	serial int
}

// Push adds a node.
func (q *Queue[T]) Push(node T, bound float64, urgent bool) {
	q.pushed++
	e := entry[T]{node: node, bound: bound, serial: q.pushed}
	if urgent {
		q.urgent = append(q.urgent, e)
	} else {
		heap.Push(&q.waiting, e)
	}
}

// Pop removes the next node. The queue must not be empty.
func (q *Queue[T]) Pop() T {
	if last := len(q.urgent) - 1; last >= 0 {
		node := q.urgent[last].node
		q.urgent[last], q.urgent = entry[T]{}, q.urgent[:last]
		return node
	}
	return heap.Pop(&q.waiting).(entry[T]).node
}

// Len returns the number of nodes.
func (q *Queue[T]) Len() int { return len(q.waiting) + len(q.urgent) }

// Bound returns the least bound of any node, or infinity.
func (q *Queue[T]) Bound() float64 {
	bound := math.Inf(1)
	if len(q.waiting) > 0 {
		bound = q.waiting[0].bound
	}
	for _, e := range q.urgent {
		bound = min(bound, e.bound)
	}
	return bound
}

type byBound[T any] []entry[T]

func (h byBound[T]) Len() int      { return len(h) }
func (h byBound[T]) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *byBound[T]) Push(e any)   { *h = append(*h, e.(entry[T])) }

func (h byBound[T]) Less(i, j int) bool {
	return h[i].bound < h[j].bound || (h[i].bound == h[j].bound && h[i].serial > h[j].serial)
}

func (h *byBound[T]) Pop() any {
	last := len(*h) - 1
	e := (*h)[last]
	(*h)[last], *h = entry[T]{}, (*h)[:last]
	return e
}

// Size estimates the leaves of a tree that must close gap, and in which every branching gains down and up.
// It is x to the power of gap, where x solves x^-down + x^-up = 1 (Kullmann 2009).
func Size(gap, down, up float64) float64 {
	if down <= 0 || up <= 0 {
		return math.Inf(1)
	}
	// The logarithm of x lies between those for two equal gains.
	low, high := math.Ln2/max(down, up), math.Ln2/min(down, up)
	for range 40 {
		if middle := math.Sqrt(low * high); math.Exp(-middle*down)+math.Exp(-middle*up) > 1 {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Exp(high * gap)
}
