package ruinrecreate

import (
	"math"
	"slices"
)

const (
	// dragShare is the drag of a short leg, in mean prizes.
	dragShare = 0.15
	// forceRate is how often a move serves a customer whatever that costs, so that its neighbours may follow.
	forceRate = 0.3
	// leewayRate is how often a move lets customers in that do not quite pay.
	leewayRate = 0.2
)

// awardPrizes gives the fleets their prizes, with the profits that were on the arcs into optional customers, and a
// drag if that leaves travel free. It returns the largest prize.
func (in *instance) awardPrizes(arcCosts [][]float64) (largest float64) {
	profits := make([]float64, len(in.customers))
	in.eachArcInto(func(k, arc int, c int32) {
		if in.customers[c].optional {
			profits[c] = max(profits[c], -arcCosts[k][arc])
		}
	})
	free := true
	in.eachArcInto(func(k, arc int, c int32) {
		f := in.fleets[k]
		arcCosts[k][arc] += profits[c]
		free = free && (arcCosts[k][arc] == 0 || f.graph.Tail[arc] == f.graph.Source)
	})
	for c, profit := range profits {
		in.customers[in.leader(int32(c))].prize += profit
	}
	for c := range in.customers {
		in.meanPrize += math.Abs(in.customers[c].prize) / float64(len(in.customers))
	}
	for k, f := range in.fleets {
		f.prizes = make([]float64, f.graph.Vertices)
		for v, c := range f.customerAt {
			if c != nowhere {
				f.prizes[v], largest = in.customers[c].prize, max(largest, math.Abs(in.customers[c].prize))
			}
		}
		if free && len(f.clocks) > 0 {
			f.drag = dragShare * in.meanPrize * f.clocks[0].weight
			for arc, use := range f.clocks[0].use.ofArc {
				arcCosts[k][arc] += f.drag * use
				largest = max(largest, math.Abs(arcCosts[k][arc]))
			}
		}
	}
	return largest
}

func (in *instance) eachArcInto(visit func(fleet, arc int, c int32)) {
	for k, f := range in.fleets {
		for arc, head := range f.graph.Head {
			if c := f.customerAt[head]; c != nowhere {
				visit(k, arc, c)
			}
		}
	}
}

// invite adds optional customers without a route to the pending ones: those near the seed, and a few from anywhere.
func (m *mover) invite(seed int32) {
	const fromAnywhere = 4
	consider := func(c int32) {
		if c = m.leader(c); m.routeOf[c] == nowhere && m.customers[c].optional && !slices.Contains(m.pending, c) {
			m.pending = append(m.pending, c)
		}
	}
	before := len(m.pending)
	most := before + 1 + m.random.IntN(2*m.settings.MeanRemoved)
	for _, c := range m.customers[seed].near {
		if consider(c); len(m.pending) == most {
			break
		}
	}
	if len(m.pending) > before && m.random.Float64() < forceRate {
		m.forced = m.pending[before+m.random.IntN(1+m.random.IntN(len(m.pending)-before))]
	}
	if m.random.Float64() < leewayRate {
		m.leeway = m.random.Float64() * m.meanPrize
	}
	for range fromAnywhere {
		consider(m.seeds[m.random.IntN(len(m.seeds))])
	}
	m.steps += 4 * len(m.customers[seed].near)
}

// worth is what it gains to serve an optional customer, with a sign of 1, or to stop serving it, with -1.
func (m *mover) worth(c int32, sign float64) float64 {
	gain := sign * m.customers[c].prize
	for _, s := range m.customers[c].shares {
		q, level := &m.quotas[s.quota], m.levels[s.quota]
		gain += m.prices[shortfall] * (q.shortfall(level) - q.shortfall(level+sign*s.amount))
	}
	return gain
}

// shed takes the customers that do not pay off a route, the worst first.
func (m *mover) shed(number int32) {
	for r := &m.routes[number]; len(r.stops) > 0; {
		f, worst, most := m.fleets[r.fleet], nowhere, 0.0
		if len(r.stops) == 1 && (m.used[r.fleet] <= f.graph.MinPaths || m.vehicles() <= m.fewest) {
			return
		}
		// Drag alone is no reason to give up a prize.
		if f.drag > 0 && r.excess+r.delay == 0 && len(r.stops) > 1 {
			return
		}
		for i, stop := range r.stops {
			if c := f.customerAt[stop]; m.customers[c].optional && m.customers[c].mate == nowhere && c != m.forced {
				if gain := m.saving(f, r, i) + m.worth(c, -1); gain > most {
					worst, most = i, gain
				}
			}
		}
		if m.steps += 12 * len(r.stops); worst == nowhere {
			return
		}
		m.release(f.customerAt[r.stops[worst]])
		m.closeGaps(number)
	}
}

// saving is what a route's travel and faults cost less without a stop.
func (m *mover) saving(f *fleet, r *route, i int) float64 {
	saving := r.legs[i] + r.legs[i+1] + m.prices[overload]*r.excess + m.prices[lateness]*r.delay
	if len(r.stops) == 1 {
		return saving
	}
	before, _ := r.ends(f, i)
	_, after := r.ends(f, i+1)
	if r.delay > 0 {
		saving -= m.prices[lateness] * r.delayJoined(f, i, r, i+1)
	}
	return saving - f.costs.at(before, after) - m.prices[overload]*f.excess(r.load-f.weights[r.stops[i]])
}
