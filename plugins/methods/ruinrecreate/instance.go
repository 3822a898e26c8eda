package ruinrecreate

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/nearest"
)

const neighboursKept = 64

// instance is a model seen as a routing problem: each set is a customer, to be visited once.
type instance struct {
	fleets    []*fleet
	customers []customer
	// forbidden is the cost of a leg without an arc, a missed window, a customer left out or a route too few.
	// It exceeds any difference between the costs of two solutions.
	forbidden float64
}

type customer struct {
	near []int32
	// weight and remoteness order insertions.
	weight, remoteness float64
}

// unfit says why a model is no such routing problem, if it is not.
func unfit(m *model.Model) string {
	if len(m.Sets) == 0 || len(m.Graphs) == 0 {
		return "the model has no customers"
	}
	if len(m.Lazy) > 0 {
		return "the model has lazy rows"
	}
	if slices.Contains(m.IsMapped(), false) {
		return "the model has unmapped variables"
	}
	for g := range m.Graphs {
		graph := &m.Graphs[g]
		if len(graph.VertexSet) == 0 {
			return "the model's sets do not hold vertices"
		}
		if slices.ContainsFunc(graph.Resources, func(r model.Resource) bool { return r.NonDisposable || len(r.ArcLower) > 0 }) {
			return "a resource is non-disposable or has windows on arcs"
		}
	}
	return ""
}

func newInstance(m *model.Model) *instance {
	in := &instance{customers: make([]customer, len(m.Sets))}
	arcCosts, dearest := make([][]float64, len(m.Graphs)), 0.0
	for g := range m.Graphs {
		for a := range int32(m.Graphs[g].Arcs()) {
			cost := m.Graphs[g].SumOver(a, m.Variables.Cost)
			arcCosts[g], dearest = append(arcCosts[g], cost), max(dearest, math.Abs(cost))
		}
	}
	in.forbidden = 4 * float64(len(m.Sets)+1) * max(dearest, 1e-9)
	for g := range m.Graphs {
		in.fleets = append(in.fleets, newFleet(&m.Graphs[g], len(m.Sets), arcCosts[g], in.forbidden))
	}
	distances := slices.Repeat([]float64{math.Inf(1)}, len(m.Sets))
	for c := range in.customers {
		in.describe(c, distances)
	}
	return in
}

// describe fills in a customer. The distances are infinite before and after.
func (in *instance) describe(c int, distances []float64) {
	customer := &in.customers[c]
	customer.remoteness = math.Inf(1)
	var reached []int32
	for _, f := range in.fleets {
		for _, v := range f.stops[c] {
			customer.weight = max(customer.weight, f.weights[v])
			customer.remoteness = min(customer.remoteness, f.costs.at(f.graph.Source, v))
			for _, l := range slices.Concat(f.legs.out[v], f.legs.in[v]) {
				if other := f.graph.SetAt(l.other); other != model.None && int(other) != c {
					if math.IsInf(distances[other], 1) {
						reached = append(reached, other)
					}
					distances[other] = min(distances[other], f.costs.ofArc[l.arc])
				}
			}
		}
	}
	customer.near = []int32{int32(c)}
	for _, i := range nearest.To(-1, len(reached), neighboursKept, func(i int) float64 { return distances[reached[i]] }) {
		customer.near = append(customer.near, reached[i])
	}
	for _, other := range reached {
		distances[other] = math.Inf(1)
	}
}
