package ruinrecreate

import (
	"math"
	"slices"
)

// Two ruined routes swap their tails at one rate if the fleet has twins, and at another if not.
const streetCrossRate, crossRate = 0.3, 0.1

// reverseRate is how often a move begins by turning a part of a route round.
const reverseRate = 0.05

// cross swaps the tails of the first two ruined routes where that is cheapest, but for some noise. Two walks that meet
// at a street corner can do so for nothing, and no removal of short strings gets there.
func (m *mover) cross(noise float64) {
	if len(m.touched) < 2 || m.paired {
		return
	}
	first, second := &m.routes[m.touched[0]], &m.routes[m.touched[1]]
	f, rate := m.fleets[first.fleet], crossRate
	if f.twins != nil {
		rate = streetCrossRate
	}
	if !f.costs.dense || first.fleet != second.fleet || len(first.stops) == 0 || len(second.stops) == 0 || m.random.Float64() >= rate {
		return
	}
	if m.reversible && m.random.IntN(2) == 0 {
		slices.Reverse(second.stops)
		second.refresh(f)
	}
	i, j := m.cheapestCrossing(f, first, second, noise)
	m.buffer = append(m.buffer[:0], first.stops[i:]...)
	first.stops = append(first.stops[:i], second.stops[j:]...)
	second.stops = append(second.stops[:j], m.buffer...)
	for _, number := range m.touched[:2] {
		m.mark(&m.routes[number], number)
		m.closeGaps(number)
	}
}

// cheapestCrossing returns how many stops each route keeps.
func (m *mover) cheapestCrossing(f *fleet, first, second *route, noise float64) (kept, otherKept int) {
	least, head := math.Inf(1), 0.0
	for i := range first.legs {
		otherHead := 0.0
		for j := range second.legs {
			cost := m.prices[overload] * (f.excess(head+second.load-otherHead) + f.excess(otherHead+first.load-head))
			if whole := i+j == 0 || i+j == len(first.stops)+len(second.stops); !whole && cost < least {
				if cost += m.joined(f, first, i, second, j) + m.joined(f, second, j, first, i); cost < least {
					if cost += noise * m.random.Float64(); cost < least {
						least, kept, otherKept = cost, i, j
					}
				}
			}
			if j < len(second.stops) {
				otherHead += f.weights[second.stops[j]]
			}
		}
		if m.steps += 4 * len(second.legs); i < len(first.stops) {
			head += f.weights[first.stops[i]]
		}
	}
	return kept, otherKept
}

// joined is the cost of a route that is one up to a leg and another from a leg on, but for parts that add up to the
// same in every crossing.
func (m *mover) joined(f *fleet, r *route, leg int, other *route, otherLeg int) float64 {
	if m.steps += 15; f.twins != nil {
		a, b := &r.turns[leg], &other.turns[otherLeg+1]
		c00, c01, c10, c11 := f.between(a, b)
		return min(a.before[0]+min(c00+b.after[0], c01+b.after[1]), a.before[1]+min(c10+b.after[0], c11+b.after[1])) - r.cost
	}
	before, _ := r.ends(f, leg)
	_, after := other.ends(f, otherLeg)
	if leg == 0 && otherLeg == len(other.stops) {
		return -r.legs[leg]
	}
	return f.costs.at(before, after) - r.legs[leg] + m.prices[lateness]*r.delayJoined(f, leg, other, otherLeg)
}

// isSymmetric looks only at the legs between customers and their nearest, which is enough to guide the search.
func (in *instance) isSymmetric() bool {
	f := in.fleets[0]
	for c := range in.customers {
		if near := in.customers[c].near; len(near) > 1 && len(f.stops[c]) > 0 && len(f.stops[near[1]]) > 0 {
			if a, b := f.stops[c][0], f.stops[near[1]][0]; f.costs.at(a, b) != f.costs.at(b, a) {
				return false
			}
		}
	}
	return true
}

// reverse now and then turns the part of a route round that lies between a seed and a near customer, so that they meet.
func (m *mover) reverse(seed int32) {
	const nearest = 8
	number, near := m.routeOf[seed], m.customers[seed].near
	if number < 0 || !m.reversible || len(m.routes[number].stops) <= m.settings.MaxString || m.random.Float64() >= reverseRate {
		return
	}
	r := &m.routes[number]
	f, other := m.fleets[r.fleet], near[m.random.IntN(min(len(near), nearest))]
	if m.routeOf[other] != number || f.twins != nil {
		return
	}
	i, j, shift := r.indexOf(f, seed), r.indexOf(f, other), m.random.IntN(2)
	slices.Reverse(r.stops[min(i, j)+shift : max(i, j)+shift])
	m.closeGaps(number)
}
