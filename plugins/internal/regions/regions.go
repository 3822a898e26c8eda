// Package regions is the regional search of Borndörfer and Reuther (2015): all arcs that an alternating cycle would
// keep are fixed, and branch and bound chooses the others.
package regions

import (
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
	"github.com/cutprice/cutprice/plugins/internal/rcaptree"
)

// solver searches regions, and gives one up after nodeLimit nodes.
type solver struct {
	graph     *rcapgraph.Graph
	nodeLimit int
	options   rcaptree.Options
	region    region
	// failed holds the keys of regions that have brought nothing.
	failed map[uint64]bool
	ticks  int64
}

func newSolver(g *rcapgraph.Graph, nodeLimit int) *solver {
	return &solver{
		graph: g, nodeLimit: nodeLimit, region: newRegion(g), failed: map[uint64]bool{},
		options: rcaptree.Options{Rule: rcaptree.QuickRule(), Assignment: true, ShortestPath: true, Symmetry: true, Dive: nodeLimit + 1},
	}
}

func (s *solver) Ticks() int64 { return s.ticks }

// Improve returns the arcs of the best solution that it finds in a cycle's region, or nil if none is better.
func (s *solver) Improve(chosen, cycle []int32) []int32 {
	const mostRemembered = 1 << 18
	tails := make([]int32, len(cycle))
	for i, arc := range cycle {
		tails[i] = s.graph.Tail[arc]
	}
	key := hashing.Mix(hashing.Multiset(chosen)) + hashing.Multiset(tails)
	if s.ticks += int64(len(chosen)); s.failed[key] {
		return nil
	}
	if len(s.failed) >= mostRemembered {
		clear(s.failed)
	}
	entering := s.solve(chosen, tails, assignment.None, -1, s.nodeLimit)
	s.failed[key] = entering == nil
	return entering
}

// solve frees the tails, and looks for the best solution without the shunned arc that costs at most slack more.
func (s *solver) solve(chosen, tails []int32, shunned int32, slack int64, nodeLimit int) []int32 {
	// A region cannot be paused, so its work is limited too.
	const overhead, mostTicks = 2500, 200_000 * assignment.TicksPerWork
	limit := slack
	for _, tail := range tails {
		limit += s.graph.Cost[chosen[tail]]
	}
	small := s.region.contract(chosen, tails, shunned)
	tree := rcaptree.New(small, small.Relax(), s.options)
	for tree.Tighten(limit); !tree.Done() && tree.Nodes < nodeLimit && tree.Ticks() < mostTicks; {
		tree.Advance()
	}
	s.ticks += overhead + 2*int64(len(chosen)) + 20*int64(small.Arcs()) + tree.Ticks()
	return s.region.expand(tree.Best)
}

// wanderer searches many regions briefly.
type wanderer struct{ *solver }

func (w wanderer) Leave(chosen, tails []int32, slack int64) []int32 {
	const nodeLimit = 30
	return w.solve(chosen, tails, chosen[tails[0]], slack, min(nodeLimit, w.nodeLimit))
}
