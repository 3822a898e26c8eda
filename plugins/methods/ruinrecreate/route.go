package ruinrecreate

import "slices"

// route is a vehicle's stops. Without any it is a free slot.
type route struct {
	fleet int
	// stops holds the vertices between the source and the sink, and legs the cost of reaching each, then the sink.
	stops []int32
	legs  []float64
	// times holds a timing for each leg and, within that, each clock.
	times []timing
	// turns holds the source, the stops and the sink, if the fleet has twins.
	turns []turn
	// cost is that of the legs less the prizes, and bias the part of it that is drag.
	cost, bias          float64
	load, excess, delay float64
}

func (r *route) copyFrom(other *route) {
	own := *r
	*r = *other
	r.stops, r.legs = refilled(own.stops, other.stops), refilled(own.legs, other.legs)
	r.times, r.turns = refilled(own.times, other.times), refilled(own.turns, other.turns)
}

func refilled[T any](space, values []T) []T { return append(space[:0], values...) }

// ends returns the vertices before and after a leg.
func (r *route) ends(f *fleet, leg int) (before, after int32) {
	before, after = f.graph.Source, f.graph.Sink
	if leg > 0 {
		before = r.stops[leg-1]
	}
	if leg < len(r.stops) {
		after = r.stops[leg]
	}
	return before, after
}

func (r *route) indexOf(f *fleet, c int32) int {
	return slices.IndexFunc(r.stops, func(stop int32) bool { return f.customerAt[stop] == c })
}

// refresh recomputes all that follows from the stops.
func (r *route) refresh(f *fleet) {
	if f.twins != nil {
		r.orient(f)
		return
	}
	r.legs, r.times = r.legs[:0], r.times[:0]
	for leg := range len(r.stops) + 1 {
		before, after := r.ends(f, leg)
		r.legs = append(r.legs, f.costs.at(before, after))
		for k := range f.clocks {
			r.times = append(r.times, timing{use: f.clocks[k].use.at(before, after)})
		}
	}
	if len(r.stops) == 0 {
		r.legs[0] = 0
	}
	r.addUp(f)
}

// splice puts a vertex into a leg. It looks up only the two new legs, and leaves the sums to addUp.
func (r *route) splice(f *fleet, leg int, vertex int32) {
	before, after := r.ends(f, leg)
	from, to := f.costs.around(vertex)
	r.stops, r.legs = widened(r.stops, leg, 1), widened(r.legs, leg, 1)
	r.stops[leg], r.legs[leg], r.legs[leg+1] = vertex, to[before], from[after]
	if clocks := len(f.clocks); clocks > 0 {
		r.times = widened(r.times, leg*clocks, clocks)
		for k := range f.clocks {
			from, to = f.clocks[k].use.around(vertex)
			r.times[leg*clocks+k].use, r.times[(leg+1)*clocks+k].use = to[before], from[after]
		}
	}
}

func widened[T any](values []T, at, count int) []T {
	values = slices.Grow(values, count)[:len(values)+count]
	copy(values[at+count:], values[at:])
	return values
}

func (r *route) addUp(f *fleet) {
	cost, load := r.legs[len(r.stops)], 0.0
	for i, stop := range r.stops {
		cost, load = cost+r.legs[i], load+f.weights[stop]
	}
	for i := 0; f.prizes != nil && i < len(r.stops); i++ {
		cost -= f.prizes[r.stops[i]]
	}
	if r.cost, r.load, r.excess = cost, load, 0; len(r.stops) > 0 {
		r.excess = f.excess(load)
	}
	r.schedule(f)
}

// effort is the number of steps that it takes to refresh the route.
func (r *route) effort() int { return 2*len(r.stops) + 8*len(r.turns) + 5*len(r.times) }
