package parkloop

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// draft is a plan in which some links may still wait for service.
type draft struct {
	plan
	waiting []int
	cost    float64
}

// mover makes the neighbours of drafts.
type mover struct {
	*survey
	random *rand.Rand
	// touching lists the links at each node.
	touching [][]int
	steps    int
}

func newMover(s *survey, random *rand.Rand) mover {
	m := mover{survey: s, random: random, touching: make([][]int, s.Nodes)}
	for l, link := range s.Links {
		m.touching[link.Tail], m.touching[link.Head] = append(m.touching[link.Tail], l), append(m.touching[link.Head], l)
	}
	return m
}

func (m *mover) work() int {
	steps := m.steps
	for _, w := range m.ways {
		steps += w.steps
	}
	return steps
}

// neighbour takes some links out of a copy of a draft, perhaps changes its loops or lots, and puts the links back.
func (m *mover) neighbour(ctx context.Context, old draft) draft {
	const mostRemoved = 12
	d := draft{plan: old.clone(), waiting: slices.Clone(old.waiting)}
	if m.steps += 100 + 4*len(m.required); len(m.required) > 0 {
		near := m.near(m.required[m.random.IntN(len(m.required))], 1+m.random.IntN(mostRemoved))
		for t := range d.plan {
			d.remove(t, func(l int) bool { return near[l] })
		}
	}
	if len(m.usable) > 0 && len(m.Vehicles) > 1 {
		m.rearrange(&d)
	}
	// The van finds a new place for each lot.
	for _, lot := range d.lots() {
		d.plan[van].visits = slices.DeleteFunc(d.plan[van].visits, func(v visit) bool { return v == lotVisit(lot) })
		m.open(&d, lot)
	}
	m.recreate(ctx, &d)
	if d.plan = d.tidied(); ctx.Err() != nil {
		return draft{cost: math.Inf(1)}
	}
	for t := range d.plan {
		d.cost += m.costOfTrip(&d.plan[t])
	}
	return d
}

// near marks some required links around one, in the order of a search by breadth.
func (m *mover) near(seed, count int) map[int]bool {
	seen := map[int]bool{seed: true}
	for queue := []int{seed}; len(queue) > 0 && count > 1; queue = queue[1:] {
		link := &m.Links[queue[0]]
		for _, l := range slices.Concat(m.touching[link.Tail], m.touching[link.Head]) {
			if m.steps += 5; !seen[l] && count > 1 && m.random.IntN(4) > 0 {
				if seen[l], queue = true, append(queue, l); m.Links[l].Demand > 0 {
					count--
				}
			}
		}
	}
	return seen
}

func (d *draft) remove(t int, leaves func(link int) bool) {
	d.plan[t].visits = slices.DeleteFunc(d.plan[t].visits, func(v visit) bool {
		if v.isLot() || !leaves(arc(v).link()) {
			return false
		}
		d.waiting = append(d.waiting, arc(v).link())
		return true
	})
}

// rearrange now and then empties a trip, starts a loop, gives one to another walker or lot, or moves a lot.
func (m *mover) rearrange(d *draft) {
	t, lot, walker := m.random.IntN(len(d.plan)), m.usable[m.random.IntN(len(m.usable))], 1+m.random.IntN(len(m.Vehicles)-1)
	if lots := d.lots(); len(lots) > 0 && m.random.IntN(2) == 0 {
		lot = lots[m.random.IntN(len(lots))]
	}
	switch kind := m.random.IntN(12); {
	case kind == 0:
		d.remove(t, func(int) bool { return true })
		d.plan = d.tidied()
	case kind <= 2 && m.hasRoom(d, walker, lot):
		d.plan = append(d.plan, trip{vehicle: walker, lot: lot})
		m.open(d, lot)
	case kind == 3 && t != van && m.hasRoom(d, walker, lot):
		m.rehome(d, t, walker, lot)
		m.open(d, lot)
	case kind == 4 && t != van && !slices.Contains(d.lots(), lot):
		from := d.plan[t].lot
		for t := van + 1; t < len(d.plan); t++ {
			if d.plan[t].lot == from {
				m.rehome(d, t, d.plan[t].vehicle, lot)
			}
		}
		d.plan[van].visits[slices.Index(d.plan[van].visits, lotVisit(from))] = lotVisit(lot)
	}
}

// rehome keeps the services that the new walker can do, in their cyclic order, and starts them nearest to the lot.
func (m *mover) rehome(d *draft, t, walker, lot int) {
	loop, load := &d.plan[t], 0.0
	loop.vehicle, loop.lot = walker, lot
	d.remove(t, func(l int) bool {
		load += m.Links[l].Demand
		return !m.canServe(walker, l) || load > m.Vehicles[walker].Capacity
	})
	best, least, w, home := 0, math.Inf(1), m.ways[walker], m.home(loop)
	for k, v := range loop.visits {
		from, to := m.head(arc(loop.visits[(k+len(loop.visits)-1)%len(loop.visits)])), m.tail(arc(v))
		if detour := w.distance(from, home) + w.distance(home, to) - w.distance(from, to); detour < least {
			best, least = k, detour
		}
	}
	loop.visits = slices.Concat(loop.visits[best:], loop.visits[:best])
}

// hasRoom tells whether a walker can have another loop at a lot.
func (m *mover) hasRoom(d *draft, walker, lot int) bool {
	loops, isOpen, lots := 0, false, 0
	for _, t := range d.plan[van+1:] {
		if t.lot == lot && t.vehicle == walker {
			loops++
		}
	}
	for _, v := range d.plan[van].visits {
		if v.isLot() {
			isOpen, lots = isOpen || v.lot() == lot, lots+1
		}
	}
	m.steps += len(d.plan) + len(d.plan[van].visits)/2
	return loops < m.copies[walker] && (isOpen || lots < m.MaxLots)
}
