package subtree

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// queue hands out the node of least bound first, and of equal ones the latest. Urgent nodes go before all others.
type queue struct {
	waiting byBound
	urgent  []*Node
	pushed  int
	// pooled counts the paths in the pools of the waiting nodes.
	pooled int
}

type entry struct {
	*Node
	serial int
}

func (q *queue) push(node *Node, urgent bool) {
	if q.pushed++; urgent {
		q.urgent = append(q.urgent, node)
	} else {
		heap.Push(&q.waiting, entry{node, q.pushed})
		q.pooled += node.poolSize()
	}
}

// peek returns the next node, or nil.
func (q *queue) peek() *Node {
	switch {
	case len(q.urgent) > 0:
		return q.urgent[len(q.urgent)-1]
	case len(q.waiting) > 0:
		return q.waiting[0].Node
	}
	return nil
}

// drop removes the next node.
func (q *queue) drop() {
	if last := len(q.urgent) - 1; last >= 0 {
		q.urgent = slices.Delete(q.urgent, last, last+1)
	} else {
		q.pooled -= heap.Pop(&q.waiting).(entry).poolSize()
	}
}

// postponeAbove makes the next urgent nodes wait while their bounds are above a limit, as far as memory allows.
func (q *queue) postponeAbove(limit float64) {
	const mostPooled = 2_000_000
	for len(q.urgent) > 0 && q.peek().Bound > limit && q.pooled+q.peek().poolSize() <= mostPooled {
		node := q.peek()
		q.drop()
		q.push(node, false)
	}
}

func (q *queue) len() int { return len(q.waiting) + len(q.urgent) }

// bound returns the least of any node, or infinity.
func (q *queue) bound() float64 {
	bound := math.Inf(1)
	if len(q.waiting) > 0 {
		bound = q.waiting[0].Bound
	}
	for _, node := range q.urgent {
		bound = min(bound, node.Bound)
	}
	return bound
}

// all lists the nodes in an order in which pushing them gives the same queue.
func (q *queue) all() (nodes []*Node) {
	for _, e := range slices.SortedFunc(slices.Values(q.waiting), func(a, b entry) int { return cmp.Compare(a.serial, b.serial) }) {
		nodes = append(nodes, e.Node)
	}
	return append(nodes, q.urgent...)
}

type byBound []entry

func (h byBound) Len() int      { return len(h) }
func (h byBound) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *byBound) Push(e any)   { *h = append(*h, e.(entry)) }

func (h byBound) Less(i, j int) bool {
	return h[i].Bound < h[j].Bound || (h[i].Bound == h[j].Bound && h[i].serial > h[j].serial)
}

func (h *byBound) Pop() any {
	last := len(*h) - 1
	e := (*h)[last]
	*h = slices.Delete(*h, last, last+1)
	return e
}
