package routing

import (
	"cmp"
	"math"
	"slices"
)

// hasSlackCapacity tells whether the load is better left to lazy capacity cuts than to the labels. Where windows shape
// long routes, it keeps many labels alive; but where it binds, the cuts give a far weaker bound.
func (t *task) hasSlackCapacity() bool {
	const manyCustomers, mostCustomers, finest = 25, 500, 1e8
	f, n := &t.largest, len(t.customers)
	if !t.timed || len(t.types) != 1 || t.Extension.Model != nil || len(f.Demands) < n || f.Fits(f.Total()) ||
		n < manyCustomers*f.Carrying(f.Total()) || n > mostCustomers {
		return false
	}
	// The separator needs whole loads to see the least excess.
	isFraction := func(load float64) bool { return load != math.Trunc(load) }
	if f.Capacity > finest || isFraction(f.Capacity) || slices.ContainsFunc(f.Demands, isFraction) {
		return false
	}
	loads := t.loadsBySavings(t.types[0])
	return len(loads) <= f.Most && f.Fits(slices.Max(loads))
}

// loadsBySavings joins routes as Clarke and Wright (1964) do, minding only the windows, and returns their loads.
func (t *task) loadsBySavings(k int) (loads []float64) {
	type join struct {
		from, to int
		saving   float64
	}
	var joins []join
	v, routeOf := t.Fleet[k], make([]*Route, len(t.Stops))
	for _, from := range t.customers {
		routeOf[from] = &Route{Type: k, Customers: []int{from}}
		for _, to := range t.customers {
			if from == to {
				continue
			}
			// Waiting counts too, without which early joins would use up a route's day.
			wait := t.delay(from, to, t.Time(from, to))
			if saving := v.FixedCost + v.DistanceCost*(t.Distance(from, v.End)+t.Distance(v.Start, to)-t.Distance(from, to)-wait); saving > 0 {
				joins = append(joins, join{from, to, saving})
			}
		}
	}
	slices.SortStableFunc(joins, func(a, b join) int { return cmp.Compare(b.saving, a.saving) })
	for _, j := range joins {
		a, b := routeOf[j.from], routeOf[j.to]
		if a == b || a.Customers[len(a.Customers)-1] != j.from || b.Customers[0] != j.to {
			continue
		}
		joined := &Route{Type: k, Customers: slices.Concat(a.Customers, b.Customers)}
		if trip := t.trip(*joined); t.isPunctual(&trip) {
			for _, c := range joined.Customers {
				routeOf[c] = joined
			}
		}
	}
	for _, c := range t.customers {
		if route := routeOf[c]; route.Customers[0] == c {
			loads = append(loads, t.trip(*route).load)
		}
	}
	return loads
}

func (t *task) isPunctual(trip *trip) bool {
	for k, stop := range trip.stops {
		if trip.arrivals[k] > t.Stops[stop].Due {
			return false
		}
	}
	return true
}
