package ruinrecreate

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

const (
	nowhere = -1
	// elsewhere is the route of a customer that is served outside a region.
	elsewhere = -2
)

// plan is a solution that may have faults and leave customers out.
type plan struct {
	*instance
	routes []route
	// routeOf gives each customer's route, or nowhere. unserved lists those without that are required, but no deliveries.
	routeOf  []int32
	unserved []int32
	// used counts the routes of each fleet, and levels adds up the shares of each quota.
	used   []int
	levels []float64
}

func newPlan(in *instance) *plan {
	p := &plan{
		instance: in, routeOf: slices.Repeat([]int32{nowhere}, len(in.customers)), used: make([]int, len(in.fleets)), levels: make([]float64, len(in.quotas)),
	}
	for c := range in.customers {
		if !in.customers[c].optional && !in.customers[c].delivery {
			p.unserved = append(p.unserved, int32(c))
		}
	}
	return p
}

func (p *plan) vehicles() (count int) {
	for _, used := range p.used {
		count += used
	}
	return count
}

// misfits counts the routes that are too few or too many.
func (p *plan) misfits() int {
	vehicles := p.vehicles()
	count := max(0, p.fewest-vehicles, vehicles-p.most)
	for k, f := range p.fleets {
		count += max(0, f.graph.MinPaths-p.used[k], p.used[k]-f.graph.MaxPaths)
	}
	return count
}

// assign puts a customer on a route, or takes it off one.
func (p *plan) assign(c, number int32) {
	if p.optional && (p.routeOf[c] == nowhere) != (number == nowhere) {
		for _, s := range p.customers[c].shares {
			if number == nowhere {
				s.amount = -s.amount
			}
			p.levels[s.quota] += s.amount
		}
	}
	p.routeOf[c] = number
}

// mark sets the route of a route's customers, and leaves the levels as they are.
func (p *plan) mark(r *route, number int32) {
	customerAt := p.fleets[r.fleet].customerAt
	for _, stop := range r.stops {
		p.routeOf[customerAt[stop]] = number
	}
}

// adopt copies some routes of another plan, which differs from this one in no others.
func (p *plan) adopt(other *plan, routes []int32) {
	for len(p.routes) < len(other.routes) {
		p.routes = append(p.routes, route{})
	}
	if p.optional || len(other.unserved) > 0 {
		for _, r := range routes {
			p.mark(&p.routes[r], nowhere)
		}
	}
	for _, r := range routes {
		if int(r) >= len(other.routes) {
			p.routes[r] = route{}
			continue
		}
		p.routes[r].copyFrom(&other.routes[r])
		p.mark(&p.routes[r], r)
	}
	p.unserved = append(p.unserved[:0], other.unserved...)
	copy(p.used, other.used)
	copy(p.levels, other.levels)
}

func (p *plan) clone() *plan {
	clone := &plan{
		instance: p.instance, routes: make([]route, len(p.routes)),
		routeOf: slices.Clone(p.routeOf), unserved: slices.Clone(p.unserved), used: slices.Clone(p.used), levels: slices.Clone(p.levels),
	}
	for r := range p.routes {
		clone.routes[r].copyFrom(&p.routes[r])
	}
	return clone
}

// score is what a plan is worth.
type score struct {
	// cost has what is forbidden charged for, and bias is the part of it that is drag.
	cost, bias float64
	faults     faults
}

func (p *plan) score() (s score) {
	cost, bias, excess, delay := float64(len(p.unserved)+p.misfits())*p.forbidden, 0.0, 0.0, 0.0
	for i := range p.routes {
		r := &p.routes[i]
		cost, bias, excess, delay = cost+r.cost, bias+r.bias, excess+r.excess, delay+r.delay
	}
	s = score{cost: cost, bias: bias, faults: faults{overload: excess, lateness: delay}}
	for q := range p.quotas {
		s.faults[shortfall] += p.quotas[q].shortfall(p.levels[q])
	}
	return s
}

// beats tells whether a plan is feasible and truly costs less than a record. Sums in another order do not pass for progress.
func (s *score) beats(record float64) bool {
	const noise = 1e-12
	return s.faults == faults{} && s.cost-s.bias < record-noise*(max(s.cost, -s.cost)+s.bias)
}

// addRoute adds a route through stops, past the customers that are served already. It does nothing if that leaves less
// than the given share of them, or if the fleet is used up.
func (p *plan) addRoute(fleet int, stops []int32, share float64) {
	f, r, number := p.fleets[fleet], route{fleet: fleet}, int32(len(p.routes))
	if p.used[fleet] >= f.graph.MaxPaths || p.vehicles() >= p.most {
		return
	}
	for i, stop := range stops {
		if c := f.customerAt[stop]; c != nowhere && p.routeOf[c] == nowhere && p.keepsPair(f, stops[i:], number) {
			r.stops = append(r.stops, stop)
			p.assign(c, number)
		}
	}
	if len(r.stops) == 0 || float64(len(r.stops)) < share*float64(len(stops)) {
		for _, stop := range r.stops {
			p.assign(f.customerAt[stop], nowhere)
		}
		return
	}
	r.refresh(f)
	p.routes, p.unserved = append(p.routes, r), slices.DeleteFunc(p.unserved, func(c int32) bool { return p.routeOf[c] != nowhere })
	p.used[fleet]++
}

func (p *plan) addPath(path model.Path, share float64) {
	var stops []int32
	for _, arc := range path.Arcs[:len(path.Arcs)-1] {
		stops = append(stops, p.fleets[path.Graph].graph.Head[arc])
	}
	p.addRoute(path.Graph, stops, share)
}

func (p *plan) solution() model.Solution {
	solution := model.Solution{Unmapped: p.unmapped()}
	for i := range p.routes {
		r := &p.routes[i]
		if len(r.stops) == 0 {
			continue
		}
		path, f := model.Path{Graph: r.fleet}, p.fleets[r.fleet]
		for leg := range r.legs {
			path.Arcs = append(path.Arcs, f.legs.arc(r.ends(f, leg)))
		}
		solution.Paths = append(solution.Paths, path)
	}
	return solution
}
