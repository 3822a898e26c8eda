package routing

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// quickBound is the better of two. Each customer lies between two edges, of which it pays half. And by Haimovich and
// Rinnooy Kan (1985) a route is as long as the way to its farthest customer and back, so also as the mean of those ways
// weighted by demand. Ways are shortest paths, since distances need not obey the triangle inequality. An optional
// customer counts where its prize exceeds its share.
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
	bound := max(bounds[0], bounds[1]) + cheapest.FixedCost*float64(max(t.fewest, t.largest.Least()))
	return new(t.paying(bound - tolerance.Zero*max(size, math.Abs(bound))))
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
			length := t.Distance(at, c)
			if !t.Symmetric {
				length = min(length, t.Distance(c, at))
			}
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
