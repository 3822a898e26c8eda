package anneal

import (
	"math"
	"slices"
)

const longestExchange = 3

// exchange gives each of its first count tails the head of the next, and the last one that of the first.
type exchange struct {
	count                 int
	tails, heads, options [longestExchange]int32
}

// touched describes the paths that an exchange cuts.
type touched struct {
	excess float64
	broken int
	// apart says that no path is cut twice, so that estimates are exact.
	apart bool
}

func (p *plan) touchedBy(e *exchange) touched {
	var list [2 * longestExchange]int32
	t, paths := touched{apart: true}, list[:0]
	note := func(node int32) {
		at := &p.places[node]
		if t.apart = t.apart && !at.bare; slices.Contains(paths, at.path) {
			t.apart = false
			return
		}
		if paths = append(paths, at.path); p.excess[at.path] > 0 {
			t.excess, t.broken = t.excess+p.excess[at.path], t.broken+1
		}
	}
	for _, tail := range e.tails[:e.count] {
		note(tail)
		if o := &p.options[p.next[tail]]; o.replenish {
			note(o.head)
		}
	}
	return t
}

// try makes an exchange if the cost plus weight times the excess rises by at most allowed.
func (p *plan) try(e *exchange, weight, allowed float64) bool {
	var pairs [longestExchange]pair
	old, least, relief := 0.0, 0.0, 0.0
	for i, tail := range e.tails[:e.count] {
		e.heads[i] = p.after(e.tails[(i+1)%e.count])
		if pairs[i] = p.pair(tail, e.heads[i]); pairs[i].first == pairs[i].end {
			return false
		}
		old, least = old+p.options[p.next[tail]].cost, least+float64(pairs[i].cheapest)
		relief += p.excess[p.places[tail].path] + p.excess[p.places[e.heads[i]].path]
	}
	if least-old-weight*relief > allowed {
		return false
	}
	before, rise, excess := p.touchedBy(e), -old, 0.0
	for i, tail := range e.tails[:e.count] {
		e.options[i] = p.best(tail, pairs[i], weight)
		o := &p.options[e.options[i]]
		rise, excess = rise+o.cost, excess+p.estimate(tail, o)
	}
	if p.steps += 4; !before.apart {
		excess = 0
	}
	if rise+weight*(excess-before.excess) > allowed {
		return false
	}
	broken := p.broken
	p.broken -= before.broken
	if excess = p.swap(e); rise+weight*(excess-before.excess) > allowed {
		p.swap(e)
		p.broken = broken
		return false
	}
	p.cost += rise
	return true
}

// best chooses among parallel options. A replenishment wins a draw, since it leaves more room.
func (p *plan) best(tail int32, parallel pair, weight float64) int32 {
	// A weight that has overflowed leaves no value to compare.
	least, chosen := math.Inf(1), parallel.first
	for i := parallel.first; i < parallel.end; i++ {
		o := &p.options[i]
		if value := o.cost + weight*p.estimate(tail, o); value < least || (value == least && o.replenish) {
			least, chosen = value, i
		}
	}
	return chosen
}

// swap trades the options of an exchange for those in the plan, and returns the excess of the paths that this makes.
func (p *plan) swap(e *exchange) (excess float64) {
	for i, tail := range e.tails[:e.count] {
		old := p.next[tail]
		p.link(tail, e.options[i])
		e.options[i] = old
	}
	p.pass++
	for i, tail := range e.tails[:e.count] {
		excess += p.survey(tail) + p.survey(e.heads[i])
	}
	return excess
}
