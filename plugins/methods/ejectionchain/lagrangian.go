package ejectionchain

import (
	"cmp"
	"math"
	"slices"
)

// lagrangian puts prices on the capacities, by a subgradient method. At the best prices its bound is that of the
// linear relaxation.
type lagrangian struct {
	*instance
	// prices are the best so far, and bound is their bound, less its rounding error.
	prices []float64
	bound  float64

	trial, direction, loads []float64
	// meanUses puts the agents on one scale.
	meanUses []float64
	// spread is the mean difference between a task's dearest and cheapest offer, or 1 if there is none.
	spread, stride float64
	rounds, idle   int
	// ceiling exceeds the cost of every solution, so a bound above it proves that there is none.
	ceiling float64
}

func newLagrangian(in *instance) *lagrangian {
	zeros := func() []float64 { return make([]float64, len(in.agents)) }
	l := &lagrangian{instance: in, bound: math.Inf(-1), prices: zeros(), trial: zeros(), direction: zeros(), loads: zeros(), meanUses: zeros()}
	for _, offers := range in.offers {
		least, most := math.Inf(1), math.Inf(-1)
		for _, o := range offers {
			least, most = min(least, o.cost), max(most, o.cost)
			l.meanUses[o.agent] += o.use / float64(len(in.agents[o.agent].skips))
		}
		l.ceiling += 2 * math.Abs(most)
		l.spread += (most - least) / float64(len(in.offers))
	}
	for a, use := range l.meanUses {
		l.meanUses[a] = cmp.Or(use, 1)
	}
	l.spread = cmp.Or(l.spread, 1)
	l.stride, l.ceiling = l.spread/4, l.ceiling+2*math.Abs(in.model.Offset)+l.spread
	return l
}

func (l *lagrangian) isDone() bool {
	// Large instances get fewer rounds, because the first solution waits for them.
	const fewestRounds, mostRounds, mostOffers, leastStride = 150, 1000, 50_000_000, 1e-5
	return l.rounds >= min(max(mostOffers/len(l.taskOf), fewestRounds), mostRounds) || l.stride < leastStride*l.spread/float64(len(l.offers))
}

// round evaluates the trial prices and moves them.
func (l *lagrangian) round() {
	const patience, shrink, grow, momentum = 8, 0.6, 1.05, 0.7
	l.rounds++
	if bound := l.evaluate(); bound > l.bound {
		l.bound, l.idle, l.stride = bound, 0, l.stride*grow
		copy(l.prices, l.trial)
	} else if l.idle++; l.idle == patience {
		l.idle, l.stride = 0, l.stride*shrink
	}
	if l.bound > l.ceiling {
		l.bound, l.stride = math.Inf(1), 0
	}
	norm := 0.0
	for a, load := range l.loads {
		l.direction[a] = momentum*l.direction[a] + (load-l.agents[a].capacity)/l.meanUses[a]
		if l.trial[a] == 0 {
			l.direction[a] = max(0, l.direction[a])
		}
		norm += l.direction[a] * l.direction[a]
	}
	if norm == 0 {
		l.stride = 0
		return
	}
	for a, slope := range l.direction {
		l.trial[a] = max(0, l.trial[a]+l.stride*slope/math.Sqrt(norm)/l.meanUses[a])
	}
}

// evaluate gives each task its best offer at the trial prices.
func (l *lagrangian) evaluate() float64 {
	clear(l.loads)
	bound, size := l.model.Offset, math.Abs(l.model.Offset)
	for _, offers := range l.offers {
		best, least := &offers[0], math.Inf(1)
		for i := range offers {
			if o := &offers[i]; o.cost+l.trial[o.agent]*o.use < least {
				best, least = o, o.cost+l.trial[o.agent]*o.use
			}
		}
		l.loads[best.agent] += best.use
		bound, size = bound+least, size+math.Abs(least)
	}
	// No offer that fits has a priced use above its agent's worth. The margin also covers the slack of inexact uses.
	for a, price := range l.trial {
		worth := price * l.agents[a].capacity
		bound, size = bound-worth, size+worth
	}
	return bound - size*(slack+float64(len(l.offers)+len(l.agents))*0x1p-50)
}

// rankOffers sets the reduced costs, and sorts each task's offers by them.
func (l *lagrangian) rankOffers() {
	for _, offers := range l.offers {
		for i := range offers {
			offers[i].reduced = offers[i].cost + l.prices[offers[i].agent]*offers[i].use
		}
		slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(a.reduced, b.reduced) })
		for i := range slices.Backward(offers) {
			offers[i].reduced -= offers[0].reduced
		}
	}
}
