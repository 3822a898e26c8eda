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

// surveyArcs takes the least entry off each row of the matrix and then off each column.
func (in *instance) surveyArcs(ctx context.Context) (bound, size float64) {
	leaving, entering := make([]float64, in.Nodes), slices.Repeat([]float64{math.Inf(1)}, in.Nodes)
	for from := 0; from < in.Nodes && ctx.Err() == nil; from++ {
		leaving[from] = in.distance(from, int(in.nearestTo(from, 1, func(to int) float64 { return in.distance(from, to) })[0]))
		for to := range in.Nodes {
			if to != from {
				entering[to] = min(entering[to], in.distance(from, to)-leaving[from])
			}
		}
	}
	for node := 0; node < in.Nodes && ctx.Err() == nil; node++ {
		bound += leaving[node] + entering[node]
		in.Near[node] = append(in.Near[node], in.nearestTo(node, likely, func(to int) float64 { return in.distance(node, to) - entering[to] })...)
		for _, from := range in.nearestTo(node, likely, func(from int) float64 { return in.distance(from, node) - leaving[from] }) {
			in.Near[from] = append(in.Near[from], int32(node))
		}
	}
	return bound, bound
}

// surveyEdges is the bound of Held and Karp (1971). The nodes' penalties are found on a sparse graph, and the bound on the whole.
func (in *instance) surveyEdges(ctx context.Context) (bound, size float64) {
	const searched = 10
	near := in.nearLists(ctx, searched)
	penalties := make([]float64, in.Nodes)
	tree, plain := in.oneTree(ctx, penalties)
	if ctx.Err() != nil {
		return 0, 0
	}
	edges := slices.Clone(tree)
	for from, list := range near {
		for _, to := range list {
			if from < int(to) || !slices.Contains(near[to], int32(from)) {
				edges = append(edges, edge{int32(from), to, in.distance(from, int(to))})
			}
		}
	}
	penalties = ascend(ctx, in.Nodes, edges, plain)
	penalised, bound := in.oneTree(ctx, penalties)
	for from, list := range near {
		cost := func(to int32) float64 { return in.distance(from, int(to)) + penalties[to] }
		slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(cost(a), cost(b)) })
		in.Near[from], size = list[:min(likely, len(list))], size+4*math.Abs(penalties[from])
	}
	for _, e := range slices.Concat(tree, penalised) {
		if !slices.Contains(in.Near[e.from], e.to) {
			in.Near[e.from] = append(in.Near[e.from], e.to)
		}
	}
	return max(bound, plain), max(bound, plain) + size
}

// nearLists returns the nearest nodes of each, or for many points about those.
func (in *instance) nearLists(ctx context.Context, count int) [][]int32 {
	if in.space != nil && in.Sketch != nil {
		return in.space.Nearest(ctx, count)
	}
	near := make([][]int32, in.Nodes)
	for from := 0; from < in.Nodes && ctx.Err() == nil; from++ {
		near[from] = in.nearestTo(from, count, func(to int) float64 { return in.distance(from, to) })
	}
	return near
}
