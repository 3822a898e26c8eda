package parkloop

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/parktours"
)

// tour holds the variables of a closed walk along the streets.
type tour struct {
	vehicle, label int
	// For each arc, serve and pass count the moves with and without service, and carry is the load that they still
	// have at its head. If the tour is undirected, it has no carry, and a link's first arc stands for both.
	serve, pass, carry []model.Var
	undirected         bool
	// unit is the load that counts as one, and lightest the least that is dropped at once.
	unit, lightest float64
	// A loop is used if it starts at a lot, where it takes its load. The van has one load, and a half of each degree.
	used                  model.Var
	starts, loads, halves []model.Var
}

// newTour has the variables of the moves. Between two visits a cheapest way takes an arc at most once.
func (l *layout) newTour(v int, undirected bool) *tour {
	arcs := func() []model.Var { return slices.Repeat([]model.Var{none}, 2*len(l.Links)) }
	t := &tour{vehicle: v, serve: arcs(), pass: arcs(), carry: arcs(), undirected: undirected, used: none, lightest: 1}
	vehicle, legs := &l.Vehicles[v], 1.0
	for _, link := range slices.Backward(l.required) {
		if demand := l.Links[link].Demand; l.canServe(v, link) {
			if t.unit == 0 {
				t.lightest = demand
			}
			if t.unit += demand; t.unit <= vehicle.Capacity {
				legs++
			}
		}
	}
	if t.unit = min(t.unit, vehicle.Capacity); v == van {
		legs, t.unit = legs+float64(l.labels()), t.unit+t.lightest*float64(l.labels()+1)
	}
	for a := range arc(len(t.pass)) {
		if !l.allows(v, a) || !l.reaches(v, a.link()) || (undirected && a%2 == 1) {
			continue
		}
		t.pass[a] = l.b.Integer(vehicle.Cost[a.link()])
		if l.b.Bound(t.pass[a], 0, legs); l.canServe(v, a.link()) {
			t.serve[a] = l.binary(vehicle.Service[a.link()], forWays)
		}
		if !undirected {
			t.carry[a] = l.share(legs)
		}
	}
	return t
}

// load adds up the demands that a tour serves.
func (l *layout) load(t *tour) (sum model.Linear) {
	for a, x := range t.serve {
		put(&sum, l.Links[arc(a).link()].Demand, x)
	}
	return sum
}

// addFlow balances the moves at each node, and ties them together by the flow of the load: (5.2) and (5.5) to (5.9).
// The entry of a node in taken is what the tour takes there, less what it drops other than on a link.
//
// A serving move has its link's demand on top of what it carries on, so (5.19) holds by itself.
func (l *layout) addFlow(t *tour, taken []model.Linear) {
	balance := make([]model.Linear, l.Nodes)
	for a := range arc(len(t.pass)) {
		if t.pass[a] == none {
			continue
		}
		tail, head, share := l.tail(a), l.head(a), l.Links[a.link()].Demand/t.unit
		if put(&taken[tail], -share, t.serve[a]); tail != head {
			put(&balance[tail], 1, t.pass[a], t.serve[a])
			put(&balance[head], -1, t.pass[a], t.serve[a])
			put(&taken[tail], -1, t.carry[a])
			put(&taken[head], 1, t.carry[a])
		}
		room := excess([]model.Var{t.carry[a]}, t.pass[a])
		put(&room, share-1, t.serve[a])
		if l.b.AtMost("carry", room, 0); share == 0 {
			// (5.20): only the way home is walked without a load.
			least := model.Sum(t.carry[a])
			put(&least, -t.lightest/t.unit, t.pass[a])
			l.b.AtLeast("least load", least, -t.lightest/t.unit)
		}
	}
	for node := range l.Nodes {
		if len(balance[node].Variables) > 0 {
			l.b.Equal("balance", balance[node], 0)
		}
		if len(taken[node].Variables) > 0 {
			l.b.Equal("flow", taken[node], 0)
		}
	}
}

// addLoop adds one of a walker's loops at the lot with a label.
func (l *layout) addLoop(label, v, serial int) {
	t, taken := l.newTour(v, false), make([]model.Linear, l.Nodes)
	t.label, t.used = label, l.binary(l.Vehicles[v].Hiring, forLoops)
	t.starts, t.loads = slices.Repeat([]model.Var{none}, len(l.Lots)), slices.Repeat([]model.Var{none}, len(l.Lots))
	for d, isLabel := range l.labelled[label] {
		if isLabel == none {
			continue
		}
		if t.starts[d], t.loads[d] = t.used, l.share(1); !l.hasFixedLabels() {
			t.starts[d] = l.binary(0, forWays)
		}
		l.b.AtMost("open lot", excess(t.starts[d:d+1], isLabel), 0)
		l.b.AtMost("load at the start", excess(t.loads[d:d+1], t.starts[d]), 0)
		put(&taken[l.Lots[d].Node], 1, t.loads[d])
	}
	if !l.hasFixedLabels() {
		l.b.Equal("start", excess(t.starts, t.used), 0)
	}
	// The flow implies this, but only up to the tolerance of its shares.
	load := l.load(t)
	put(&load, -t.unit, t.used)
	l.b.AtMost("capacity", load, 0)
	passes := excess(t.pass)
	put(&passes, -float64((len(l.required)+1)*l.Nodes), t.used)
	l.b.AtMost("idle", passes, 0)
	if l.addFlow(t, taken); serial > 0 {
		l.order(l.loops[len(l.loops)-1], t)
	}
	l.loops = append(l.loops, t)
}

// order breaks the symmetry of two like loops: the earlier serves the link of the lower rank.
func (l *layout) order(earlier, later *tour) {
	const ranks = 20
	l.b.AtMost("order of loops", excess([]model.Var{later.used}, earlier.used), 0)
	var before []model.Var
	for rank, link := range l.required {
		if services := later.serve[2*link : 2*link+2]; rank < ranks && services[0] != none {
			l.b.AtMost("order of services", excess(services, before...), 0)
			before = append(before, earlier.serve[2*link:2*link+2]...)
		}
	}
}

func places(variables []model.Var, node func(index int) int) (list []parktours.Place) {
	for i, x := range variables {
		if x != none {
			list = append(list, parktours.Place{Node: int32(node(i)), Variable: int32(x)})
		}
	}
	return list
}

func (l *layout) lotNode(d int) int { return l.Lots[d].Node }

func (l *layout) annexOf(t *tour) parktours.Tour {
	annex := parktours.Tour{Home: int32(l.Depot), Starts: places(t.starts, l.lotNode)}
	if t == l.van {
		annex.Stops, annex.Flowing = places(l.opens, l.lotNode), !t.undirected
	}
	for a := range arc(len(t.pass)) {
		step := parktours.Step{Tail: int32(l.tail(a)), Head: int32(l.head(a)), Undirected: t.undirected && !l.Links[a.link()].OneWay}
		if step.Variable, step.Serves = int32(t.pass[a]), model.None; t.pass[a] != none {
			annex.Steps = append(annex.Steps, step)
		}
		if step.Variable, step.Serves = int32(t.serve[a]), int32(a.link()); t.serve[a] != none {
			annex.Steps = append(annex.Steps, step)
		}
	}
	return annex
}
