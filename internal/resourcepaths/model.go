// Package resourcepaths models an RCAP for the engine. A column is a resource path, from one replenishment to the next. Rows
// cover each node once, and join the ends of paths to the starts of others at the hubs of a network.
package resourcepaths

import (
	"context"
	_ "embed"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/reach"
)

// Pipeline is the default for a problem that has an RCAP form and this model.
//
//go:embed pipeline.yaml
var Pipeline string

// Form is the engine's model of an RCAP, with the translation of its solutions.
type Form struct {
	Model *model.Model
	*network
	// Link l is variable l. It is arc graphArc[l] of the graph, or None if it lies between two replenishing hubs.
	graphArc []int32
	// idleArcs consume nothing, and may form cycles without a path. Their variables follow those of the links.
	idleArcs []int32
	// linksFrom lists the links that leave each point.
	linksFrom [][]int32
}

// Of builds the model.
func Of(ctx context.Context, rcap *model.Model) (*Form, error) {
	n, err := newNetwork(ctx, rcap)
	if err != nil {
		return nil, err
	}
	f := &Form{network: n, idleArcs: n.idleArcs(), linksFrom: make([][]int32, len(n.replenishes))}
	var b model.Builder
	points, nodes := len(n.replenishes), n.Nodes()
	source, sink := points, points+1
	graph := b.Graph("paths", points+2, source, sink).Paths(0, nodes)
	resource := graph.MainResource("consumption", n.limit())
	// A node's sum counts its visits, and a replenishing hub's what enters it less what leaves.
	sums := make([]model.Linear, points)
	var vehicles model.Linear
	for index, l := range n.links {
		x := b.Integer(l.cost / max(n.scale, 1))
		f.linksFrom[l.from] = append(f.linksFrom[l.from], int32(index))
		if l.vehicles != 0 {
			vehicles.Add(float64(l.vehicles), x)
		}
		tail, head := int(l.from), int(l.to)
		if n.replenishes[l.from] {
			sums[l.from].Add(-1, x)
			tail = source
		}
		if n.replenishes[l.to] {
			head = sink
		}
		if n.replenishes[l.to] || !n.isHub(l.to) {
			sums[l.to].Add(1, x)
		}
		if f.graphArc = append(f.graphArc, model.None); tail == source && head == sink {
			b.Bound(x, 0, float64(nodes))
		} else {
			f.graphArc[index] = graph.Arc(tail, head, x).Uses(resource, l.use).Index()
		}
	}
	f.addIdleCycles(&b, sums, &vehicles)
	for point, sum := range sums {
		if point < nodes {
			b.Equal("visit", sum, 1)
			b.PackingSet(graph.Vertex(point))
		} else if n.replenishes[point] {
			b.Equal("hub", sum, 0)
		}
	}
	if len(vehicles.Variables) > 0 {
		b.BranchOn("vehicles", vehicles, 1)
	}
	if rcap.Partial {
		b.MarkPartial()
	}
	b.AllowDetours()
	f.Model, err = b.Build()
	return f, err
}

// limit is the bound, or what one path through all nodes could consume if that is less: pricing may repeat nodes.
func (n *network) limit() float64 {
	most, total := make([]float64, n.Nodes()), 0.0
	for arc, tail := range n.Tail {
		most[tail] = max(most[tail], n.Use(int32(arc)))
	}
	for _, use := range most {
		total += use
	}
	return min(n.Bound, math.Ceil(total+decimal.Largest(n.After))+1)
}

// HasIdleArcs tells whether the model has cycles besides its paths.
func (f *Form) HasIdleArcs() bool { return len(f.idleArcs) > 0 }

func (f *Form) addIdleCycles(b *model.Builder, visits []model.Linear, vehicles *model.Linear) {
	balances := make([]model.Linear, f.Nodes())
	for _, arc := range f.idleArcs {
		x := b.Integer(f.costs[arc])
		b.Bound(x, 0, 1)
		visits[f.Head[arc]].Add(1, x)
		if f.Tail[arc] != f.Head[arc] {
			balances[f.Head[arc]].Add(1, x)
			balances[f.Tail[arc]].Add(-1, x)
		}
		if count := f.chargeOf(arc).vehicles; count != 0 {
			vehicles.Add(float64(count), x)
		}
	}
	for _, balance := range balances {
		if len(balance.Variables) > 0 {
			b.Equal("idle", balance, 0)
		}
	}
}

// idleArcs lists, in rising order, the arcs that consume nothing and neither start nor end at a dead end of such arcs.
func (n *network) idleArcs() (idle []int32) {
	mayIdle := reach.Idle(n.RCAP)
	for _, b := range n.bundles {
		if !b.replenish && b.use == 0 && mayIdle[b.tail] {
			idle = append(idle, b.arcs...)
		}
	}
	idle = slices.DeleteFunc(idle, func(arc int32) bool { return !mayIdle[n.Head[arc]] })
	slices.Sort(idle)
	return idle
}
