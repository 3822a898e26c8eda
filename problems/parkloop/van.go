package parkloop

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/parktours"
)

// The formulations differ in how they tie the van's route to the depot.
const (
	bySubtours = "subtour"
	byFlow     = "flow"
)

// addServingVan is (5.32) to (5.34) with lazy balanced sets and subtours, or the flow of (5.42) to (5.46). In the
// flow an open lot takes a little of the load too, or a circuit through it would need no tie to the depot.
func (l *layout) addServingVan() {
	t := l.newTour(van, l.Formulation == bySubtours)
	l.van = t
	l.b.AtMost("capacity of the van", l.load(t), l.Vehicles[van].Capacity)
	halfDegree, taken := make([]model.Linear, l.Nodes), make([]model.Linear, l.Nodes)
	for a := range arc(len(t.pass)) {
		if l.tail(a) != l.head(a) {
			put(&halfDegree[l.tail(a)], 0.5, t.pass[a], t.serve[a])
			put(&halfDegree[l.head(a)], 0.5, t.pass[a], t.serve[a])
		}
	}
	for _, d := range l.usable {
		if node := l.lotNode(d); node != l.Depot {
			put(&taken[node], -t.lightest/t.unit, l.opens[d])
			for _, passed := range []int{node, l.Depot} {
				l.b.AtLeast("way to a lot", less(halfDegree[passed], l.opens[d]), 0)
			}
		}
	}
	if !t.undirected {
		t.loads = []model.Var{l.share(1)}
		put(&taken[l.Depot], 1, t.loads...)
		l.addFlow(t, taken)
		return
	}
	for _, sum := range halfDegree {
		half := l.b.Integer(0)
		l.b.Bound(half, 0, float64(2*len(l.Links)+l.labels()+1))
		l.b.Equal("even degree", less(sum, half), 0)
		t.halves = append(t.halves, half)
	}
}

func less(sum model.Linear, x model.Var) model.Linear {
	return model.Linear{Variables: append(slices.Clip(sum.Variables), int32(x)), Coefficients: append(slices.Clip(sum.Coefficients), -1)}
}

// hops is the route of a van that only connects the lots, along cheapest ways.
type hops struct {
	// nodes has the depot, and then the other usable lots. lots has their numbers, and -1 for the depot.
	nodes, lots []int
	// taken and carry have a variable for each two of the nodes. carry counts the lots that are still to come.
	taken, carry [][]model.Var
}

// addHops is (5.16) with lazy subtours, or the flow of (5.24) to (5.27).
func (l *layout) addHops() {
	h := &hops{nodes: []int{l.Depot}, lots: []int{-1}}
	for _, d := range l.usable {
		if l.lotNode(d) != l.Depot {
			h.nodes, h.lots = append(h.nodes, l.lotNode(d)), append(h.lots, d)
		}
	}
	count, most := len(h.nodes), float64(l.labels())
	entering, arriving := make([][]model.Var, count), make([][]model.Var, count)
	for i, from := range h.nodes {
		h.taken, h.carry = append(h.taken, slices.Repeat([]model.Var{none}, count)), append(h.carry, slices.Repeat([]model.Var{none}, count))
		for j, to := range h.nodes {
			if i == j {
				continue
			}
			if h.taken[i][j] = l.binary(l.ways[van].distance(from, to), forWays); l.Formulation == byFlow && j > 0 {
				h.carry[i][j] = l.share(most)
				room := model.Sum(h.carry[i][j])
				put(&room, -most, h.taken[i][j])
				l.b.AtMost("carry", room, 0)
			}
			entering[j], arriving[j] = append(entering[j], h.taken[i][j]), append(arriving[j], h.carry[i][j])
		}
	}
	l.b.AtMost("leave the depot", excess(h.taken[0]), 1)
	for i := 1; i < count; i++ {
		open := l.opens[h.lots[i]]
		l.b.Equal("leave a lot", excess(h.taken[i], open), 0)
		if l.b.Equal("enter a lot", excess(entering[i], open), 0); l.Formulation == byFlow {
			l.b.Equal("flow", less(excess(arriving[i], h.carry[i]...), open), 0)
		}
	}
	l.hops = h
}

func (l *layout) annexOfHops() parktours.Tour {
	annex := parktours.Tour{Home: int32(l.Depot), Stops: places(l.opens, l.lotNode), Flowing: l.Formulation == byFlow}
	for i, from := range l.hops.nodes {
		for _, to := range places(l.hops.taken[i], func(j int) int { return l.hops.nodes[j] }) {
			annex.Steps = append(annex.Steps, parktours.Step{Tail: int32(from), Head: to.Node, Variable: to.Variable, Serves: model.None})
		}
	}
	return annex
}
