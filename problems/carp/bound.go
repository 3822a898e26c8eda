package carp

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// quickBound is the cost of the services and the vehicles, and the better of two bounds on the deadheading.
func (in *instance) quickBound() float64 {
	deadheading := max(in.parityBound(), in.ringBound()) * (1 - tolerance.Zero)
	bound := in.serviceCost + deadheading + in.vehicleCost*float64(in.fleet.Least())
	if in.costScale == 0 {
		return bound * (1 - tolerance.Zero)
	}
	return math.Ceil(bound*in.costScale*(1-tolerance.Zero)) / in.costScale
}

// oddVertices marks those with an odd number of required edges.
func (in *instance) oddVertices() []bool {
	odd := make([]bool, len(in.ids))
	for _, k := range in.tasks {
		odd[in.edges[k].from] = !odd[in.edges[k].from]
		odd[in.edges[k].to] = !odd[in.edges[k].to]
	}
	return odd
}

// parityBound lets each odd vertex pay half of its cheapest edge.
func (in *instance) parityBound() (bound float64) {
	for v, odd := range in.oddVertices() {
		if odd {
			cheapest := slices.MinFunc(in.incident[v], func(a, b int32) int { return cmp.Compare(in.edges[a].cost, in.edges[b].cost) })
			bound += in.edges[cheapest].cost / 2
		}
	}
	return bound
}

// ringBound shrinks a circle around the depot. The vehicles that the demand beyond it needs cross it twice each, and
// only the required edges that it cuts let them do so while they serve.
func (in *instance) ringBound() (bound float64) {
	type event struct {
		radius, demand float64
		cut            int
	}
	events := []event{{}}
	for _, k := range in.tasks {
		e := &in.edges[k]
		a, b := in.fromDepot.distance[e.from], in.fromDepot.distance[e.to]
		events = append(events, event{max(a, b), e.demand, 1}, event{min(a, b), 0, -1})
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(b.radius, a.radius) })
	demand, cut := 0.0, 0
	for i, e := range events[:len(events)-1] {
		demand, cut = demand+e.demand, cut+e.cut
		bound += (e.radius - events[i+1].radius) * float64(max(2*in.fleet.Carrying(demand)-cut, cut&1))
	}
	return bound
}
