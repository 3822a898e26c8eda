package subtree

import "slices"

// Lease is a node that is being worked on. It keeps the tree's bound down until it is ended, and only the first end counts.
type Lease struct {
	Node *Node
	// Before counts the nodes that were begun earlier, and Work is the tree's at that time.
	Before int
	Work   int64

	tree  *Tree
	local bool
	// latest and bound are guarded by the tree's mutex.
	latest *Node
	bound  float64
}

// Raise records a bound of the node.
func (l *Lease) Raise(bound float64) {
	l.tree.mutex.Lock()
	defer l.tree.mutex.Unlock()
	l.bound = max(l.bound, bound)
}

// Keep records a later state of the node, from which it would be resumed.
func (l *Lease) Keep(node *Node) {
	l.tree.mutex.Lock()
	defer l.tree.mutex.Unlock()
	l.latest = node
}

func (l *Lease) current() *Node {
	node := *l.latest
	node.Bound = max(node.Bound, l.bound)
	return &node
}

// Finish puts what is left of the node's subtree in its place.
func (l *Lease) Finish(outcome Frontier) {
	l.tree.mutex.Lock()
	defer l.tree.mutex.Unlock()
	l.end(outcome)
}

// Return makes the node wait again.
func (l *Lease) Return() {
	l.tree.mutex.Lock()
	defer l.tree.mutex.Unlock()
	l.end(Frontier{Nodes: []*Node{l.current()}})
}

func (l *Lease) end(outcome Frontier) {
	t := l.tree
	at := slices.Index(t.leases, l)
	if at < 0 {
		return
	}
	if t.leases = slices.Delete(t.leases, at, at+1); l.local {
		t.busy--
	}
	t.merge(outcome)
	t.wake()
}
