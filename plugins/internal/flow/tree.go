package flow

import (
	"context"
	"slices"
)

// Tree is a Gomory-Hu tree with node 0 as its root: taking away the edge from a node to its Parent leaves the two sides
// of a minimum cut between them, whose capacity is Weight.
type Tree struct {
	Parent []int
	Weight []float64
}

// CutTree is Gusfield's method. The network must have no flow, and the same capacity in both directions of an edge.
func (n *Network) CutTree(ctx context.Context) (Tree, error) {
	nodes, capacities := len(n.via), slices.Clone(n.Residual)
	t := Tree{Parent: make([]int, nodes), Weight: make([]float64, nodes)}
	for node := 1; node < nodes && ctx.Err() == nil; node++ {
		parent := t.Parent[node]
		weight, side := n.Saturate(node, parent)
		copy(n.Residual, capacities)
		for _, other := range side[1:] {
			if t.Parent[other] == parent {
				t.Parent[other] = node
			}
		}
		if t.Weight[node] = weight; slices.Contains(side, t.Parent[parent]) {
			t.Parent[node], t.Parent[parent] = t.Parent[parent], node
			t.Weight[node], t.Weight[parent] = t.Weight[parent], weight
		}
	}
	return t, ctx.Err()
}

// Subtrees lists for each node itself and those below it. The lists share their memory.
func (t Tree) Subtrees() [][]int {
	children, subtrees := make([][]int, len(t.Parent)), make([][]int, len(t.Parent))
	for node := 1; node < len(t.Parent); node++ {
		children[t.Parent[node]] = append(children[t.Parent[node]], node)
	}
	order := make([]int, 0, len(t.Parent))
	var visit func(node int)
	visit = func(node int) {
		first := len(order)
		order = append(order, node)
		for _, child := range children[node] {
			visit(child)
		}
		subtrees[node] = slices.Clip(order[first:])
	}
	visit(0)
	return subtrees
}
