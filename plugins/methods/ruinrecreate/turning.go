package ruinrecreate

import "slices"

// twinsOf pairs the vertices of a fleet whose customers each have two that differ in their costs alone, as the two
// directions of a street do. It returns nil for any other fleet. Routes then always take the best directions.
func twinsOf(f *fleet) []int32 {
	if len(f.clocks) > 0 || f.deliveries != nil {
		return nil
	}
	twins := make([]int32, f.graph.Vertices)
	for _, stops := range f.stops {
		if len(stops) != 2 || f.weights[stops[0]] != f.weights[stops[1]] {
			return nil
		}
		twins[stops[0]], twins[stops[1]] = stops[1], stops[0]
	}
	return twins
}

// turn is a stop in both directions, with the least cost of its route before and after each.
type turn struct {
	vertices      [2]int32
	before, after [2]float64
}

// between returns the costs from each direction of one stop to each of another.
func (f *fleet) between(a, b *turn) (straight, crossed, crossedBack, straightBack float64) {
	m := f.costs
	if m.dense {
		first, second := m.rows[int(a.vertices[0])*m.size:], m.rows[int(a.vertices[1])*m.size:]
		return first[b.vertices[0]], first[b.vertices[1]], second[b.vertices[0]], second[b.vertices[1]]
	}
	return m.at(a.vertices[0], b.vertices[0]), m.at(a.vertices[0], b.vertices[1]), m.at(a.vertices[1], b.vertices[0]), m.at(a.vertices[1], b.vertices[1])
}

// orient is refresh for a fleet with twins. It gives each stop its best direction, by dynamic programming.
func (r *route) orient(f *fleet) {
	size := len(r.stops)
	r.turns, r.legs = slices.Grow(r.turns[:0], size+2)[:size+2], slices.Grow(r.legs[:0], size+1)[:size+1]
	r.turns[0], r.turns[size+1] = turn{vertices: [2]int32{f.graph.Source, f.graph.Source}}, turn{vertices: [2]int32{f.graph.Sink, f.graph.Sink}}
	if r.legs[0], r.cost, r.load, r.excess = 0, 0, 0, 0; size == 0 {
		return
	}
	for i, stop := range r.stops {
		r.turns[i+1].vertices, r.load = [2]int32{stop, f.twins[stop]}, r.load+f.weights[stop]
	}
	for i := size; i >= 0; i-- {
		a, b := &r.turns[i], &r.turns[i+1]
		c00, c01, c10, c11 := f.between(a, b)
		a.after = [2]float64{min(c00+b.after[0], c01+b.after[1]), min(c10+b.after[0], c11+b.after[1])}
	}
	for i, turned := 0, false; i <= size; i++ {
		a, b := &r.turns[i], &r.turns[i+1]
		c00, c01, c10, c11 := f.between(a, b)
		b.before = [2]float64{min(a.before[0]+c00, a.before[1]+c10), min(a.before[0]+c01, a.before[1]+c11)}
		if turned {
			c00, c01 = c10, c11
		}
		if r.legs[i], turned = c00, c01+b.after[1] < c00+b.after[0]; turned {
			r.legs[i], r.stops[i] = c01, b.vertices[1]
		}
	}
	r.cost, r.excess = r.turns[0].after[0], f.excess(r.load)
}

// scanTurning is scan for a fleet with twins: the cost of a place allows for turning any other stop.
func (m *mover) scanTurning(r *route, number, c int32, extra float64, best *place) {
	f := m.fleets[r.fleet]
	base := extra + m.prices[overload]*(f.excess(r.load+f.weights[f.stops[c][0]])-r.excess)
	if m.steps += 5; base > 0 && base >= best.cost {
		return
	}
	base -= r.cost
	for _, vertex := range f.stops[c] {
		from, to := f.costs.around(vertex)
		for leg := range r.legs {
			a, b := &r.turns[leg], &r.turns[leg+1]
			cost := base + min(a.before[0]+to[a.vertices[0]], a.before[1]+to[a.vertices[1]]) +
				min(from[b.vertices[0]]+b.after[0], from[b.vertices[1]]+b.after[1])
			if cost < best.cost && m.notices(best) {
				*best = place{route: number, vertex: vertex, fleet: r.fleet, leg: leg, cost: cost}
			}
		}
	}
	m.steps += 5 * len(r.legs)
}
