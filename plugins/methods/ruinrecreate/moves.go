package ruinrecreate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// splitRate is how often a removed string spares a run in its middle, and spareMore how likely that run grows.
	splitRate, spareMore = 0.5, 0.9
	// blinkRate is how often the best place so far is overlooked.
	blinkRate = 0.01
	// scannedRoutes is the most routes of which all are tried. Beyond it only the neighbours' are.
	scannedRoutes = 100
)

// mover ruins and recreates a plan.
type mover struct {
	*plan
	settings *settings
	random   *rand.Rand
	// penalty is the price of a unit of excess load.
	penalty float64
	// touched lists the routes that have changed.
	touched []int32
	// blanks holds an empty route of each fleet.
	blanks  []route
	pending []int32
	tried   []int32
	steps   int
}

func (m *mover) touch(r int32) {
	if !slices.Contains(m.touched, r) {
		m.touched = append(m.touched, r)
	}
}

// ruin removes a string of customers from each of a few routes that pass near a random customer.
func (m *mover) ruin() {
	routes := 0
	for _, used := range m.used {
		routes += used
	}
	longest := min(float64(m.settings.MaxString), float64(len(m.customers))/float64(max(routes, 1)))
	strings := int(1 + m.random.Float64()*max(4*float64(m.settings.MeanRemoved)/(1+longest)-1, 1))
	for _, c := range m.customers[m.random.IntN(len(m.customers))].near {
		if r := m.routeOf[c]; r != nowhere && !slices.Contains(m.touched, r) {
			m.removeString(r, c, longest)
			if m.touched = append(m.touched, r); len(m.touched) == strings {
				return
			}
		}
	}
}

func (m *mover) removeString(number, c int32, longest float64) {
	r := &m.routes[number]
	f, size := m.fleets[r.fleet], len(r.stops)
	at := slices.IndexFunc(r.stops, func(stop int32) bool { return f.graph.VertexSet[stop] == c })
	length, spared := min(size, int(1+m.random.Float64()*min(float64(size), longest))), 0
	if length > 1 && length < size && m.random.Float64() < splitRate {
		for spared = 1; length+spared < size && m.random.Float64() < spareMore; {
			spared++
		}
	}
	span := length + spared
	lowest := max(0, at-span+1)
	start := lowest + m.random.IntN(min(at, size-span)-lowest+1)
	sparedFrom := start + 1 + m.random.IntN(max(1, length-1))
	kept := r.stops[:start]
	for i, stop := range r.stops[start:] {
		if i >= span || (start+i >= sparedFrom && start+i < sparedFrom+spared) {
			kept = append(kept, stop)
			continue
		}
		m.routeOf[f.graph.VertexSet[stop]], m.unserved = nowhere, append(m.unserved, f.graph.VertexSet[stop])
	}
	if r.stops = kept; len(kept) == 0 {
		m.used[r.fleet]--
	}
	r.refresh(f, m.forbidden)
	m.steps += 4*size + 8*len(r.turns)
}

// recreate inserts the unserved customers one by one, each at its cheapest place.
func (m *mover) recreate() {
	m.pending, m.unserved = append(m.pending[:0], m.unserved...), m.unserved[:0]
	m.random.Shuffle(len(m.pending), func(i, j int) { m.pending[i], m.pending[j] = m.pending[j], m.pending[i] })
	byKey := func(key func(c *customer) float64) {
		slices.SortFunc(m.pending, func(a, b int32) int { return cmp.Compare(key(&m.customers[a]), key(&m.customers[b])) })
	}
	switch draw := m.random.IntN(11); {
	case draw < 4:
		byKey(func(c *customer) float64 { return -c.weight })
	case draw < 6:
		byKey(func(c *customer) float64 { return -c.remoteness })
	case draw < 7:
		byKey(func(c *customer) float64 { return c.remoteness })
	}
	for _, c := range m.pending {
		if best := m.cheapestPlace(c); best.vertex == nowhere {
			m.unserved = append(m.unserved, c)
		} else {
			m.insert(c, best)
		}
	}
}

// place is a leg of a route, or of a new one of a fleet, and what inserting a vertex there costs.
type place struct {
	route, vertex int32
	fleet, leg    int
	cost          float64
}

func (m *mover) cheapestPlace(c int32) place {
	best := place{vertex: nowhere, cost: math.Inf(1)}
	for k, f := range m.fleets {
		if m.used[k] < f.graph.MinPaths {
			m.scan(&m.blanks[k], nowhere, c, -m.forbidden, &best)
		} else if m.used[k] < f.graph.MaxPaths {
			m.scan(&m.blanks[k], nowhere, c, 0, &best)
		}
	}
	// The nearest routes come first, so that overloading another is soon seen not to pay.
	near, all := m.customers[c].near, len(m.routes) <= scannedRoutes
	if all {
		near = near[:min(len(near), 4)]
	}
	m.tried = m.tried[:0]
	for _, other := range near {
		if r := m.routeOf[other]; r != nowhere && !slices.Contains(m.tried, r) {
			m.tried = append(m.tried, r)
			m.scan(&m.routes[r], r, c, 0, &best)
		}
	}
	for r := int32(0); (all || best.cost > m.forbidden/2) && int(r) < len(m.routes); r++ {
		if len(m.routes[r].stops) > 0 && !slices.Contains(m.tried, r) {
			m.scan(&m.routes[r], r, c, 0, &best)
		}
	}
	m.steps += 2 * len(near)
	return best
}

// scan looks for a better place in one route.
func (m *mover) scan(r *route, number, c int32, extra float64, best *place) {
	f := m.fleets[r.fleet]
	if f.twins != nil {
		m.scanTurning(r, number, c, extra, best)
		return
	}
	for _, vertex := range f.stops[c] {
		base := extra + m.penalty*(f.excess(r.load+f.weights[vertex])-r.excess)
		if m.steps += 5; base > 0 && base >= best.cost {
			continue
		}
		from, to := f.costs.around(vertex)
		before := f.graph.Source
		for leg, old := range r.legs {
			after := f.graph.Sink
			if leg < len(r.stops) {
				after = r.stops[leg]
			}
			if cost := base + to[before] + from[after] - old; cost < best.cost &&
				(best.vertex == nowhere || m.random.Float64() >= blinkRate) && (len(f.clocks) == 0 || r.admits(f, leg, vertex)) {
				*best = place{route: number, vertex: vertex, fleet: r.fleet, leg: leg, cost: cost}
			}
			before = after
		}
		m.steps += len(r.legs)
	}
}

func (m *mover) insert(c int32, at place) {
	if at.route == nowhere {
		at.route = int32(slices.IndexFunc(m.routes, func(r route) bool { return len(r.stops) == 0 }))
		if at.route == nowhere {
			at.route, m.routes = int32(len(m.routes)), append(m.routes, route{})
		}
		m.routes[at.route].fleet = at.fleet
		m.used[at.fleet]++
	}
	r := &m.routes[at.route]
	r.stops, m.routeOf[c] = slices.Insert(r.stops, at.leg, at.vertex), at.route
	r.refresh(m.fleets[at.fleet], m.forbidden)
	m.touch(at.route)
	m.steps += 40 + 2*len(r.stops) + 8*len(r.turns)
}
