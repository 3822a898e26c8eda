package ruinrecreate

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

const nowhere = -1

// route is a vehicle's stops. Without any it is a free slot.
type route struct {
	fleet int
	// stops holds the vertices between the source and the sink, and legs the cost of reaching each, then the sink.
	stops []int32
	legs  []float64
	// times holds, for each clock and leg, the earliest level before the leg and the latest after it.
	times []float64
	// turns holds the source, the stops and the sink, if the fleet has twins.
	turns              []turn
	cost, load, excess float64
}

func (r *route) copyFrom(other *route) {
	r.stops, r.legs, r.times = append(r.stops[:0], other.stops...), append(r.legs[:0], other.legs...), append(r.times[:0], other.times...)
	r.turns = append(r.turns[:0], other.turns...)
	r.fleet, r.cost, r.load, r.excess = other.fleet, other.cost, other.load, other.excess
}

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

// refresh recomputes all that follows from the stops.
func (r *route) refresh(f *fleet, forbidden float64) {
	if f.twins != nil {
		r.orient(f)
		return
	}
	r.legs, r.cost, r.load, r.excess = r.legs[:0], 0, 0, 0
	at := f.graph.Source
	for _, stop := range r.stops {
		leg := f.costs.at(at, stop)
		r.legs, r.cost, r.load, at = append(r.legs, leg), r.cost+leg, r.load+f.weights[stop], stop
	}
	if r.legs = append(r.legs, 0); len(r.stops) > 0 {
		r.legs[len(r.stops)] = f.costs.at(at, f.graph.Sink)
		r.cost, r.excess = r.cost+r.legs[len(r.stops)], f.excess(r.load)
	}
	if len(f.clocks) > 0 && !r.schedule(f) && len(r.stops) > 0 {
		r.cost += forbidden
	}
}

// schedule fills in the times, and tells whether the route keeps its windows.
func (r *route) schedule(f *fleet) (punctual bool) {
	legs := len(r.legs)
	r.times, punctual = slices.Grow(r.times[:0], 2*legs*len(f.clocks))[:2*legs*len(f.clocks)], true
	for k, c := range f.clocks {
		times, level := r.times[2*legs*k:], 0.0
		for leg := range legs {
			before, after := r.ends(f, leg)
			times[2*leg], level = level, max(level+c.use.at(before, after), c.lower[after])
			punctual = punctual && level <= c.upper[after]
		}
		level = c.upper[f.graph.Sink]
		for leg := legs - 1; leg >= 0; leg-- {
			before, after := r.ends(f, leg)
			times[2*leg+1], level = level, min(level-c.use.at(before, after), c.upper[before])
		}
	}
	return punctual
}

// admits tells whether a vertex fits into a leg in time.
func (r *route) admits(f *fleet, leg int, vertex int32) bool {
	before, after := r.ends(f, leg)
	for k, c := range f.clocks {
		times := r.times[2*(len(r.legs)*k+leg):]
		level := max(times[0]+c.use.at(before, vertex), c.lower[vertex])
		if level > c.upper[vertex] || level+c.use.at(vertex, after) > times[1] {
			return false
		}
	}
	return true
}

// plan is a solution that may leave customers out and overload vehicles.
type plan struct {
	*instance
	routes []route
	// routeOf gives each customer's route, or nowhere if it is among the unserved.
	routeOf  []int32
	unserved []int32
	// used counts the routes of each fleet.
	used []int
}

func newPlan(in *instance) *plan {
	p := &plan{instance: in, routeOf: slices.Repeat([]int32{nowhere}, len(in.customers)), used: make([]int, len(in.fleets))}
	for c := range in.customers {
		p.unserved = append(p.unserved, int32(c))
	}
	return p
}

// adopt copies some routes of another plan, which differs from this one in no others.
func (p *plan) adopt(other *plan, routes []int32) {
	for len(p.routes) < len(other.routes) {
		p.routes = append(p.routes, route{})
	}
	for _, r := range routes {
		if int(r) >= len(other.routes) {
			p.routes[r] = route{}
			continue
		}
		p.routes[r].copyFrom(&other.routes[r])
		graph := p.fleets[p.routes[r].fleet].graph
		for _, stop := range p.routes[r].stops {
			p.routeOf[graph.VertexSet[stop]] = r
		}
	}
	p.unserved = append(p.unserved[:0], other.unserved...)
	for _, c := range p.unserved {
		p.routeOf[c] = nowhere
	}
	copy(p.used, other.used)
}

func (p *plan) clone() *plan {
	all := make([]int32, len(p.routes))
	for r := range all {
		all[r] = int32(r)
	}
	clone := newPlan(p.instance)
	clone.adopt(p, all)
	return clone
}

// totals returns the cost, with what is forbidden charged for, and the excess load.
func (p *plan) totals() (cost, excess float64) {
	faults := len(p.unserved)
	for k, f := range p.fleets {
		faults += max(0, f.graph.MinPaths-p.used[k])
	}
	for r := range p.routes {
		cost, excess = cost+p.routes[r].cost, excess+p.routes[r].excess
	}
	return cost + float64(faults)*p.forbidden, excess
}

// addPath adds a route along a path, past the customers that are served already. It does nothing if that leaves less
// than the given share of them, or if the fleet is used up.
func (p *plan) addPath(path model.Path, share float64) {
	f, r := p.fleets[path.Graph], route{fleet: path.Graph}
	var customers []int32
	for _, arc := range path.Arcs {
		if c := f.graph.SetEntered(arc); c != model.None && p.routeOf[c] == nowhere && !slices.Contains(customers, c) {
			r.stops, customers = append(r.stops, f.graph.Head[arc]), append(customers, c)
		}
	}
	if len(customers) == 0 || float64(len(customers)) < share*float64(len(path.Arcs)-1) || p.used[path.Graph] == f.graph.MaxPaths {
		return
	}
	for _, c := range customers {
		p.routeOf[c] = int32(len(p.routes))
	}
	r.refresh(f, p.forbidden)
	p.routes, p.unserved = append(p.routes, r), slices.DeleteFunc(p.unserved, func(c int32) bool { return p.routeOf[c] != nowhere })
	p.used[path.Graph]++
}

func (p *plan) solution() (solution model.Solution) {
	for i := range p.routes {
		if len(p.routes[i].stops) > 0 {
			solution.Paths = append(solution.Paths, p.path(&p.routes[i]))
		}
	}
	return solution
}

func (p *plan) path(r *route) model.Path {
	path, f := model.Path{Graph: r.fleet}, p.fleets[r.fleet]
	for leg := range r.legs {
		path.Arcs = append(path.Arcs, f.legs.arc(r.ends(f, leg)))
	}
	return path
}
