// Package rcaptree is the branch and bound for the RCAP of Borndörfer and Reuther (2015), on assignment bounds.
package rcaptree

import (
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
)

// Options choose the parts of the search. None changes the optimum.
type Options struct {
	Rule Rule
	// Assignment, ShortestPath and BinPacking are the reductions.
	Assignment, ShortestPath, BinPacking bool
	// Symmetry treats interchangeable nodes alike.
	Symmetry bool
	// ProbingLevels is the number of levels, from the root, on which the assignment reduction is exact. Unless it is
	// zero, so it is in a node whose sibling has taken long.
	ProbingLevels int
	// After Dive nodes depth first the search moves to the least bound, unless MaxOpen nodes are waiting.
	Dive, MaxOpen int
}

const noLimit = assignment.Unlimited - 1

// Tree looks for the cheapest solution whose total is at most a limit.
type Tree struct {
	// Best is the last solution found, or nil.
	Best []int32
	// Nodes counts those that are settled.
	Nodes int

	graph   *rcapgraph.Graph
	solver  *assignment.Solver
	options Options
	limit   int64
	done    bool
	ticks   int64

	// The current node is the root with the decisions of start, and then those of the frames. No solution in it is
	// cheaper than floor.
	start  *decision
	frames []frame
	floor  int64
	// root is the state after the root's reductions for rootLimit. They are renewed for a lower limit, though not before
	// the time renewAt, while resuming waits.
	root               assignment.Mark
	rootLimit, renewAt int64
	resuming           *openNode
	waiting            openNodes
	diveEnd            int

	orbits    orbits
	chains    chains
	probing   probing
	reach     reachability
	packing   packing
	branching branching
}

// frame is a branching of the dive. The child that takes the arc comes first.
type frame struct {
	mark assignment.Mark
	// ticks is the time of the branching.
	bound, ticks int64
	arc          int32
	taken        bool
}

// New starts a search. It takes over the graph's relaxation, which may be solved already.
func New(g *rcapgraph.Graph, relaxation *assignment.Solver, options Options) *Tree {
	t := &Tree{
		graph: g, solver: relaxation, options: options, limit: noLimit, floor: relaxation.Value(),
		diveEnd: options.Dive, orbits: newOrbits(g, options.Symmetry), chains: newChains(g.Nodes()), ticks: 8 * int64(g.Arcs()),
	}
	t.planProbing(0)
	return t
}

// Tighten lowers the limit.
func (t *Tree) Tighten(limit int64) { t.limit = min(t.limit, limit) }

// Done tells whether no solution within the limit is left.
func (t *Tree) Done() bool { return t.done }

// Ticks is the effort so far, that of the relaxation included.
func (t *Tree) Ticks() int64 { return t.ticks + t.solver.Ticks() }

// Bound is a total below which there is no solution.
func (t *Tree) Bound() int64 {
	bound := t.limit + 1
	if t.done {
		return bound
	}
	if at := slices.IndexFunc(t.frames, func(f frame) bool { return f.taken }); at >= 0 {
		bound = min(bound, t.frames[at].bound)
	}
	return min(bound, t.floor, t.waiting.bound())
}

// Open counts the nodes that are not settled.
func (t *Tree) Open() int {
	if t.done {
		return 0
	}
	open := 1 + t.waiting.count()
	for _, f := range t.frames {
		if f.taken {
			open++
		}
	}
	return open
}

// Advance does a small part of the work on the current node, usually all. It tells whether there is a new Best.
func (t *Tree) Advance() (found bool) {
	switch t.reduce() {
	case assignment.Paused:
		return false
	case assignment.Exceeded:
		t.Nodes++
		// What holds for the root holds for all.
		if t.done = t.isAtRoot(); !t.done {
			t.backtrack()
		}
		return false
	}
	if t.isAtRoot() {
		t.root, t.rootLimit, t.renewAt = t.solver.Mark(), t.limit, t.Ticks()+4*t.probing.ticks
		if t.resuming != nil {
			t.enter(*t.resuming)
			return false
		}
	}
	t.Nodes++
	arc, feasible := t.chooseArc()
	if feasible {
		t.Best, t.limit = slices.Clone(t.solver.Chosen()), t.solver.Value()-1
	}
	if arc == assignment.None {
		t.backtrack()
		return feasible
	}
	t.frames = append(t.frames, frame{mark: t.solver.Mark(), bound: t.floor, ticks: t.Ticks(), arc: arc, taken: true})
	t.planProbing(0)
	if t.decide(arc, true); t.Nodes >= t.diveEnd {
		t.suspendDive()
		t.resume()
	}
	return false
}

func (t *Tree) isAtRoot() bool { return t.start == nil && len(t.frames) == 0 }

func (t *Tree) backtrack() {
	for ; len(t.frames) > 0; t.frames = t.frames[:len(t.frames)-1] {
		f := &t.frames[len(t.frames)-1]
		if !f.taken {
			continue
		}
		if t.orbits.pin(f.arc, -1); f.bound <= t.limit {
			t.solver.Restore(f.mark)
			t.floor, f.taken = f.bound, false
			t.decide(f.arc, false)
			t.planProbing(t.Ticks() - f.ticks)
			return
		}
	}
	t.resume()
}
