package ruinrecreate

import (
	"math"
	"slices"
)

// crossRate is how often two ruined routes of a fleet with twins swap their tails.
const crossRate = 0.3

// cross swaps the tails of the first two ruined routes where that is cheapest, but for some noise. Two walks that meet
// at a street corner can do so for nothing, and no removal of short strings gets there.
func (m *mover) cross(noise float64) {
	if len(m.touched) < 2 {
		return
	}
	first, second := &m.routes[m.touched[0]], &m.routes[m.touched[1]]
	f := m.fleets[first.fleet]
	if f.twins == nil || !f.costs.dense || first.fleet != second.fleet || len(first.stops) == 0 || len(second.stops) == 0 || m.random.Float64() >= crossRate {
		return
	}
	if m.random.IntN(2) == 0 {
		slices.Reverse(second.stops)
		second.orient(f)
	}
	i, j := m.cheapestCrossing(f, first, second, noise)
	m.pending = append(m.pending[:0], first.stops[i:]...)
	first.stops = append(first.stops[:i], second.stops[j:]...)
	second.stops = append(second.stops[:j], m.pending...)
	for _, number := range m.touched[:2] {
		r := &m.routes[number]
		for _, stop := range r.stops {
			m.routeOf[f.graph.VertexSet[stop]] = number
		}
		if r.orient(f); len(r.stops) == 0 {
			m.used[r.fleet]--
		}
	}
	m.steps += 30 * len(first.turns) * len(second.turns)
}

// cheapestCrossing returns how many stops each route keeps.
func (m *mover) cheapestCrossing(f *fleet, first, second *route, noise float64) (kept, otherKept int) {
	least, head := math.Inf(1), 0.0
	for i := range first.legs {
		otherHead := 0.0
		for j := range second.legs {
			cost := m.penalty * (f.excess(head+second.load-otherHead) + f.excess(otherHead+first.load-head))
			if whole := i+j == 0 || i+j == len(first.stops)+len(second.stops); !whole && cost < least {
				if cost += f.joined(&first.turns[i], &second.turns[j+1]) + f.joined(&second.turns[j], &first.turns[i+1]); cost < least {
					if cost += noise * m.random.Float64(); cost < least {
						least, kept, otherKept = cost, i, j
					}
				}
			}
			otherHead += f.weights[second.turns[j+1].vertices[0]]
		}
		head += f.weights[first.turns[i+1].vertices[0]]
	}
	return kept, otherKept
}

// joined is the cost of a route that is one up to a stop, and another from a stop on.
func (f *fleet) joined(a, b *turn) float64 {
	c00, c01, c10, c11 := f.between(a, b)
	return min(a.before[0]+min(c00+b.after[0], c01+b.after[1]), a.before[1]+min(c10+b.after[0], c11+b.after[1]))
}
