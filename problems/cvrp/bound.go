package cvrp

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// quickBound is the better of two. Each customer lies between two edges, of which it pays half. And by Haimovich and
// Rinnooy Kan (1985) a route is as long as the way to its farthest customer and back, so also as the mean of those ways
// weighted by demand. Ways are shortest paths, since distances need not obey the triangle inequality.
func (in *instance) quickBound(ctx context.Context) *float64 {
	ways, cheapest := in.survey(ctx)
	if ctx.Err() != nil {
		return nil
	}
	var byEdges, radial float64
	for _, c := range in.customers {
		byEdges, radial = byEdges+(cheapest[c][0]+cheapest[c][1])/2, radial+2*ways[c]*in.demands[c]/in.Capacity
	}
	return new((max(byEdges, radial) + in.vehicleCost*float64(in.Least())) * (1 - tolerance.Zero))
}

// survey is Dijkstra's algorithm from the depot, with each edge at its cheaper direction. It meets every edge once,
// and so finds each customer's two cheapest on the way; the edge to the depot can be both.
func (in *instance) survey(ctx context.Context) (ways []float64, cheapest [][2]float64) {
	far := math.Inf(1)
	ways, cheapest = slices.Repeat([]float64{far}, len(in.ids)), slices.Repeat([][2]float64{{far, far}}, len(in.ids))
	note := func(node int, length float64) {
		if two := &cheapest[node]; length < two[1] {
			two[0], two[1] = min(two[0], length), max(two[0], length)
		}
	}
	ways[in.depot] = 0
	for at, open := in.depot, slices.Clone(in.customers); len(open) > 0 && ctx.Err() == nil; {
		nearest := 0
		for i, c := range open {
			length := in.distance(at, c)
			if !in.symmetric {
				length = min(length, in.distance(c, at))
			}
			if note(c, length); at == in.depot {
				note(c, length)
			}
			note(at, length)
			if ways[at]+length < ways[c] {
				ways[c] = ways[at] + length
			}
			if ways[c] < ways[open[nearest]] {
				nearest = i
			}
		}
		at, open[nearest], open = open[nearest], open[len(open)-1], open[:len(open)-1]
	}
	return ways, cheapest
}
