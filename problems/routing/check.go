package routing

import (
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// fault is why routes are no solution. It lies in one of them, or in none if route is -1.
type fault struct {
	route int
	cause string
}

// check verifies routes against the instance alone.
func (t *task) check(routes []Route) *fault {
	servedBy := make([]int, len(t.Stops))
	for r, route := range routes {
		cause := t.whyAstray(route, r, servedBy)
		if cause == "" {
			cause = t.whyNoRoute(route)
		}
		if cause != "" {
			return &fault{r, fmt.Sprintf("route %d %s", r+1, cause)}
		}
	}
	for _, c := range t.customers {
		if servedBy[c] == 0 && !t.Stops[c].Optional {
			return &fault{-1, "no route visits node " + t.called(c)}
		}
	}
	for _, g := range t.Groups {
		if weight, enough := g.served(func(c int) bool { return servedBy[c] != 0 }); !enough {
			return &fault{-1, fmt.Sprintf("group %s is served with a weight of %s, below its level of %s", g.Name, text.Decimal(weight), text.Decimal(g.Level))}
		}
	}
	err := t.checkCounts(routes)
	if err == nil && t.Extension.Check != nil {
		err = t.Extension.Check(routes)
	}
	if err != nil {
		return &fault{-1, err.Error()}
	}
	return nil
}

// whyAstray notes whom the route with the index r serves, and says why it may not.
func (t *task) whyAstray(route Route, r int, servedBy []int) string {
	if route.Type < 0 || route.Type >= len(t.Fleet) {
		return fmt.Sprintf("has the vehicle type %d, which does not exist", route.Type+1)
	}
	if len(route.Customers) == 0 {
		return "is empty"
	}
	for _, c := range route.Customers {
		switch {
		case !t.has(c):
			return "visits a node that does not exist"
		case t.isDepot[c]:
			return "passes through the depot " + t.called(c)
		case servedBy[c] != 0:
			return fmt.Sprintf("visits node %s, which route %d has served already", t.called(c), servedBy[c])
		}
		servedBy[c] = r + 1
	}
	return ""
}

// whyNoRoute is empty, or completes "route 3 " with the limit that the route breaks.
func (t *task) whyNoRoute(route Route) string {
	v, hold, trip, d := t.Fleet[route.Type], &t.holds[route.Type], t.trip(route), t.Display
	if !hold.Fits(trip.load) {
		return fmt.Sprintf("carries %s, more than the capacity of %s", hold.Show(trip.load), hold.Show(hold.Capacity))
	}
	if _, cause := t.carry(route); cause != "" {
		return cause
	}
	for k, stop := range trip.stops[1:] {
		if !t.allows(trip.stops[k], stop) {
			return fmt.Sprintf("may not go from node %s to node %s", t.called(trip.stops[k]), t.called(stop))
		}
		if arrival, due := trip.arrivals[k+1], t.Stops[stop].Due; exceeds(arrival, due) {
			return fmt.Sprintf("arrives at node %s at %s, after its window closes at %s", t.called(stop), shown(d.Clock, arrival), shown(d.Clock, due))
		}
	}
	switch {
	case exceeds(trip.duration, v.MaxDuration):
		return fmt.Sprintf("takes %s, more than the limit of %s", shown(d.Duration, trip.duration), shown(d.Duration, v.MaxDuration))
	case exceeds(trip.length, v.MaxLength):
		return fmt.Sprintf("is %s long, more than the limit of %s", shown(d.Distance, trip.length), shown(d.Distance, v.MaxLength))
	}
	return ""
}

// exceeds compares short decimals exactly, and other values with room for rounding errors.
func exceeds(value, limit float64) bool {
	if value <= limit {
		return false
	}
	if both, exact := exactly([]float64{value, limit}); exact {
		return both[0] > both[1]
	}
	return surelyAbove(value, limit)
}

func (t *task) checkCounts(routes []Route) error {
	counts := make([]int, len(t.Fleet))
	for _, route := range routes {
		counts[route.Type]++
	}
	for k := 0; k < len(counts) && len(counts) > 1; k++ {
		if v := t.Fleet[k]; counts[k] < v.Least || counts[k] > v.Most {
			return fmt.Errorf("the solution has %s of vehicle type %d, but must have from %d to %d", text.Counted(counts[k], "route"), k+1, v.Least, v.Most)
		}
	}
	all := t.largest
	all.Fewest = t.fewest
	return all.CheckCount(len(routes))
}

// served adds up the weights of some of a group's stops, and tells whether they reach its level.
func (g *Group) served(isServed func(stop int) bool) (weight float64, enough bool) {
	var weights []float64
	for i, stop := range g.Stops {
		if isServed(stop) {
			weights = append(weights, g.Weights[i])
		}
	}
	weight = decimal.Sum(weights)
	if _, exact := decimal.Scale(g.Weights, []float64{g.Level}); exact {
		return weight, !exceeds(g.Level, weight)
	}
	return weight, weight >= g.Level-2*tolerance.Feasibility
}

// trip is the course of a route that leaves as early as it can.
type trip struct {
	// stops has both depots. The distance to stops[k+1] is legs[k].
	stops    []int
	legs     []float64
	arrivals []float64
	// load is on the scale of the type's hold.
	load, length, duration float64
}

func (t *task) trip(route Route) trip {
	v := t.Fleet[route.Type]
	trip := trip{stops: slices.Concat([]int{v.Start}, route.Customers, []int{v.End}), arrivals: []float64{t.Stops[v.Start].Ready}}
	var spans []float64
	for k, to := range trip.stops[1:] {
		from := trip.stops[k]
		left, time := &t.Stops[from], t.Time(from, to)
		trip.legs, spans = append(trip.legs, t.Distance(from, to)), append(spans, left.Service, time)
		trip.arrivals = append(trip.arrivals, decimal.Sum([]float64{max(trip.arrivals[k], left.Ready), left.Service, time}))
		trip.load += t.holds[route.Type].Demands[to]
	}
	trip.length, trip.duration = decimal.Sum(trip.legs), decimal.Sum(spans)
	return trip
}

// costs lists the terms of what a route costs.
func (t *task) costs(route Route, trip *trip) []float64 {
	v := t.Fleet[route.Type]
	costs := []float64{v.FixedCost}
	for _, leg := range trip.legs {
		costs = append(costs, v.DistanceCost*leg)
	}
	return costs
}
