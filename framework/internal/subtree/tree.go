package subtree

import (
	"context"
	"math"
	"slices"
	"sync"
)

// Options say how a tree is searched.
type Options struct {
	// Cutoff returns the bound above which a node holds nothing of use. It never rises.
	Cutoff func() float64
	// Step is zero, or the least difference between two costs.
	Step float64
	// No node is handed out once MaxNodes have been, or once Budget more work has been done. Zero sets no limit.
	MaxNodes int
	Budget   int64
	// Resumable asks for the progress within a node to be written down, and Shared for probes to be posted.
	Resumable, Shared bool
}

// Tree accounts for every open node: each one waits in it, or is leased until its subtree's frontier comes back.
// It is safe for concurrent use.
type Tree struct {
	Options
	History History
	// start is without its nodes.
	start  Frontier
	wanted chan struct{}

	mutex sync.Mutex
	// changed is closed, and replaced, when there may be something new to take.
	changed    chan struct{}
	open       queue
	leases     []*Lease
	probes     []*Probe
	unresolved float64
	solved     int
	work       int64
	// idle counts the takers of this process that wait, and busy those that work.
	idle, busy int
	// Once it is thrifty, it keeps no pool of more than largestPool paths.
	thrifty     bool
	largestPool int
}

// New makes a tree that goes on from a frontier.
func New(from Frontier, options Options) *Tree {
	t := &Tree{Options: options, start: from, wanted: make(chan struct{}, 1), changed: make(chan struct{}), unresolved: math.Inf(1)}
	t.start.Nodes = nil
	t.merge(from)
	return t
}

func (t *Tree) merge(f Frontier) {
	for _, node := range f.Nodes {
		t.push(node)
	}
	for _, bound := range f.Unresolved {
		t.unresolved = min(t.unresolved, bound)
	}
	t.solved, t.work = t.solved+f.Solved, t.work+f.Work
	t.History.Add(f.PseudoCosts...)
}

func (t *Tree) push(node *Node) {
	if t.thrifty {
		node = node.lean(t.largestPool)
	}
	// Finishing a pool's subtree first keeps few pools in memory.
	t.open.push(node, t.thrifty || node.poolSize() > 0)
}

func (t *Tree) wake() {
	close(t.changed)
	t.changed = make(chan struct{})
}

// Role says what a taker is given.
type Role int

// The roles.
const (
	// Leader takes anything.
	Leader Role = iota
	// Helper leaves the root alone, and retires when memory is short.
	Helper
	// RootOnly takes the root, and then only waits for the end.
	RootOnly
	// Remote passes nodes other than the root on to other processes.
	Remote
)

func (r Role) takes(node *Node) bool { return r == Leader || (r == RootOnly) == (node.Depth == 0) }

// Take waits for a node or, failing that, a probe. It returns neither once there will be no more, or the context ends.
func (t *Tree) Take(ctx context.Context, role Role) (*Lease, *Probe) {
	for waited := false; ; waited = true {
		cutoff := t.Cutoff()
		t.mutex.Lock()
		if waited && role != Remote {
			t.idle--
		}
		if t.limitPlunge(cutoff); ctx.Err() != nil || t.isOver(role, cutoff) {
			t.mutex.Unlock()
			return nil, nil
		}
		if lease, probe := t.next(role); lease != nil || probe != nil {
			t.callForHelp()
			t.mutex.Unlock()
			return lease, probe
		}
		if role != Remote {
			t.idle++
		}
		changed := t.changed
		t.mutex.Unlock()
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
}

// limitPlunge leaves a pool's subtree once its bound is well on the way to the cutoff. The optimum is likely to lie
// elsewhere, and may then close it.
func (t *Tree) limitPlunge(cutoff float64) {
	const share = 0.25
	if least := t.open.bound(); !t.thrifty && !math.IsInf(least, 0) {
		t.open.postponeAbove(least + max(t.Step, share*(cutoff-least)))
	}
}

func closes(bound, cutoff float64) bool { return bound > cutoff || math.IsInf(bound, 1) }

// isOver also drops the closed nodes at the head of the queue.
func (t *Tree) isOver(role Role, cutoff float64) bool {
	for t.open.len() > 0 && !t.isSpent() && closes(t.open.peek().Bound, cutoff) {
		t.open.drop()
		t.wake()
	}
	next := t.open.peek()
	return (len(t.leases) == 0 && (next == nil || t.isSpent())) || (role == Helper && t.thrifty)
}

func (t *Tree) isSpent() bool {
	return (t.MaxNodes > 0 && t.solved+len(t.leases) >= t.MaxNodes) || (t.Budget > 0 && t.work-t.start.Work >= t.Budget)
}

func (t *Tree) next(role Role) (*Lease, *Probe) {
	if node := t.open.peek(); node != nil && !t.isSpent() && role.takes(node) {
		t.open.drop()
		lease := &Lease{Node: node, Before: t.solved + len(t.leases), Work: t.work, tree: t, latest: node, bound: node.Bound, local: role != Remote}
		if t.leases = append(t.leases, lease); lease.local {
			t.busy++
		}
		return lease, nil
	}
	if role == Remote || role == RootOnly || len(t.probes) == 0 {
		return nil, nil
	}
	probe := t.probes[0]
	t.probes, t.busy = t.probes[1:], t.busy+1
	return nil, probe
}

func (t *Tree) callForHelp() {
	if t.open.len()+len(t.probes) > t.idle && !t.thrifty {
		select {
		case t.wanted <- struct{}{}:
		default:
		}
	}
}

// Wanted signals that there is more to do than the takers of this process can.
func (t *Tree) Wanted() <-chan struct{} { return t.wanted }

// Busy counts the takers that are at work in this process.
func (t *Tree) Busy() int {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.busy
}

// Economise sheds the pools of more than largestPool paths, and goes on depth first.
func (t *Tree) Economise(largestPool int) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.thrifty, t.largestPool = true, largestPool
	for i, node := range t.open.urgent {
		t.open.urgent[i] = node.lean(t.largestPool)
	}
	for i, e := range t.open.waiting {
		t.open.waiting[i].Node = e.lean(t.largestPool)
	}
	t.wake()
}

// LargestPool returns the most paths that are worth listing.
func (t *Tree) LargestPool() int {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.thrifty {
		return t.largestPool
	}
	return math.MaxInt
}

// Progress is what a search has proven so far.
type Progress struct {
	// Bound is at most the cost of any solution that beats the best. It is infinite if there is none.
	Bound float64
	// Nodes have been solved, and Open ones have not.
	Nodes, Open int
}

// Progress books work, and returns the state of the search with all its work so far.
func (t *Tree) Progress(work int64) (Progress, int64) {
	cutoff := t.Cutoff()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.work += work
	p := Progress{Bound: min(t.open.bound(), t.unresolved), Nodes: t.solved, Open: t.open.len()}
	for _, lease := range t.leases {
		if closes(lease.bound, cutoff) {
			p.Nodes++
		} else {
			p.Bound, p.Open = min(p.Bound, lease.bound), p.Open+1
		}
	}
	if p.Bound > cutoff {
		p.Bound = math.Inf(1)
	}
	return p, t.work
}

// Frontier returns the whole search, in which the leased nodes are open. It holds for the cutoff at any later time.
func (t *Tree) Frontier() Frontier { return t.frontierSince(Frontier{}) }

// Outcome is Frontier with only what has been counted and learnt since the tree was made.
func (t *Tree) Outcome() Frontier { return t.frontierSince(t.start) }

func (t *Tree) frontierSince(start Frontier) Frontier {
	cutoff := t.Cutoff()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	f := Frontier{Nodes: t.open.all(), Solved: t.solved - start.Solved, Work: t.work - start.Work, PseudoCosts: t.History.since(start.PseudoCosts)}
	for _, lease := range t.leases {
		f.Nodes = append(f.Nodes, lease.current())
	}
	if f.Nodes = slices.DeleteFunc(f.Nodes, func(n *Node) bool { return closes(n.Bound, cutoff) }); !closes(t.unresolved, cutoff) {
		f.Unresolved = []float64{t.unresolved}
	}
	return f
}
