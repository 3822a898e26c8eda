package rcaptree

import (
	"container/heap"
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
)

// decision is the last step of a path from the root, which is nil.
type decision struct {
	parent     *decision
	arc, depth int32
	taken      bool
}

func (d *decision) length() int {
	if d == nil {
		return 0
	}
	return int(d.depth)
}

func (d *decision) then(arc int32, taken bool) *decision {
	return &decision{parent: d, arc: arc, depth: int32(d.length() + 1), taken: taken}
}

func (d *decision) fromRoot() (path []*decision) {
	for ; d != nil; d = d.parent {
		path = append(path, d)
	}
	slices.Reverse(path)
	return path
}

type openNode struct {
	path  *decision
	bound int64
}

// openNodes go by their bounds while there is room. The others go first and depth first, which keeps them few.
type openNodes struct {
	ranked byBound
	stack  []openNode
}

func (o *openNodes) count() int { return len(o.ranked) + len(o.stack) }

func (o *openNodes) add(node openNode, room int) {
	if len(o.ranked) < room {
		heap.Push(&o.ranked, node)
	} else {
		o.stack = append(o.stack, node)
	}
}

// next drops the nodes beyond the limit on its way.
func (o *openNodes) next(limit int64) (node openNode, found bool) {
	for len(o.stack) > 0 {
		if node, o.stack = o.stack[len(o.stack)-1], o.stack[:len(o.stack)-1]; node.bound <= limit {
			return node, true
		}
	}
	if len(o.ranked) == 0 || o.ranked[0].bound > limit {
		return node, false
	}
	return heap.Pop(&o.ranked).(openNode), true
}

func (o *openNodes) bound() int64 {
	bound := assignment.Unlimited
	if len(o.ranked) > 0 {
		bound = o.ranked[0].bound
	}
	for _, node := range o.stack {
		bound = min(bound, node.bound)
	}
	return bound
}

// byBound is a heap. Of equal bounds the deeper node comes first.
type byBound []openNode

func (h byBound) Len() int      { return len(h) }
func (h byBound) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *byBound) Push(x any)   { *h = append(*h, x.(openNode)) }

func (h byBound) Less(i, j int) bool {
	return h[i].bound < h[j].bound || (h[i].bound == h[j].bound && h[i].path.depth > h[j].path.depth)
}

func (h *byBound) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
