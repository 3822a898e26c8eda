package ruinrecreate

import (
	"cmp"
	"slices"
)

// chained is a first plan for a sparse graph of streets, where insertions in any order find few places and leave most
// vehicles nearly empty. Each route starts at the remotest customer left, and goes on to the nearest that fits.
func chained(in *instance) *plan {
	p, f := newPlan(in), in.fleets[0]
	slices.SortStableFunc(p.unserved, func(a, b int32) int { return cmp.Compare(in.customers[b].remoteness, in.customers[a].remoteness) })
	for _, first := range p.unserved {
		if p.routeOf[first] != nowhere || p.used[0] == f.graph.MaxPaths {
			continue
		}
		var r route
		// At a dead end the route turns round once, and grows at its other end.
		for next, turned := f.stops[first][0], false; next != nowhere; {
			r.stops, r.load, p.routeOf[f.customerAt[next]] = append(r.stops, next), r.load+f.weights[next], int32(len(p.routes))
			if next = p.nearestFitting(f, next, r.load); next == nowhere && !turned {
				slices.Reverse(r.stops)
				next, turned = p.nearestFitting(f, f.twins[r.stops[len(r.stops)-1]], r.load), true
			}
		}
		r.orient(f)
		p.routes = append(p.routes, r)
		p.used[0]++
	}
	p.unserved = slices.DeleteFunc(p.unserved, func(c int32) bool { return p.routeOf[c] != nowhere })
	return p
}

func (p *plan) nearestFitting(f *fleet, from int32, load float64) int32 {
	nearest, least := int32(nowhere), p.forbidden
	for _, l := range f.legs.out[from] {
		c := f.customerAt[l.other]
		if cost := f.costs.ofArc[l.arc]; c != nowhere && p.routeOf[c] == nowhere && cost < least && load+f.weights[l.other] <= f.capacity {
			nearest, least = l.other, cost
		}
	}
	return nearest
}
