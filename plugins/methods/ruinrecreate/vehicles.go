package ruinrecreate

import (
	"math"
	"slices"
)

// openRate is how often a move opens a route at any cost, and tradeRate how often it trades between fleets.
const openRate, tradeRate = 0.02, 0.3

// allowance takes the number of vehicles out of a run's hands where one costs far more than a leg. Otherwise any
// fault would be worth the saving of a vehicle.
type allowance struct {
	// paid vehicles are charged the fee whether they are used or not. If strict there are no others.
	paid   int
	fee    float64
	strict bool
}

// idle is the fee for the paid vehicles that are not used.
func (m *mover) idle() float64 {
	if m.paid == 0 {
		return 0
	}
	return m.fee * float64(max(0, m.paid-m.vehicles()))
}

// canSpareVehicle is false if the fleets' limits or the loads rule out a plan with one route less.
func (p *plan) canSpareVehicle() bool {
	least, capacity, load := 0, 0.0, 0.0
	for _, f := range p.fleets {
		least, capacity = least+f.graph.MinPaths, max(capacity, f.capacity)
	}
	for i := range p.routes {
		load += p.routes[i].load
	}
	fewer := p.vehicles() - 1
	return fewer >= max(least, p.fewest, 1) && load <= float64(fewer)*capacity
}

// trim removes short routes until the paid vehicles suffice.
func (m *mover) trim() {
	for m.paid > 0 && m.vehicles() > m.paid {
		shortest, least := int32(nowhere), math.Inf(1)
		for number := range m.routes {
			if size := float64(len(m.routes[number].stops)) * (1 + m.random.Float64()); size > 0 && size < least {
				shortest, least = int32(number), size
			}
		}
		m.removeRoute(shortest)
	}
}

// shuffleVehicles now and then trades vehicles: it dissolves a ruined route, gives one to another fleet, and has new
// ones opened, in any combination. One step alone rarely pays where a large vehicle could replace two small ones.
func (m *mover) shuffleVehicles() {
	if m.random.Float64() < openRate {
		m.openings++
	}
	if len(m.fleets) == 1 || len(m.touched) == 0 || m.random.Float64() >= tradeRate {
		return
	}
	const dissolving, retyping, opening = 1, 2, 4
	ruined, steps := len(m.touched), 1+m.random.IntN(7)
	first := m.random.IntN(ruined)
	if steps&dissolving != 0 && len(m.routes[m.touched[first]].stops) > 0 {
		m.removeRoute(m.touched[first])
	}
	if number := m.touched[(first+1)%ruined]; steps&retyping != 0 && len(m.routes[number].stops) > 0 {
		m.retype(number)
	}
	if steps&opening != 0 {
		m.openings += 1 + m.random.IntN(3)/2
	}
}

// retype gives a route to a random other fleet, in exchange for one of that fleet's if need be.
func (m *mover) retype(number int32) {
	old := m.routes[number].fleet
	k := (old + 1 + m.random.IntN(len(m.fleets)-1)) % len(m.fleets)
	if m.canShift(old, k) && m.random.IntN(4) > 0 {
		m.force(number, k)
		return
	}
	first := m.random.IntN(len(m.routes))
	for i := range m.routes {
		other := int32((first + i) % len(m.routes))
		if r := &m.routes[other]; r.fleet == k && len(r.stops) > 0 && m.translate(r, old) && m.force(number, k) {
			m.force(other, old)
			return
		}
	}
}

func (m *mover) canShift(from, to int) bool {
	return m.used[to] < m.fleets[to].graph.MaxPaths && m.used[from] > m.fleets[from].graph.MinPaths
}

// force gives a route to a fleet, and removes a string of customers if they do not fit.
func (m *mover) force(number int32, k int) bool {
	r, f := &m.routes[number], m.fleets[k]
	if !m.translate(r, k) {
		return false
	}
	m.trial.refresh(f)
	if m.takeTrial(number); r.excess > 0 {
		for i, load, left := m.random.IntN(len(r.stops)), r.load, len(r.stops); load > f.capacity && left > 0; i, left = (i+1)%len(r.stops), left-1 {
			load -= f.weights[r.stops[i]]
			m.release(f.customerAt[r.stops[i]])
		}
		m.closeGaps(number)
	}
	return true
}

// refit gives a route to the fleet that serves it cheapest.
func (m *mover) refit(number int32) {
	r := &m.routes[number]
	for k, f := range m.fleets {
		if k == r.fleet || len(r.stops) == 0 || !m.canShift(r.fleet, k) {
			continue
		}
		if value := m.valueOf(r); (f.prizes != nil || f.fixed+m.prices[overload]*f.excess(r.load) < value) && m.translate(r, k) {
			if m.trial.refresh(f); m.valueOf(&m.trial) < value {
				m.takeTrial(number)
			}
		}
	}
}

func (m *mover) valueOf(r *route) float64 {
	return r.cost + m.prices[overload]*r.excess + m.prices[lateness]*r.delay
}

// translate gives the trial a route's customers in another fleet, if that can serve them. Where the order is free, the
// depot goes where it is cheapest.
func (m *mover) translate(r *route, k int) bool {
	f, stops := m.fleets[k], m.trial.stops[:0]
	for _, stop := range r.stops {
		choices := f.stops[m.fleets[r.fleet].customerAt[stop]]
		if len(choices) == 0 {
			return false
		}
		stops = append(stops, choices[0])
	}
	m.trial.fleet, m.trial.stops, m.steps = k, stops, m.steps+20+3*r.effort()
	if m.paired || m.windows {
		return true
	}
	first, least, before := 0, math.Inf(1), stops[len(stops)-1]
	for i, stop := range stops {
		cost := f.costs.at(before, f.graph.Sink) + f.costs.at(f.graph.Source, stop) - f.costs.at(before, stop)
		if before = stop; cost < least {
			first, least = i, cost
		}
	}
	slices.Reverse(stops[:first])
	slices.Reverse(stops[first:])
	slices.Reverse(stops)
	return true
}

func (m *mover) takeTrial(number int32) {
	r := &m.routes[number]
	m.used[r.fleet]--
	m.used[m.trial.fleet]++
	*r, m.trial = m.trial, *r
	m.touch(number)
}
