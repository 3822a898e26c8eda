// Package rcapgraph indexes an RCAP for the searches that rest on its assignment relaxation, and keeps their accounts.
package rcapgraph

import (
	"slices"
	"sort"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
)

// Graph is an RCAP with integer costs. An assignment of it is the list of the arc that leaves each node.
type Graph struct {
	*model.RCAP
	Cost []int64

	// out lists the arcs by tail and then by head, and in by head.
	out, in           []int32
	firstOut, firstIn []int32
	// firstBetween is nil for a sparse graph. Otherwise it has an index into out for each pair of nodes.
	firstBetween []int32

	visited []bool
	walk    []int32
}

// New indexes an RCAP whose costs are no larger than those of [assignment.Quantize].
func New(r *model.RCAP, cost []int64) *Graph {
	nodes, arcs := r.Nodes(), make([]int32, r.Arcs())
	for arc := range arcs {
		arcs[arc] = int32(arc)
	}
	g := &Graph{RCAP: r, Cost: cost, visited: make([]bool, nodes)}
	g.in, g.firstIn = groupBy(r.Head, nodes, arcs)
	g.out, g.firstOut = groupBy(r.Tail, nodes, g.in)
	if nodes*nodes <= 8*len(arcs) {
		g.firstBetween = make([]int32, nodes*nodes+1)
		for arc, tail := range r.Tail {
			g.firstBetween[int(tail)*nodes+int(r.Head[arc])+1]++
		}
		accumulate(g.firstBetween)
	}
	return g
}

// groupBy is a stable counting sort.
func groupBy(node []int32, nodes int, arcs []int32) (sorted, first []int32) {
	sorted, first = make([]int32, len(arcs)), make([]int32, nodes+1)
	for _, v := range node {
		first[v+1]++
	}
	accumulate(first)
	next := slices.Clone(first)
	for _, arc := range arcs {
		sorted[next[node[arc]]] = arc
		next[node[arc]]++
	}
	return sorted, first
}

func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// Out lists the arcs that leave a node.
func (g *Graph) Out(node int32) []int32 { return g.out[g.firstOut[node]:g.firstOut[node+1]] }

// In lists the arcs that enter a node.
func (g *Graph) In(node int32) []int32 { return g.in[g.firstIn[node]:g.firstIn[node+1]] }

// Between lists the arcs from one node to another.
func (g *Graph) Between(tail, head int32) []int32 {
	if g.firstBetween == nil {
		return g.searchBetween(tail, head)
	}
	pair := int(tail)*len(g.visited) + int(head)
	return g.out[g.firstBetween[pair]:g.firstBetween[pair+1]]
}

func (g *Graph) searchBetween(tail, head int32) []int32 {
	out := g.Out(tail)
	first := sort.Search(len(out), func(i int) bool { return g.Head[out[i]] >= head })
	end := first
	for end < len(out) && g.Head[out[end]] == head {
		end++
	}
	return out[first:end]
}

// Relax returns the assignment relaxation, not yet solved.
func (g *Graph) Relax() *assignment.Solver {
	return assignment.NewSolver(g.Nodes(), g.Tail, g.Head, g.Cost)
}

// Total adds up the costs of arcs.
func (g *Graph) Total(arcs []int32) (total int64) {
	for _, arc := range arcs {
		total += g.Cost[arc]
	}
	return total
}

// Feasible tells whether an assignment keeps the bound.
func (g *Graph) Feasible(chosen []int32) bool {
	return g.Violations(chosen, func([]int32) bool { return false })
}

// Violations reports each cycle of an assignment that lacks a replenishment, and each path from one replenishment to
// the next that consumes too much. It stops and returns false when report does.
func (g *Graph) Violations(chosen []int32, report func(arcs []int32) bool) bool {
	clear(g.visited)
	for _, arc := range chosen {
		if !g.Replenish[arc] {
			continue
		}
		// The order of the sum is that of the model's check.
		use, walk := g.After[arc], g.walk[:0]
		walk = append(walk, arc)
		for {
			g.visited[g.Head[arc]] = true
			arc = chosen[g.Head[arc]]
			if use, walk = use+g.Before[arc], append(walk, arc); g.Replenish[arc] {
				break
			}
			use += g.After[arc]
		}
		if g.walk = walk; use > g.Bound && !report(walk) {
			return false
		}
	}
	for first := range chosen {
		use, walk := 0.0, g.walk[:0]
		for node := int32(first); !g.visited[node]; node = g.Head[chosen[node]] {
			g.visited[node], use, walk = true, use+g.Use(chosen[node]), append(walk, chosen[node])
		}
		if g.walk = walk; use > 0 && !report(walk) {
			return false
		}
	}
	return true
}
