package tsp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/nearest"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// likely is how many neighbours of each node go into the annex.
const likely = 5

// survey fills in the likely neighbours, and returns a bound that ignores the fixed edges, or nil if time ran out.
func (in *instance) survey(ctx context.Context) *float64 {
	if in.Near = make([][]int32, in.Nodes); in.Nodes == 1 {
		return new(0.0)
	}
	look := in.surveyEdges
	if in.Directed {
		look = in.surveyArcs
	}
	bound, size := look(ctx)
	if ctx.Err() != nil {
		return nil
	}
	bound -= tolerance.Summation * float64(in.Nodes) * size
	if in.hasWholeDistances() {
		bound = math.Ceil(bound)
	}
	return new(max(0, bound))
}

func (in *instance) hasWholeDistances() bool {
	if in.space != nil {
		return in.space.IsWhole()
	}
	for from := range in.Nodes {
		for to := range in.Nodes {
			if length := in.distance(from, to); length != math.Trunc(length) {
				return false
			}
		}
	}
	return true
}

// nearestTo breaks ties differently for each node, so that no node is everybody's neighbour.
func (in *instance) nearestTo(node, count int, distance func(other int) float64) []int32 {
	after := func(steps int) int {
		if other := node + steps; other < in.Nodes {
			return other
		}
		return node + steps - in.Nodes
	}
	near := nearest.To(0, in.Nodes, count, func(steps int) float64 { return distance(after(steps)) })
	for i, steps := range near {
		near[i] = int32(after(int(steps)))
	}
	return near
}

// surveyEdges is the bound of Held and Karp (1971). The nodes' penalties are found on a sparse graph, and the bound on the whole.
func (in *instance) surveyEdges(ctx context.Context) (bound, size float64) {
	const searched = 8
	near, linking := in.neighbours(ctx, searched)
	if ctx.Err() != nil {
		return 0, 0
	}
	edges := in.sparseEdges(near, linking)
	penalties := ascend(ctx, in.Nodes, edges)
	tree, bound := in.oneTree(ctx, penalties)
	for _, e := range tree {
		linking[e.from] = append(linking[e.from], e.to)
	}
	for from, list := range near {
		cost := func(to int32) float64 { return in.distance(from, int(to)) + penalties[to] }
		slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(cost(a), cost(b)) })
		in.Near[from], size = append(list[:min(likely, len(list))], linking[from]...), size+4*math.Abs(penalties[from])
		slices.Sort(in.Near[from])
		in.Near[from] = slices.Compact(in.Near[from])
	}
	return bound, math.Abs(bound) + size
}

func (in *instance) sparseEdges(lists ...[][]int32) (edges []edge) {
	for _, near := range lists {
		for from, list := range near {
			for _, to := range list {
				edges = append(edges, edge{min(int32(from), to), max(int32(from), to), in.distance(from, int(to))})
			}
		}
	}
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	return slices.Compact(edges)
}

// neighbours returns the nearest nodes of each, and others that link the clusters.
func (in *instance) neighbours(ctx context.Context, count int) (near, linking [][]int32) {
	if in.space != nil {
		return in.space.Neighbours(ctx, count)
	}
	linking = make([][]int32, in.Nodes)
	tree, _ := in.oneTree(ctx, make([]float64, in.Nodes))
	for _, e := range tree {
		linking[e.from] = append(linking[e.from], e.to)
	}
	return in.nearestOfEach(ctx, count), linking
}

func (in *instance) nearestOfEach(ctx context.Context, count int) [][]int32 {
	near := make([][]int32, in.Nodes)
	for from := 0; from < in.Nodes && ctx.Err() == nil; from++ {
		near[from] = in.nearestTo(from, count, func(to int) float64 { return in.distance(from, to) })
	}
	return near
}
