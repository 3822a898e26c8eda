package routing

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/multistar"
)

// quickBound is the best of treeBound and two others. Each customer lies between two edges, of which it pays half. And by
// Haimovich and Rinnooy Kan (1985) a route is as long as the way to its farthest customer and back, so also as the mean of
// those ways weighted by demand. Ways are shortest paths, since distances need not obey the triangle inequality. An
// optional customer counts where its prize exceeds its share.
func (t *task) quickBound(ctx context.Context) *float64 {
	ways, edges := t.nearestWays(ctx)
	cheapest := t.cheapest()
	var bounds [2]float64
	var size float64
	for _, c := range t.customers {
		s, carried := t.Stops[c], 0.0
		if s.Optional && t.isComplete() && t.whyUnreachable(ctx, c) != "" {
			continue
		}
		if len(t.types) > 0 {
			carried = math.Inf(1)
		}
		for _, k := range t.types {
			carried = min(carried, s.Demand/t.Fleet[k].Capacity)
		}
		for b, share := range [2]float64{(edges[c][0] + edges[c][1]) / 2, 2 * ways[c] * carried} {
			if cost := cheapest.DistanceCost*share - s.Prize; !s.Optional || cost < 0 {
				bounds[b] += cost
			}
		}
		size += math.Abs(s.Prize)
	}
	if ctx.Err() != nil {
		return nil
	}
	routes := max(t.fewest, t.largest.Least())
	bound := max(bounds[0], bounds[1], t.treeBound(ctx, ways, routes)) + cheapest.FixedCost*float64(routes)
	return new(t.paying(bound - tolerance.Zero*max(size, math.Abs(bound))))
}

// treeBound leaves out the vehicles' fixed costs. All depots are one node, and each edge has its cheaper direction.
func (t *task) treeBound(ctx context.Context, ways []float64, fewest int) float64 {
	// It looks at every edge ten times.
	const mostCustomers = 2000
	if len(t.customers) > mostCustomers || len(t.types) == 0 || slices.ContainsFunc(t.customers, func(c int) bool { return t.Stops[c].Optional }) {
		return math.Inf(-1)
	}
	var capacity, prizes float64
	for _, k := range t.types {
		capacity = max(capacity, t.Fleet[k].Capacity)
	}
	in, home := multistar.Instance{Shares: []float64{0}, Ways: []float64{0}, Fewest: fewest, Most: t.largest.Most}, []float64{0}
	depots := t.depots()
	for _, c := range t.customers {
		nearest := math.Inf(1)
		for _, depot := range depots {
			nearest = min(nearest, t.eitherWay(depot, c))
		}
		in.Shares, in.Ways, home = append(in.Shares, t.Stops[c].Demand/capacity), append(in.Ways, ways[c]), append(home, nearest)
		prizes += t.Stops[c].Prize
	}
	in.Length = func(i, j int32) float64 {
		if i == 0 || j == 0 {
			return home[max(i, j)]
		}
		return t.eitherWay(t.customers[i-1], t.customers[j-1])
	}
	return t.cheapest().DistanceCost*multistar.Bound(ctx, in) - prizes
}

func (t *task) eitherWay(i, j int) float64 {
	if t.Symmetric {
		return t.Distance(i, j)
	}
	return min(t.Distance(i, j), t.Distance(j, i))
}

// nearestWays is Dijkstra's algorithm from all depots, with each edge at its cheaper direction. It meets every edge once,
// and so finds each customer's two cheapest on the way; an edge to a depot can be both.
func (t *task) nearestWays(ctx context.Context) (ways []float64, cheapest [][2]float64) {
	far := math.Inf(1)
	ways, cheapest = slices.Repeat([]float64{far}, len(t.Stops)), slices.Repeat([][2]float64{{far, far}}, len(t.Stops))
	note := func(stop int, length float64) {
		if two := &cheapest[stop]; length < two[1] {
			two[0], two[1] = min(two[0], length), max(two[0], length)
		}
	}
	open := slices.Clone(t.customers)
	leave := func(at int) (nearest int) {
		for i, c := range open {
			length := t.eitherWay(at, c)
			if note(c, length); t.isDepot[at] {
				note(c, length)
			}
			note(at, length)
			if ways[c] = min(ways[c], ways[at]+length); ways[c] < ways[open[nearest]] {
				nearest = i
			}
		}
		return nearest
	}
	nearest := 0
	for _, depot := range t.depots() {
		ways[depot] = 0
		nearest = leave(depot)
	}
	for len(open) > 0 && ctx.Err() == nil {
		at := open[nearest]
		open[nearest], open = open[len(open)-1], open[:len(open)-1]
		nearest = leave(at)
	}
	return ways, cheapest
}
