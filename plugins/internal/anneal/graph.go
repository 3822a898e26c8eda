package anneal

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/reach"
)

// tableUpTo is the number of nodes up to which pairs are found in a table, and not by binary search.
const tableUpTo = 3000

// option is an arc with its reduced cost, which is not negative.
type option struct {
	cost, before, after float64
	arc, head           int32
	replenish           bool
}

// pair is the parallel options[first:end] from one node to another.
type pair struct {
	cheapest   float32
	first, end int32
}

// graph holds the arcs that a solution can have.
type graph struct {
	nodes int32
	bound float64
	// options are sorted by tail and head. Those of a node begin at starts[node].
	options []option
	starts  []int32
	table   []pair
	// near lists for each node the heads of its arcs, by rising reduced cost.
	near [][]int32
	// relaxed is the optimal assignment, as an option for each node.
	relaxed []int32
	// costUnit is the size of a typical step up in cost, and useUnit that of a node's consumption.
	costUnit, useUnit float64
}

// newGraph solves the assignment relaxation. The graph is nil if that has no solution.
func newGraph(ctx context.Context, m *model.Model) (*graph, assignment.Result, error) {
	r := m.RCAP
	arcs := reach.Of(r).Arcs()
	tails, heads, costs := make([]int32, len(arcs)), make([]int32, len(arcs)), make([]float64, len(arcs))
	for i, arc := range arcs {
		tails[i], heads[i], costs[i] = r.Tail[arc], r.Head[arc], m.Variables.Cost[arc]
	}
	relaxation, err := assignment.Solve(ctx, r.Nodes(), tails, heads, costs)
	if err != nil || !relaxation.Feasible {
		return nil, relaxation, err
	}
	g := &graph{nodes: int32(r.Nodes()), bound: r.Bound, options: make([]option, len(arcs)), starts: make([]int32, r.Nodes()+1)}
	for _, tail := range tails {
		g.starts[tail+1]++
	}
	for node := range g.nodes {
		g.starts[node+1] += g.starts[node]
	}
	filled := slices.Clone(g.starts)
	for i, arc := range arcs {
		g.options[filled[tails[i]]] = option{
			cost: max(0, costs[i]-relaxation.TailDuals[tails[i]]-relaxation.HeadDuals[heads[i]]),
			arc:  arc, head: heads[i], before: r.Before[arc], after: r.After[arc], replenish: r.Replenish[arc],
		}
		filled[tails[i]]++
	}
	g.index()
	for _, i := range relaxation.Arcs {
		g.relaxed = append(g.relaxed, g.optionOf(r, arcs[i]))
	}
	g.measure()
	return g, relaxation, ctx.Err()
}

func (g *graph) leaving(node int32) []option { return g.options[g.starts[node]:g.starts[node+1]] }

func (g *graph) index() {
	var table []pair
	if g.nodes <= tableUpTo {
		table = make([]pair, g.nodes*g.nodes)
	}
	g.near = make([][]int32, g.nodes)
	cheapest := make([]float32, g.nodes)
	for node := range g.nodes {
		slices.SortStableFunc(g.leaving(node), func(a, b option) int { return cmp.Compare(a.head, b.head) })
		for first := g.starts[node]; first < g.starts[node+1]; {
			p, head := g.pairAt(node, first), g.options[first].head
			if first, cheapest[head], g.near[node] = p.end, p.cheapest, append(g.near[node], head); table != nil {
				table[node*g.nodes+head] = p
			}
		}
		slices.SortStableFunc(g.near[node], func(a, b int32) int { return cmp.Compare(cheapest[a], cheapest[b]) })
	}
	g.table = table
}

func (g *graph) pairAt(tail, first int32) pair {
	p := pair{cheapest: float32(g.options[first].cost), first: first, end: first}
	for ; p.end < g.starts[tail+1] && g.options[p.end].head == g.options[first].head; p.end++ {
		p.cheapest = min(p.cheapest, float32(g.options[p.end].cost))
	}
	return p
}

// pair is empty if no arc leads from tail to head.
func (g *graph) pair(tail, head int32) pair {
	if g.table != nil {
		return g.table[tail*g.nodes+head]
	}
	if i, found := slices.BinarySearchFunc(g.leaving(tail), head, func(o option, head int32) int { return cmp.Compare(o.head, head) }); found {
		return g.pairAt(tail, g.starts[tail]+int32(i))
	}
	return pair{}
}

// optionOf finds an arc of a solution.
func (g *graph) optionOf(r *model.RCAP, arc int32) int32 {
	p := g.pair(r.Tail[arc], r.Head[arc])
	return p.first + int32(slices.IndexFunc(g.options[p.first:p.end], func(o option) bool { return o.arc == arc }))
}

// measure takes the median of the nodes' least reduced costs that are no noise, and the assignment's mean consumption.
func (g *graph) measure() {
	const noise = 1e-9
	var steps []float64
	for node, chosen := range g.relaxed {
		least, most := 0.0, 0.0
		for _, o := range g.leaving(int32(node)) {
			most = max(most, o.cost)
		}
		for _, o := range g.leaving(int32(node)) {
			if o.cost > noise*most && (least == 0 || o.cost < least) {
				least = o.cost
			}
		}
		if least > 0 {
			steps = append(steps, least)
		}
		g.useUnit += (g.options[chosen].before + g.options[chosen].after) / float64(g.nodes)
	}
	if g.costUnit, g.useUnit = 1, cmp.Or(g.useUnit, g.bound, 1); len(steps) > 0 {
		slices.Sort(steps)
		g.costUnit = steps[len(steps)/2]
	}
}
