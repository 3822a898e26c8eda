package tsp

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
)

// surveyArcs solves the assignment problem: for a sketch on a sparse graph, which grows by the arcs of least reduced cost.
// The duals give the bound once they have been made to fit all arcs.
func (in *instance) surveyArcs(ctx context.Context) (bound, size float64) {
	rounds, reach := 1, in.Nodes-1
	if in.Sketch != nil {
		rounds, reach = 2, 1
	}
	var tails, heads []int32
	var costs []float64
	add := func(from int, to int32) {
		tails, heads, costs = append(tails, int32(from)), append(heads, to), append(costs, in.distance(from, int(to)))
	}
	// With one tour among the arcs there is an assignment.
	for from := range in.Nodes {
		for step := 1; step <= reach; step++ {
			add(from, int32((from+step)%in.Nodes))
		}
	}
	entering := make([]float64, in.Nodes)
	for round := 0; ctx.Err() == nil; round++ {
		leaving := in.fitDuals(ctx, entering)
		var sum float64
		for node := range leaving {
			sum, size = sum+leaving[node]+entering[node], max(size, math.Abs(leaving[node])+math.Abs(entering[node]))
		}
		if bound = max(bound, sum); round == rounds {
			break
		}
		for from, near := range in.Near {
			for _, to := range near {
				add(from, to)
			}
		}
		solved, err := assignment.Solve(ctx, in.Nodes, tails, heads, costs)
		if err != nil {
			break
		}
		entering, in.Successors = solved.HeadDuals, in.Successors[:0]
		for _, arc := range solved.Arcs {
			in.Successors = append(in.Successors, int(heads[arc]))
		}
	}
	return bound, size * float64(in.Nodes)
}

// fitDuals returns the duals of the tails that fit those of the heads, and raises the latter as far as they then can go.
// Near gets the arcs of least reduced cost that leave and that enter each node.
func (in *instance) fitDuals(ctx context.Context, entering []float64) (leaving []float64) {
	type arc struct {
		from    int
		reduced float64
	}
	leaving = make([]float64, in.Nodes)
	into := slices.Repeat([][likely]arc{{}}, in.Nodes)
	for to := range into {
		for rank := range likely {
			into[to][rank].reduced = math.Inf(1)
		}
	}
	for from := 0; from < in.Nodes && ctx.Err() == nil; from++ {
		cost := func(to int) float64 { return in.distance(from, to) - entering[to] }
		in.Near[from] = in.nearestTo(from, likely, cost)
		leaving[from] = cost(int(in.Near[from][0]))
		for to := range into {
			if best, reduced := &into[to], cost(to)-leaving[from]; to != from && reduced < best[likely-1].reduced {
				rank := slices.IndexFunc(best[:], func(other arc) bool { return reduced < other.reduced })
				copy(best[rank+1:], best[rank:])
				best[rank] = arc{from, reduced}
			}
		}
	}
	for to, best := range into {
		entering[to] += best[0].reduced
		for _, a := range best[:min(likely, in.Nodes-1)] {
			if a.from != to && !slices.Contains(in.Near[a.from], int32(to)) {
				in.Near[a.from] = append(in.Near[a.from], int32(to))
			}
		}
	}
	return leaving
}
