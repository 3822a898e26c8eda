package ruinrecreate

import (
	"math/rand/v2"
	"slices"
)

// splitRate is how often a removed string spares a run in its middle, and spareMore how likely that run grows.
const splitRate, spareMore = 0.5, 0.9

// mover ruins and recreates a plan.
type mover struct {
	*plan
	penalties
	allowance
	absences
	settings *settings
	random   *rand.Rand
	// seeds are the customers around which a ruin may be.
	seeds []int32
	// touched lists the routes that have changed, and pending the customers to be inserted.
	touched, pending []int32
	// forced is nowhere, or an optional customer that this move serves at any cost.
	forced int32
	// leeway is by how much an optional customer may fail to pay when it is inserted.
	leeway float64
	// openings is how many customers start a route at any cost. One alone rarely pays for that, but others may follow.
	openings int
	// blanks holds an empty route of each fleet.
	blanks []route

	// thorough says that this move tries all routes. scanned holds the stamp of the last search that tried each.
	thorough          bool
	scanned           []int
	stamp, untilBlink int

	tried, buffer []int32
	keyed         []keyed
	trial         route
	pairing       pairing
	steps         int
}

func newMover(in *instance, s *settings, random *rand.Rand) mover {
	m := mover{plan: newPlan(in), penalties: newPenalties(in), settings: s, random: random, blanks: make([]route, len(in.fleets)), forced: nowhere}
	for k, f := range in.fleets {
		m.blanks[k].fleet = k
		m.blanks[k].refresh(f)
	}
	for c := range in.customers {
		m.seeds = append(m.seeds, int32(c))
	}
	return m
}

func (m *mover) touch(r int32) {
	if !slices.Contains(m.touched, r) {
		m.touched = append(m.touched, r)
	}
}

// ruin removes a string of customers from each of a few routes that pass near a seed. A long route can lose several.
func (m *mover) ruin(seed int32) {
	const longRoute = 3
	longest := min(float64(m.settings.MaxString), float64(len(m.customers))/float64(max(m.vehicles(), 1)))
	strings := int(1 + m.random.Float64()*max(4*float64(m.settings.MeanRemoved)/(1+longest)-1, 1))
	m.tried = m.tried[:0]
	for _, c := range m.customers[seed].near {
		r := m.routeOf[c]
		if r < 0 || (slices.Contains(m.tried, r) && len(m.routes[r].stops) < longRoute*m.settings.MaxString) {
			continue
		}
		m.removeString(r, c, longest)
		if m.tried = append(m.tried, r); len(m.tried) == strings {
			return
		}
	}
}

func (m *mover) removeString(number, c int32, longest float64) {
	r := &m.routes[number]
	f, size := m.fleets[r.fleet], len(r.stops)
	at := r.indexOf(f, c)
	length, spared := min(size, int(1+m.random.Float64()*min(float64(size), longest))), 0
	if length > 1 && length < size && m.random.Float64() < splitRate {
		for spared = 1; length+spared < size && m.random.Float64() < spareMore; {
			spared++
		}
	}
	span := length + spared
	lowest := max(0, at-span+1)
	start := lowest + m.random.IntN(min(at, size-span)-lowest+1)
	sparedFrom := 1 + m.random.IntN(max(1, length-1))
	for i, stop := range r.stops[start:][:span] {
		if i < sparedFrom || i >= sparedFrom+spared {
			m.release(f.customerAt[stop])
		}
	}
	m.closeGaps(number)
}

func (m *mover) removeRoute(number int32) {
	for _, stop := range m.routes[number].stops {
		m.release(m.fleets[m.routes[number].fleet].customerAt[stop])
	}
	m.closeGaps(number)
}

// release makes a customer pending, with its mate. They stay among their route's stops until closeGaps.
func (m *mover) release(c int32) {
	if m.routeOf[c] == nowhere {
		return
	}
	if m.assign(c, nowhere); m.paired && m.customers[c].mate != nowhere {
		m.assign(m.customers[c].mate, nowhere)
		c = m.leader(c)
	}
	m.pending = append(m.pending, c)
}

func (m *mover) closeGaps(number int32) {
	r := &m.routes[number]
	f, kept := m.fleets[r.fleet], r.stops[:0]
	for _, stop := range r.stops {
		if m.routeOf[f.customerAt[stop]] != nowhere {
			kept = append(kept, stop)
		}
	}
	if r.stops = kept; len(kept) == 0 {
		m.used[r.fleet]--
	}
	r.refresh(f)
	m.touch(number)
	m.steps += 20 + 2*r.effort()
}
