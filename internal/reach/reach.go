// Package reach finds the arcs of an RCAP that no resource path can take, by shortest paths.
package reach

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Table holds for each node the least that is consumed Since the last replenishment, and Until the next.
type Table struct {
	graph        *model.RCAP
	Since, Until []float64
	// Most is the graph's [Capacity].
	Most float64
}

// Capacity is the bound with room for sums in another order than that of the model's check.
func Capacity(g *model.RCAP) float64 {
	return g.Bound * (1 + tolerance.Summation*float64(g.Nodes()))
}

// Of fills the table.
func Of(g *model.RCAP) *Table {
	return &Table{graph: g, Since: least(g, g.Tail, g.Head, g.After), Until: least(g, g.Head, g.Tail, g.Before), Most: Capacity(g)}
}

// least is Dijkstra's algorithm from the replenishments, which start a path with the given amounts.
func least(g *model.RCAP, from, to []int32, start []float64) []float64 {
	distance, leaving := slices.Repeat([]float64{math.Inf(1)}, g.Nodes()), make([][]int32, g.Nodes())
	for arc, replenishes := range g.Replenish {
		if replenishes {
			distance[to[arc]] = min(distance[to[arc]], start[arc])
		} else {
			leaving[from[arc]] = append(leaving[from[arc]], int32(arc))
		}
	}
	open := slices.Clone(distance)
	for range open {
		nearest := 0
		for node, d := range open {
			if d < open[nearest] {
				nearest = node
			}
		}
		if math.IsInf(open[nearest], 1) {
			break
		}
		open[nearest] = math.Inf(1)
		for _, arc := range leaving[nearest] {
			if d := distance[nearest] + g.Use(arc); d < distance[to[arc]] {
				distance[to[arc]], open[to[arc]] = d, d
			}
		}
	}
	return distance
}

// Allows is false only for an arc that no solution has.
func (t *Table) Allows(arc int32) bool {
	g := t.graph
	before, after := t.Since[g.Tail[arc]]+g.Before[arc], g.After[arc]+t.Until[g.Head[arc]]
	if g.Replenish[arc] {
		return max(before, after) <= t.Most
	}
	return before+after <= t.Most || g.Use(arc) == 0
}

// Arcs lists those that the table allows.
func (t *Table) Arcs() (arcs []int32) {
	for arc := range int32(t.graph.Arcs()) {
		if t.Allows(arc) {
			arcs = append(arcs, arc)
		}
	}
	return arcs
}
