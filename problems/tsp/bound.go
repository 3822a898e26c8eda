package tsp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/problems/internal/disjoint"
)

type edge struct {
	from, to int32
	length   float64
}

// oneTree returns the lightest tree on all nodes but the first, with that node's two lightest edges, and the bound that
// it gives. An edge weighs its length and the penalties of its ends.
func (in *instance) oneTree(ctx context.Context, penalties []float64) (tree []edge, bound float64) {
	weight := func(from, to int) float64 { return in.distance(from, to) + penalties[from] + penalties[to] }
	take := func(from, to int32) {
		tree, bound = append(tree, edge{from, to, in.distance(int(from), int(to))}), bound+weight(int(from), int(to))
	}
	ends := in.nearestTo(0, 2, func(to int) float64 { return weight(0, to) })
	take(0, ends[0])
	take(0, ends[len(ends)-1])
	// Prim's algorithm keeps for each node outside the tree its lightest edge into it.
	var outside []edge
	for node := int32(2); int(node) < in.Nodes; node++ {
		outside = append(outside, edge{from: node, length: math.Inf(1)})
	}
	for latest := int32(1); len(outside) > 0 && ctx.Err() == nil; {
		lightest, least := 0, math.Inf(1)
		for i := range outside {
			e := &outside[i]
			if w := in.distance(int(latest), int(e.from)) + penalties[latest] + penalties[e.from]; w < e.length {
				e.to, e.length = latest, w
			}
			if e.length < least {
				lightest, least = i, e.length
			}
		}
		latest = outside[lightest].from
		take(latest, outside[lightest].to)
		outside = slices.Delete(outside, lightest, lightest+1)
	}
	for _, penalty := range penalties {
		bound -= 2 * penalty
	}
	return tree, bound
}

// ascend moves the penalties towards those with which every node has two edges in the lightest 1-tree of a sparse graph.
// Each node's steps are in proportion to the lengths of its edges, which differ widely where there are clusters.
func ascend(ctx context.Context, nodes int, edges []edge) []float64 {
	const rounds, firstStep, cooling, memory = 40, 0.15, 0.92, 0.4
	penalties, direction, scale, count := make([]float64, nodes), make([]float64, nodes), make([]float64, nodes), make([]float64, nodes)
	for _, e := range edges {
		for _, node := range []int32{e.from, e.to} {
			count[node]++
			scale[node] += (math.Sqrt(e.length) - scale[node]) / count[node]
		}
	}
	weighed := slices.Clone(edges)
	for round, step := 0, firstStep; round < rounds && ctx.Err() == nil; round, step = round+1, step*cooling {
		for i, e := range edges {
			weighed[i] = edge{e.from, e.to, e.length + penalties[e.from] + penalties[e.to]}
		}
		slices.SortFunc(weighed, func(a, b edge) int { return cmp.Compare(a.length, b.length) })
		for node, degree := range treeDegrees(nodes, weighed) {
			direction[node] = memory*direction[node] + (1-memory)*float64(degree-2)
			penalties[node] += step * scale[node] * scale[node] * direction[node]
		}
	}
	return penalties
}

// treeDegrees is Kruskal's algorithm for a 1-tree, on sorted edges.
func treeDegrees(nodes int, edges []edge) []int {
	degrees, parent := make([]int, nodes), make([]int32, nodes)
	for node := range parent {
		parent[node] = int32(node)
	}
	for _, e := range edges {
		switch a, b := disjoint.Root(parent, e.from), disjoint.Root(parent, e.to); {
		case a == b, min(a, b) == 0 && degrees[0] == 2:
			continue
		case min(a, b) != 0:
			parent[a] = b
		}
		degrees[e.from]++
		degrees[e.to]++
	}
	return degrees
}
