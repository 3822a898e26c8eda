package rcapcolumns

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
)

// complete returns the cheapest partition into cycles, of the allowed arcs, in which the fixed paths keep the bound.
// The paths through the other nodes may break it. It returns nil if there is none.
func (d *dive) complete(ctx context.Context, m *model.Model, allowed []int32) ([]int32, error) {
	g, use := m.RCAP, d.graph.Resources[0].Use
	// So much may be consumed before a path's first node and after its last.
	roomBefore, roomAfter := slices.Repeat([]float64{math.Inf(-1)}, d.nodes), slices.Repeat([]float64{math.Inf(-1)}, d.nodes)
	var arcs []int32
	for _, path := range d.fixed {
		spare := g.Bound
		for _, arc := range path {
			spare -= use[arc]
		}
		opening, closing := path[0], path[len(path)-1]
		roomBefore[d.graph.Head[opening]], roomAfter[d.graph.Tail[closing]] = use[opening]+math.Floor(spare/2), use[closing]+math.Floor(spare/2)
		arcs = append(arcs, d.form.Inside(path)...)
	}
	for _, arc := range allowed {
		tail, head := g.Tail[arc], g.Head[arc]
		if (!d.done[tail] || (g.Replenish[arc] && g.Before[arc] <= roomAfter[tail])) && (!d.done[head] || (g.Replenish[arc] && g.After[arc] <= roomBefore[head])) {
			arcs = append(arcs, arc)
		}
	}
	tails, heads, costs := make([]int32, len(arcs)), make([]int32, len(arcs)), make([]float64, len(arcs))
	for i, arc := range arcs {
		tails[i], heads[i], costs[i] = g.Tail[arc], g.Head[arc], m.Variables.Cost[arc]
	}
	joined, err := assignment.Solve(ctx, d.nodes, tails, heads, costs)
	var chosen []int32
	for _, i := range joined.Arcs {
		if _, found := slices.BinarySearch(allowed, arcs[i]); !found {
			return nil, err
		}
		chosen = append(chosen, arcs[i])
	}
	d.work += joined.Work
	return chosen, err
}
