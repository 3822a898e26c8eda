package parkloopcuts

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/parktours"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/flow"
)

// duty is a reason to be at a node: a stop there, or the service of a link that ends there.
type duty struct {
	variables []int32
	value     float64
}

// duties returns the strongest one of each node.
func (r *round) duties(tour *parktours.Tour) []duty {
	duties, services := make([]duty, r.network.Nodes), map[int32]duty{}
	offer := func(node int32, d duty) {
		if d.value >= duties[node].value {
			duties[node] = d
		}
	}
	for _, stop := range tour.Stops {
		offer(stop.Node, duty{[]int32{stop.Variable}, r.values[stop.Variable]})
	}
	for _, step := range tour.Steps {
		if step.Serves != model.None {
			d := services[step.Serves]
			d = duty{append(d.variables, step.Variable), d.value + r.values[step.Variable]}
			services[step.Serves] = d
			offer(step.Tail, d)
			offer(step.Head, d)
		}
	}
	return duties
}

// subtours finds sets in which a tour has a duty, but which it neither starts in nor crosses twice.
func (r *round) subtours(ctx context.Context, tour *parktours.Tour) {
	origin := r.network.Nodes
	network := flow.New(origin + 1)
	for _, step := range tour.Steps {
		if value := r.values[step.Variable]; value > tolerance.Zero {
			network.Connect(int(step.Tail), int(step.Head), value, value)
		}
	}
	for _, start := range tour.Starts {
		network.Connect(int(start.Node), origin, 2*r.values[start.Variable], 0)
	}
	if len(tour.Starts) == 0 {
		network.Connect(int(tour.Home), origin, 2, 0)
	}
	capacities, covered := slices.Clone(network.Residual), make([]bool, origin)
	for node, d := range r.duties(tour) {
		if covered[node] || 2*d.value <= r.settings.MinViolation || ctx.Err() != nil {
			continue
		}
		copy(network.Residual, capacities)
		if reached, side := network.Saturate(node, origin); reached < 2*d.value-r.settings.MinViolation && r.subtour(tour, r.marks(side), d) {
			for _, member := range side {
				covered[member] = true
			}
		}
	}
	r.steps += 4*network.Steps + len(tour.Steps)
}

func (r *round) subtour(tour *parktours.Tour, inside []bool, d duty) bool {
	terms := sum{}
	for _, step := range tour.Steps {
		if inside[step.Tail] != inside[step.Head] {
			terms[step.Variable]++
		}
	}
	for _, start := range tour.Starts {
		if inside[start.Node] {
			terms[start.Variable] += 2
		}
	}
	for _, j := range d.variables {
		terms[j] -= 2
	}
	return (len(tour.Starts) > 0 || !inside[tour.Home]) && r.require("subtour", terms, 0)
}

// balancedSet finds the set that one-way steps leave more often than they and the undirected ones can enter it, after
// Nobert and Picard (1996). A tour without undirected steps is balanced by its rows.
func (r *round) balancedSet(tour *parktours.Tour) {
	source, sink := r.network.Nodes, r.network.Nodes+1
	network, surplus := flow.New(sink+1), make([]float64, source)
	for _, step := range tour.Steps {
		if value := r.values[step.Variable]; step.Undirected {
			network.Connect(int(step.Tail), int(step.Head), value, value)
		} else {
			surplus[step.Tail] += value
			surplus[step.Head] -= value
		}
	}
	if r.steps += len(tour.Steps); slices.Max(surplus) <= tolerance.Feasibility {
		return
	}
	for node, amount := range surplus {
		network.Connect(source, node, math.Max(amount, 0), 0)
		network.Connect(node, sink, math.Max(-amount, 0), 0)
	}
	_, side := network.Saturate(source, sink)
	inside, terms := r.marks(side), sum{}
	for _, step := range tour.Steps {
		switch {
		case inside[step.Tail] == inside[step.Head]:
		case step.Undirected || inside[step.Head]:
			terms[step.Variable]++
		default:
			terms[step.Variable]--
		}
	}
	r.steps += 4 * network.Steps
	r.require("balanced set", terms, 0)
}
