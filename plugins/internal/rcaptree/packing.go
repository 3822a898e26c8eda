package rcaptree

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/binning"
	"github.com/cutprice/cutprice/internal/reach"
)

// packing is the state of the bin-packing reduction.
type packing struct {
	pace
	// load is the least that is consumed between the events of the two arcs at a node.
	load  []float64
	items []int64
}

// lacksReplenishments tells whether the nodes need more paths than any assignment has replenishments.
func (t *Tree) lacksReplenishments() bool {
	const mostItemsForL3 = 200
	g, most := t.graph, reach.Capacity(t.graph.RCAP)
	if most*float64(g.Nodes()+2) > float64(assignment.Unlimited) {
		return false
	}
	items, fit := t.listItems(most)
	if !fit {
		return true
	}
	available := 0
	for _, arc := range t.solver.Chosen() {
		if g.Replenish[arc] {
			available++
		}
	}
	needed := binning.L2(items, int64(most))
	if len(items) > available && len(items) <= mostItemsForL3 {
		needed = binning.L3(items, int64(most))
		t.ticks += 4 * int64(len(items)*len(items))
	}
	return needed > available && !t.mayReplenish(needed)
}

// listItems returns ascending weights, one for each group of nodes that fixed arcs tie to the same path, and whether
// all fit. Nodes on cycles that consume nothing weigh nothing, and so need no path.
func (t *Tree) listItems(most float64) (items []int64, fit bool) {
	g, s, p, nodes := t.graph, t.solver, &t.packing, int32(t.graph.Nodes())
	p.load, p.items = p.load[:0], p.items[:0]
	for range nodes {
		p.load = append(p.load, math.Inf(1))
	}
	for tail := range nodes {
		t.ticks += 3*int64(len(s.Out(tail))) + 20
		for _, arc := range s.Out(tail) {
			p.load[arc.Head] = min(p.load[arc.Head], g.After[arc.ID])
		}
	}
	isTied := func(tail int32) bool { return len(s.Out(tail)) == 1 && !g.Replenish[s.Chosen()[tail]] }
	for first := range nodes {
		if isTied(s.Entering(first)) {
			continue
		}
		node, weight := first, p.load[first]
		for ; isTied(node); node = s.Out(node)[0].Head {
			weight += g.Use(s.Chosen()[node])
		}
		last := math.Inf(1)
		for _, arc := range s.Out(node) {
			last = min(last, g.Before[arc.ID])
		}
		if weight += last; weight > most {
			return nil, false
		}
		if weight >= 1 {
			p.items = append(p.items, int64(weight))
		}
	}
	slices.Sort(p.items)
	return p.items, true
}

// mayReplenish is false if no assignment has that many replenishments.
func (t *Tree) mayReplenish(times int) bool {
	var tails, heads []int32
	var gains []int64
	for tail := range int32(t.graph.Nodes()) {
		for _, arc := range t.solver.Out(tail) {
			tails, heads, gains = append(tails, tail), append(heads, arc.Head), append(gains, 0)
			if t.graph.Replenish[arc.ID] {
				gains[len(gains)-1] = -1
			}
		}
	}
	counter := assignment.NewSolver(t.graph.Nodes(), tails, heads, gains)
	status := counter.Advance(int64(-times), 10*sliceWork)
	t.ticks += counter.Ticks() + 4*int64(len(tails))
	return status != assignment.Exceeded
}
