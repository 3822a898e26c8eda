package rail

import (
	"context"
	"math"
	"slices"
	"sort"
)

const (
	// flowBudget is the most edges to scan for a circulation, and maxFlowEdges the most that its network may have.
	flowBudget   = 200_000_000
	maxFlowEdges = 4_000_000
)

// departures lists the runs that leave each place, in order of time.
func (p *Plan) departures() [][]int {
	departures := make([][]int, len(p.places))
	for v, r := range p.runs {
		departures[r.from] = append(departures[r.from], v)
	}
	return departures
}

// firstCaught finds among the departures of a place the first for a vehicle that is ready at some time.
func (p *Plan) firstCaught(leaving []int, ready int) int {
	ready %= p.options.periodSeconds()
	return sort.Search(len(leaving), func(i int) bool { return p.runs[leaving[i]].departure >= ready }) % len(leaving)
}

// circulate finds the cheapest rotations that ignore the limit, without listing all pairs of runs: a vehicle flows
// from its run to the first departure that it can catch at any place, and waits there from one departure to the next.
//
// The bound leaves out the cost of services and the fraction of the vehicle cost. It is zero if the network is too
// large. partner holds each run's successor, or is nil if the budget ended first.
func (p *Plan) circulate(ctx context.Context, budget int) (bound float64, partner []int, err error) {
	n, departures, vias := len(p.runs), p.departures(), p.vias()
	if n*len(p.places)*len(vias) > maxFlowEdges {
		return 0, nil, nil
	}
	// Node v is the departure of run v, and node n+u the end of run u.
	f, vehicleCost := newFlow(slices.Concat(slices.Repeat([]int{-1}, n), slices.Repeat([]int{1}, n))), math.Floor(p.options.VehicleCost)
	for _, leaving := range departures {
		for i := 1; i < len(leaving); i++ {
			f.add(leaving[i-1], leaving[i], 0)
		}
		if len(leaving) > 1 {
			f.add(leaving[len(leaving)-1], leaving[0], vehicleCost)
		}
	}
	for u, tail := range p.runs {
		for at, leaving := range departures {
			plain := p.transfer(tail.to, direct, at)
			for _, via := range vias {
				// Rounding, and ways off the feed's lines, can make it better to pass a workshop.
				way := p.transfer(tail.to, via, at)
				if len(leaving) > 0 && (via == direct || way.seconds < plain.seconds || way.deadheadCost < plain.deadheadCost) {
					v := leaving[p.firstCaught(leaving, tail.arrival+way.seconds)]
					f.add(n+u, v, vehicleCost*float64(p.vehicles(u, way, v))+way.deadheadCost)
				}
			}
		}
	}
	bound, solved, err := f.solve(ctx, budget)
	if !solved {
		return bound, nil, err
	}
	taken := make([]bool, n)
	for u := range n {
		v := f.follow(n+u, func(node int) bool { return node < n && !taken[node] })
		partner, taken[v] = append(partner, v), true
	}
	return bound, partner, nil
}
