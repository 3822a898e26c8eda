package parkloop

import (
	"context"
	"math"
	"slices"
)

// insertion puts a visit into a trip before the one at a place.
type insertion struct {
	visit       visit
	trip, place int
	cost        float64
}

func (m *mover) costOfVisit(vehicle int, v visit) float64 {
	if v.isLot() {
		return m.Lots[v.lot()].Cost
	}
	return m.Vehicles[vehicle].Service[arc(v).link()]
}

// costOfTrip is infinite if some way does not exist.
func (m *mover) costOfTrip(t *trip) float64 {
	at, cost, w := m.home(t), m.Vehicles[t.vehicle].Hiring, m.ways[t.vehicle]
	for _, v := range t.visits {
		first, last := m.ends(v)
		cost, at = cost+w.distance(at, first)+m.costOfVisit(t.vehicle, v), last
	}
	return cost + w.distance(at, m.home(t))
}

// cheapest finds the best place for a visit in a trip.
func (m *mover) cheapest(t *trip, v visit) insertion {
	best, w, at := insertion{visit: v, cost: math.Inf(1)}, m.ways[t.vehicle], m.home(t)
	first, last := m.ends(v)
	for place := 0; place <= len(t.visits); place++ {
		next, after := m.home(t), 0
		if place < len(t.visits) {
			next, after = m.ends(t.visits[place])
		}
		if detour := w.distance(at, first) + w.distance(last, next) - w.distance(at, next); detour < best.cost {
			best.place, best.cost = place, detour
		}
		at = after
	}
	m.steps += 2 + len(t.visits)
	best.cost += m.costOfVisit(t.vehicle, v)
	return best
}

// open makes the van stop at a lot, unless it does.
func (m *mover) open(d *draft, lot int) {
	if route := &d.plan[van]; !slices.Contains(route.visits, lotVisit(lot)) {
		route.visits = slices.Insert(route.visits, m.cheapest(route, lotVisit(lot)).place, lotVisit(lot))
	}
}

// recreate serves each waiting link where that is cheapest: in a random order, or the largest demand first.
func (m *mover) recreate(ctx context.Context, d *draft) {
	waiting := d.waiting
	m.random.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
	if d.waiting = nil; m.random.IntN(3) == 0 {
		slices.SortStableFunc(waiting, m.heavierFirst)
	}
	for k, l := range waiting {
		if k%16 == 15 && ctx.Err() != nil {
			return
		}
		best, fresh := m.bestFor(d, l)
		if math.IsInf(best.cost, 1) {
			d.waiting = append(d.waiting, l)
			continue
		}
		if best.trip == len(d.plan) {
			d.plan = append(d.plan, fresh)
			m.open(d, fresh.lot)
		}
		d.plan[best.trip].visits = slices.Insert(d.plan[best.trip].visits, best.place, best.visit)
	}
}

// bestFor returns the best insertion of a link. If its trip does not exist yet, it is to be the fresh one.
func (m *mover) bestFor(d *draft, l int) (best insertion, fresh trip) {
	best.cost = math.Inf(1)
	try := func(t *trip, number int, fixed float64) {
		for a := arc(2 * l); a < arc(2*l+2) && fixed < best.cost; a++ {
			if !m.allows(t.vehicle, a) {
				continue
			}
			if option := m.cheapest(t, visit(a)); option.cost+fixed < best.cost {
				best, fresh = insertion{option.visit, number, option.place, option.cost + fixed}, *t
			}
		}
	}
	for number := range d.plan {
		if t := &d.plan[number]; m.canServe(t.vehicle, l) && m.loadOf(t)+m.Links[l].Demand <= m.Vehicles[t.vehicle].Capacity {
			try(t, number, 0)
		}
	}
	open, lots := d.lots(), m.usable
	if len(open) == m.MaxLots {
		lots = open
	}
	for _, lot := range lots {
		opening := 0.0
		if !slices.Contains(open, lot) {
			opening = m.cheapest(&d.plan[van], lotVisit(lot)).cost
		}
		for walker := van + 1; walker < len(m.Vehicles); walker++ {
			if fixed := opening + m.Vehicles[walker].Hiring; fixed < best.cost && m.canServe(walker, l) && m.hasRoom(d, walker, lot) {
				try(&trip{vehicle: walker, lot: lot}, len(d.plan), fixed)
			}
		}
	}
	return best, fresh
}
