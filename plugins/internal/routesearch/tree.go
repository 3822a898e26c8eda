package routesearch

import "github.com/cutprice/cutprice/internal/frontier"

// Tree hands out open nodes, the least bound first. While too many are open it finishes subtrees depth first.
type Tree[N any] struct {
	// MaxOpen is the number of open nodes from which on it goes depth first.
	MaxOpen int
	// Solved counts the nodes that were handed out.
	Solved int

	// The queue holds places in nodes and bounds; vacant lists the others.
	queue  frontier.Queue[int64]
	nodes  []*N
	bounds []int64
	vacant []int32
	stack  []*N
	// least is the bound of the last node from the queue, and so of all open ones.
	least int64
}

// Open counts the nodes that wait.
func (t *Tree[N]) Open() int { return len(t.nodes) - len(t.vacant) + len(t.stack) }

// Bound is at most that of all nodes that wait and of the last one handed out, which now has the given bound.
func (t *Tree[N]) Bound(current int64) int64 {
	if t.Open() == 0 {
		return current
	}
	return t.least
}

// Push adds a child of the last node.
func (t *Tree[N]) Push(node *N, bound int64) {
	if t.Open() == 0 || bound < t.least {
		t.least = bound
	}
	if t.Open() >= t.MaxOpen {
		t.stack = append(t.stack, node)
		return
	}
	place := int32(len(t.nodes))
	if last := len(t.vacant) - 1; last >= 0 {
		place, t.vacant = t.vacant[last], t.vacant[:last]
	} else {
		t.nodes, t.bounds = append(t.nodes, nil), append(t.bounds, 0)
	}
	t.nodes[place], t.bounds[place] = node, bound
	t.queue.Push(place, bound)
}

// Pop returns the next node, or nil if all that are left have bounds above the limit.
func (t *Tree[N]) Pop(limit int64) (node *N) {
	if last := len(t.stack) - 1; last >= 0 {
		node, t.stack[last], t.stack = t.stack[last], nil, t.stack[:last]
	} else if place, found := t.queue.Next(t.bounds, limit); found {
		node, t.nodes[place], t.vacant, t.least = t.nodes[place], nil, append(t.vacant, place), t.bounds[place]
	} else {
		return nil
	}
	t.Solved++
	return node
}
