package rcapgraph

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/hashing"
)

// Alike tells whether two arcs differ in nothing but their ends.
func (g *Graph) Alike(a, b int32) bool {
	return g.Cost[a] == g.Cost[b] && g.Before[a] == g.Before[b] && g.After[a] == g.After[b] && g.Replenish[a] == g.Replenish[b]
}

// Twins returns for each node a class of nodes, itself among them, of which any two can swap places in any solution
// without a change in cost or consumption. The copies of a depot are such a class.
func (g *Graph) Twins() [][]int32 {
	// Where many nodes look the same and are not, some twins are missed to save time.
	const mostComparisons = 16
	prints := make([]uint64, g.Nodes())
	for arc, tail := range g.Tail {
		look := hashing.Mix(hashing.Mix(hashing.Mix(uint64(g.Cost[arc]))+math.Float64bits(g.Before[arc])) + math.Float64bits(g.After[arc]))
		prints[tail] += look
		prints[g.Head[arc]] += hashing.Mix(look)
	}
	leaders, classes, leaderOf := map[uint64][]int32{}, make([][]int32, g.Nodes()), make([]int32, g.Nodes())
	for node := range int32(g.Nodes()) {
		similar := leaders[prints[node]]
		if at := slices.IndexFunc(similar, func(leader int32) bool { return g.canSwap(leader, node) }); at >= 0 {
			leaderOf[node] = similar[at]
		} else if leaderOf[node] = node; len(similar) < mostComparisons {
			leaders[prints[node]] = append(similar, node)
		}
		classes[leaderOf[node]] = append(classes[leaderOf[node]], node)
	}
	for node, leader := range leaderOf {
		classes[node] = classes[leader]
	}
	return classes
}

func (g *Graph) canSwap(u, v int32) bool {
	image := func(node int32) int32 {
		switch node {
		case u:
			return v
		case v:
			return u
		}
		return node
	}
	for _, arcs := range [][]int32{g.Out(u), g.Out(v), g.In(u), g.In(v)} {
		for _, arc := range arcs {
			if !slices.ContainsFunc(g.Between(image(g.Tail[arc]), image(g.Head[arc])), func(other int32) bool { return g.Alike(arc, other) }) {
				return false
			}
		}
	}
	return true
}
