package rcaptree

import (
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
)

// sliceWork is the work after which a long task within a node pauses or gives up.
const sliceWork = 10_000

// reduce solves the current node's relaxation and removes arcs, in turn, until the assignment stands.
func (t *Tree) reduce() assignment.Status {
	s, end := t.solver, t.Ticks()+sliceWork*assignment.TicksPerWork
	for t.Ticks() < end {
		if status := s.Advance(t.limit, sliceWork); status != assignment.Solved {
			return status
		}
		t.floor = max(t.floor, s.Value())
		if t.probing.isUnderWay() {
			t.probe()
			continue
		}
		if t.sweep() || (t.options.ShortestPath && t.reach.isDue() && t.removeUnreachable()) {
			continue
		}
		if t.probing.headsLeft > 0 && t.limit != noLimit {
			t.probe()
			continue
		}
		if t.options.BinPacking && t.packing.isDue() && t.packing.record(t.lacksReplenishments()) {
			return assignment.Exceeded
		}
		return assignment.Solved
	}
	return assignment.Paused
}

// pace runs a reduction less and less often while it achieves nothing.
type pace struct{ interval, wait int }

func (p *pace) isDue() bool {
	p.wait--
	return p.wait < 0
}

func (p *pace) record(success bool) bool {
	const longestInterval = 200
	if p.interval = min(p.interval+1, longestInterval); success {
		p.interval /= 4
	}
	p.wait = p.interval / 2
	return success
}

// chains describes the paths of fixed arcs. An arc is fixed if it is the only one that leaves its tail.
type chains struct {
	// entered says that a fixed arc enters a node, and entries counts the others that do.
	entered []bool
	entries []int32
}

func newChains(nodes int) chains {
	return chains{entered: make([]bool, nodes), entries: make([]int32, nodes)}
}

// sweep removes the arcs that fixed ones exclude, and those whose reduced cost is too high. It fixes an arc that is the
// last into its head. It tells whether the assignment has lost an arc.
func (t *Tree) sweep() (broken bool) {
	s, c, nodes := t.solver, &t.chains, int32(t.graph.Nodes())
	gap := assignment.Unlimited
	if t.options.Assignment {
		gap = t.limit - s.Value()
	}
	for head := range nodes {
		c.entered[head], c.entries[head] = len(s.Out(s.Entering(head))) == 1, 0
	}
	for tail := range nodes {
		out := s.Out(tail)
		if t.ticks += int64(len(out)) + 8; len(out) == 1 {
			continue
		}
		for _, arc := range slices.Backward(out) {
			if c.entered[arc.Head] || s.Reduced(tail, arc) > gap {
				s.Remove(arc.ID)
			} else {
				c.entries[arc.Head]++
			}
		}
	}
	for head := range nodes {
		tail := s.Entering(head)
		if c.entries[head] == 1 {
			s.Force(s.Chosen()[tail])
		}
		c.entered[head] = len(s.Out(tail)) == 1
	}
	return t.keepChainsOpen()
}

// keepChainsOpen removes the arcs that would close a chain into a cycle that consumes and is not replenished.
func (t *Tree) keepChainsOpen() (broken bool) {
	g, s := t.graph, t.solver
	for first := range int32(g.Nodes()) {
		if t.chains.entered[first] {
			continue
		}
		last, use, replenished := first, 0.0, false
		for out := s.Out(last); len(out) == 1 && t.chains.entered[out[0].Head]; out = s.Out(last) {
			last, use, replenished = out[0].Head, use+g.Use(out[0].ID), replenished || g.Replenish[out[0].ID]
		}
		for _, arc := range g.Between(last, first) {
			if !replenished && !g.Replenish[arc] && use+g.Use(arc) > 0 {
				broken = t.remove(arc) || broken
			}
		}
	}
	return broken
}

// remove tells whether the arc was in the assignment.
func (t *Tree) remove(arc int32) (wasChosen bool) {
	wasChosen = t.solver.Chosen()[t.graph.Tail[arc]] == arc
	t.solver.Remove(arc)
	return wasChosen
}
