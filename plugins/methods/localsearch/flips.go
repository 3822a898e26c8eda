package localsearch

import (
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/plugins/internal/hungarian"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
)

// flips applies an alternating cycle piece by piece. A flip puts in one of its entering arcs, and gives the head that
// this vacates to the tail that loses its own, by a closing arc. Where the graph has none, a gap stays for a later flip.
type flips struct {
	graph *rcapgraph.Graph
	// trial is the assignment on the way, with None at each gap. It costs change more than the start.
	trial  []int32
	gaps   int
	change int64
	// links has an entry for each tail of the cycle.
	links []link

	best       []int32
	bestChange int64
	ticks      int64
}

// link is a tail with the head that it has now, and the arc that it is to get.
type link struct{ tail, head, goal int32 }

func newFlips(g *rcapgraph.Graph) hungarian.Neighbourhood { return &flips{graph: g} }

func (f *flips) Ticks() int64 { return f.ticks }

// Improve returns the best solution on the way of the cheapest flips first, and on that of the dearest first.
func (f *flips) Improve(chosen, cycle []int32) []int32 {
	g := f.graph
	f.best, f.bestChange = nil, 0
	for _, greedy := range []bool{true, false} {
		f.trial, f.gaps, f.change, f.links = append(f.trial[:0], chosen...), 0, 0, f.links[:0]
		for _, arc := range cycle {
			f.links = append(f.links, link{tail: g.Tail[arc], head: g.Head[chosen[g.Tail[arc]]], goal: arc})
		}
		for next := f.choose(greedy); next != nil; next = f.choose(greedy) {
			f.flip(next)
		}
	}
	return f.best
}

// choose returns nil once the whole cycle is applied. A flip that leaves a gap counts as the dearest.
func (f *flips) choose(greedy bool) (choice *link) {
	var chosenPrice int64
	for i := range f.links {
		l := &f.links[i]
		if f.trial[l.tail] == l.goal {
			continue
		}
		price := f.cost(l.goal) - f.cost(f.trial[l.tail])
		if other := f.holder(l); other != l {
			closing := f.cheapest(other.tail, l.head)
			if price += f.cost(closing) - f.cost(f.trial[other.tail]); closing == assignment.None {
				price = assignment.Unlimited
			}
		}
		if choice == nil || (price < chosenPrice) == greedy {
			choice, chosenPrice = l, price
		}
		f.ticks += 15 + int64(len(f.links))/2
	}
	return choice
}

// holder returns the link that has the head that this one is to get.
func (f *flips) holder(l *link) *link {
	head := f.graph.Head[l.goal]
	return &f.links[slices.IndexFunc(f.links, func(other link) bool { return other.head == head })]
}

// flip looks at each parallel closing arc, and goes on with the cheapest.
func (f *flips) flip(l *link) {
	other := f.holder(l)
	if f.set(l.tail, l.goal); other == l {
		f.consider()
		return
	}
	l.head, other.head = other.head, l.head
	for _, closing := range f.graph.Between(other.tail, other.head) {
		f.set(other.tail, closing)
		f.consider()
	}
	f.set(other.tail, f.cheapest(other.tail, other.head))
}

func (f *flips) set(tail, arc int32) {
	if f.trial[tail] == assignment.None {
		f.gaps--
	}
	if arc == assignment.None {
		f.gaps++
	}
	f.change, f.trial[tail] = f.change+f.cost(arc)-f.cost(f.trial[tail]), arc
}

func (f *flips) consider() {
	if f.gaps > 0 || f.change >= f.bestChange {
		return
	}
	if f.ticks += 2 * int64(len(f.trial)); !f.graph.Feasible(f.trial) {
		return
	}
	f.best, f.bestChange = f.best[:0], f.change
	for _, l := range f.links {
		f.best = append(f.best, f.trial[l.tail])
	}
}

func (f *flips) cheapest(tail, head int32) int32 {
	best := assignment.None
	for _, arc := range f.graph.Between(tail, head) {
		if best == assignment.None || f.cost(arc) < f.cost(best) {
			best = arc
		}
	}
	return best
}

func (f *flips) cost(arc int32) int64 {
	if arc == assignment.None {
		return 0
	}
	return f.graph.Cost[arc]
}
