package ruinrecreate

import (
	"math"
	"slices"
)

const (
	// blinkRate is how often the best place so far is overlooked.
	blinkRate = 0.01
	// A search for a place begins with the routes of reach neighbours. At thoroughRate it always goes on to all others.
	reach, thoroughRate = 20, 0.1
)

// recreate inserts the pending and the unserved customers one by one, each at its cheapest place.
func (m *mover) recreate() {
	m.pending, m.unserved = append(m.pending, m.unserved...), m.unserved[:0]
	m.sortPending()
	if i := slices.Index(m.pending, m.forced); i > 0 {
		m.pending[0], m.pending[i] = m.pending[i], m.pending[0]
	}
	m.thorough = m.random.Float64() < thoroughRate
	for _, c := range m.pending {
		best := place{vertex: nowhere, cost: math.Inf(1)}
		if m.counts != nil {
			best.cost = m.forbidden / 2
		}
		if m.customers[c].optional {
			if best.cost = m.worth(c, 1) + m.leeway; c == m.forced {
				best.cost = m.forbidden / 2
			}
		}
		if m.openings > 0 {
			m.openings--
			m.scanBlank(m.random.IntN(len(m.fleets)), c, -m.forbidden/4, &best)
		}
		if best.vertex == nowhere {
			m.findPlace(c, &best)
		}
		if best.vertex != nowhere {
			m.insert(c, best)
		} else if !m.customers[c].optional {
			m.unserved = append(m.unserved, c)
		}
	}
	for i := 0; m.optional && i < len(m.touched); i++ {
		m.shed(m.touched[i])
	}
	m.pending, m.forced, m.openings, m.leeway = m.pending[:0], nowhere, 0, 0
}

// place is a leg of a route, or of a new one of a fleet, and what inserting a vertex there costs. A pickup's delivery
// goes into the same or a later leg.
type place struct {
	route, vertex           int32
	fleet, leg, deliveryLeg int
	cost                    float64
}

// notices is false when the search blinks, which it does only once it has a sound place.
func (m *mover) notices(best *place) bool {
	if best.vertex == nowhere || best.cost > m.forbidden/4 {
		return true
	}
	if m.untilBlink--; m.untilBlink >= 0 {
		return true
	}
	m.untilBlink = int(m.random.ExpFloat64() / blinkRate)
	return false
}

// findPlace looks for a place that costs less than best.
func (m *mover) findPlace(c int32, best *place) {
	customer, settled := &m.customers[c], false
	m.stamp++
	for len(m.scanned) < len(m.routes) {
		m.scanned = append(m.scanned, 0)
	}
	// The nearest routes come first, and mostly have a place that those of farther customers are unlikely to beat.
	near, dense := customer.near[1:], m.fleets[0].costs.dense
	if dense {
		near = near[:min(len(near), reach)]
	} else {
		m.steps += 500 * (1 + len(m.fleets[0].clocks))
	}
	for i, other := range near {
		if m.steps += 3; best.cost < customer.distances[i] && !m.thorough {
			settled = true
			break
		}
		if r := m.routeOf[other]; r >= 0 && m.scanned[r] != m.stamp {
			m.scanned[r] = m.stamp
			m.scan(&m.routes[r], r, c, 0, best)
		}
	}
	for k := range m.fleets {
		m.scanBlank(k, c, 0, best)
	}
	// A sparse graph has no arcs to the other routes.
	if settled || (!dense && best.cost < m.forbidden/4) {
		return
	}
	for r := range int32(len(m.routes)) {
		if len(m.routes[r].stops) > 0 && m.scanned[r] != m.stamp {
			m.scan(&m.routes[r], r, c, 0, best)
		}
	}
}

// scanBlank tries a new route, if the fleet has one to spare.
func (m *mover) scanBlank(k int, c int32, extra float64, best *place) {
	g, vehicles := m.fleets[k].graph, m.vehicles()
	if m.used[k] >= g.MaxPaths || vehicles >= m.most {
		return
	}
	switch {
	case m.used[k] < g.MinPaths:
		extra = -2 * m.forbidden
	case vehicles < m.fewest:
		extra = -m.forbidden
	case vehicles < m.paid:
		extra -= m.fee
	case m.strict || (m.paid > 0 && extra < 0):
		return
	}
	m.scan(&m.blanks[k], nowhere, c, extra, best)
}

// scan looks for a better place in one route.
func (m *mover) scan(r *route, number, c int32, extra float64, best *place) {
	f := m.fleets[r.fleet]
	if f.twins != nil {
		m.scanTurning(r, number, c, extra, best)
		return
	}
	for _, vertex := range f.stops[c] {
		if f.deliveries != nil && f.deliveries[vertex] != nowhere {
			m.scanPair(r, number, vertex, extra, best)
			continue
		}
		base := extra + m.prices[overload]*(f.excess(r.load+f.weights[vertex])-r.excess)
		if m.steps += 5; base > 0 && base >= best.cost {
			continue
		}
		base -= m.prices[lateness] * r.delay
		from, to := f.costs.around(vertex)
		for leg := 0; ; leg++ {
			var cost float64
			if leg, cost = r.nextDetour(f, from, to, leg, best.cost-base); leg == len(r.legs) {
				break
			}
			if cost, m.steps = cost+base, m.steps+6+8*len(f.clocks); len(f.clocks) > 0 {
				cost += m.prices[lateness] * r.delayWith(f, leg, vertex)
			}
			if cost < best.cost && m.notices(best) {
				*best = place{route: number, vertex: vertex, fleet: r.fleet, leg: leg, cost: cost}
			}
		}
		m.steps += 8 + len(r.legs)
	}
}

// nextDetour returns the first leg from one on where the detour through a vertex is below a limit, or the number of legs.
// This is the hottest loop, and stands alone so that all it needs stays in registers.
func (r *route) nextDetour(f *fleet, from, to []float64, leg int, limit float64) (found int, detour float64) {
	stops, legs := r.stops, r.legs
	if leg > len(stops) {
		return leg, 0
	}
	from, arrival := from[:len(to)], to[f.graph.Source]
	if leg > 0 {
		arrival = to[stops[leg-1]]
	}
	for legs = legs[:len(stops)+1]; uint(leg) < uint(len(stops)); leg++ {
		stop := stops[leg]
		if detour = arrival + from[stop] - legs[leg]; detour < limit {
			return leg, detour
		}
		arrival = to[stop]
	}
	if detour = arrival + from[f.graph.Sink] - legs[leg]; detour < limit {
		return leg, detour
	}
	return leg + 1, 0
}

func (m *mover) insert(c int32, at place) {
	if at.route == nowhere {
		at.route = int32(slices.IndexFunc(m.routes, func(r route) bool { return len(r.stops) == 0 }))
		if at.route == nowhere {
			at.route, m.routes = int32(len(m.routes)), append(m.routes, route{})
		}
		m.routes[at.route].copyFrom(&m.blanks[at.fleet])
		m.used[at.fleet]++
	}
	r, f := &m.routes[at.route], m.fleets[at.fleet]
	if m.assign(c, at.route); f.twins != nil {
		r.stops = slices.Insert(r.stops, at.leg, at.vertex)
		r.orient(f)
	} else {
		if r.splice(f, at.leg, at.vertex); m.customers[c].mate != nowhere {
			r.splice(f, at.deliveryLeg+1, f.deliveries[at.vertex])
			m.assign(m.customers[c].mate, at.route)
		}
		r.addUp(f)
	}
	m.touch(at.route)
	m.steps += 40 + r.effort()
}
