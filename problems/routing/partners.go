package routing

import (
	"context"
	"math"
	"slices"
)

// isComplete is false where no proof is in reach. The model then links each customer only to its neighbours.
func (t *task) isComplete() bool {
	const mostCustomers, mostArcs = 1200, 3_000_000
	n := len(t.customers)
	return n <= mostCustomers && len(t.types)*n*n <= mostArcs
}

func (t *task) closeness(i, j int) float64 {
	if t.Symmetric {
		return t.Distance(i, j)
	}
	return t.Distance(i, j) + t.Distance(j, i)
}

// affinity is closeness, to which windows add a share of the wait that they force. It is infinite if they keep two
// customers apart.
func (t *task) affinity(i, j int) float64 {
	if !t.timed {
		return t.closeness(i, j)
	}
	there := t.Time(i, j)
	back := there
	if !t.Symmetric {
		back = t.Time(j, i)
	}
	return min(there+t.delay(i, j, there), back+t.delay(j, i, back))
}

// delay is a share of the least wait between two customers that are so much time apart.
func (t *task) delay(from, to int, time float64) float64 {
	const shareOfWait = 0.2
	a, b := &t.Stops[from], &t.Stops[to]
	if surelyAbove(a.Ready+a.Service+time, b.Due) {
		return math.Inf(1)
	}
	return shareOfWait * max(0, b.Ready-a.Due-a.Service-time)
}

// partners lists for each stop those of higher index that may be next to it on a route.
func (t *task) partners(ctx context.Context, initial []Route) ([][]int32, error) {
	const mostNeighbours, fewestNeighbours, edges = 40, 6, 1_200_000
	neighbours := min(mostNeighbours, max(fewestNeighbours, edges/(1+len(t.types)*len(t.customers))))
	partners, depots := make([][]int32, len(t.Stops)), t.depots()
	pair := func(i, j int) { partners[min(i, j)] = append(partners[min(i, j)], int32(max(i, j))) }
	for k, i := range t.customers {
		for _, depot := range depots {
			pair(i, depot)
		}
		if t.isComplete() {
			for _, j := range t.customers[k+1:] {
				pair(i, j)
			}
		}
	}
	if !t.isComplete() {
		near := t.neighbourhood()
		for place, i := range near.byX {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, j := range near.of(place, neighbours) {
				pair(i, j)
			}
		}
	}
	for _, request := range t.Requests {
		pair(request.Pickup, request.Delivery)
	}
	for _, route := range initial {
		for k := 1; k < len(route.Customers); k++ {
			pair(route.Customers[k-1], route.Customers[k])
		}
	}
	for i := range partners {
		slices.Sort(partners[i])
		partners[i] = slices.Compact(partners[i])
	}
	return partners, nil
}

func (t *task) depots() (depots []int) {
	for stop, isDepot := range t.isDepot {
		if isDepot {
			depots = append(depots, stop)
		}
	}
	return depots
}
