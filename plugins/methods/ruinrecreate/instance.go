package ruinrecreate

import (
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/nearest"
)

const (
	neighboursKept = 64
	// capacityCuts is the one lazy separator whose rows follow from the model alone.
	capacityCuts = "capacity"
)

// instance is a model seen as a routing problem: each set is a customer, and so is each end of a pair without a set.
type instance struct {
	fleets    []*fleet
	customers []customer
	rules
	// optional says that some customer may be left out, and paired that some have mates.
	optional, paired bool
	// windows says that a route can be late in one direction and not in the other.
	windows bool
	// reversible says that a part of a route costs the same when it is turned round.
	reversible bool
	meanPrize  float64
	// forbidden is the cost of a leg without an arc, a required customer left out or a route too few.
	// It exceeds any difference between the costs of two solutions.
	forbidden float64
}

type customer struct {
	// near lists the customer itself and then others, and distances how far those are.
	near      []int32
	distances []float64
	// mate is the other end of the customer's pair, or nowhere. A delivery comes and goes with its pickup.
	mate     int32
	delivery bool
	// prize is what serving an optional customer saves, and shares what that adds to quotas.
	optional bool
	prize    float64
	shares   []share
	// These order insertions. The window is that of the first clock.
	weight, remoteness, opens, closes float64
}

// fits says why a model is no such routing problem, if its graphs tell.
func fits(m *model.Model) error {
	if len(m.Sets) == 0 || len(m.Graphs) == 0 {
		return errors.New("the model has no customers")
	}
	if slices.ContainsFunc(m.Lazy, func(name string) bool { return name != capacityCuts }) {
		return errors.New("the model has lazy rows")
	}
	for g := range m.Graphs {
		graph := &m.Graphs[g]
		if len(graph.VertexSet) == 0 {
			return errors.New("the model's sets do not hold vertices")
		}
		// The load of requests never falls below zero, so it makes no difference whether it could be raised.
		exact := func(r model.Resource) bool { return r.NonDisposable && len(graph.Requests) == 0 }
		if slices.ContainsFunc(graph.Resources, func(r model.Resource) bool { return exact(r) || len(r.ArcLower) > 0 }) {
			return errors.New("a resource is non-disposable or has windows on arcs")
		}
	}
	return nil
}

func newInstance(m *model.Model) (*instance, error) {
	if err := fits(m); err != nil {
		return nil, err
	}
	in := &instance{customers: slices.Repeat([]customer{{mate: nowhere}}, len(m.Sets))}
	arcCosts := make([][]float64, len(m.Graphs))
	for g := range m.Graphs {
		graph := &m.Graphs[g]
		arcCosts[g] = make([]float64, graph.Arcs())
		for a := range arcCosts[g] {
			arcCosts[g][a] = graph.SumOver(int32(a), m.Variables.Cost)
		}
		in.fleets = append(in.fleets, newFleet(m, graph, arcCosts[g]))
	}
	if err := in.pairUp(); err != nil {
		return nil, err
	}
	for _, f := range in.fleets {
		f.listStops(len(in.customers))
	}
	if err := in.readRows(m); err != nil {
		return nil, err
	}
	dearest := max(decimal.Largest(arcCosts...), 1e-9)
	if in.optional {
		dearest += in.awardPrizes(arcCosts)
	}
	in.forbidden = 8 * float64(len(in.customers)+1) * dearest
	for k, f := range in.fleets {
		in.windows = in.windows || f.hasWindows()
		if f.setCosts(arcCosts[k], in.forbidden); !in.optional {
			f.twins = twinsOf(f)
		}
	}
	distances := slices.Repeat([]float64{math.Inf(1)}, len(in.customers))
	for c := range in.customers {
		in.describe(int32(c), distances)
	}
	in.reversible = in.fleets[0].twins != nil || (!in.windows && !in.paired && in.isSymmetric())
	return in, nil
}

// describe fills in a customer. The distances are infinite before and after.
func (in *instance) describe(c int32, distances []float64) {
	customer := &in.customers[c]
	customer.remoteness = in.forbidden
	var reached []int32
	for _, f := range in.fleets {
		for _, v := range f.stops[c] {
			customer.weight = max(customer.weight, f.weights[v])
			customer.remoteness = min(customer.remoteness, f.costs.at(f.graph.Source, v)-f.fixed/2, f.costs.at(v, f.graph.Sink)-f.fixed/2)
			if len(f.clocks) > 0 {
				customer.opens, customer.closes = f.clocks[0].lower[v], f.clocks[0].upper[v]
			}
			reached = f.measure(f.legs.in[v], c, distances, f.measure(f.legs.out[v], c, distances, reached))
		}
	}
	customer.near = []int32{c}
	for _, i := range nearest.To(-1, len(reached), neighboursKept, func(i int) float64 { return distances[reached[i]] }) {
		customer.near, customer.distances = append(customer.near, reached[i]), append(customer.distances, distances[reached[i]])
	}
	for _, other := range reached {
		distances[other] = math.Inf(1)
	}
}

// measure lowers the distances of the customers at the other ends of legs, and appends those that had none.
func (f *fleet) measure(legs []leg, self int32, distances []float64, reached []int32) []int32 {
	for _, l := range legs {
		if other := f.customerAt[l.other]; other != nowhere && other != self {
			if math.IsInf(distances[other], 1) {
				reached = append(reached, other)
			}
			distances[other] = min(distances[other], f.costs.ofArc[l.arc])
		}
	}
	return reached
}

// forked returns an instance that another goroutine can use.
func (in *instance) forked() *instance {
	fork := *in
	fork.fleets = nil
	for _, f := range in.fleets {
		fork.fleets = append(fork.fleets, f.forked())
	}
	return &fork
}

// commonFixed is the cost that every vehicle has, if all have nearly the same and no customer is optional.
func (in *instance) commonFixed() float64 {
	const nearly = 1.2
	least, most := math.Inf(1), 0.0
	for _, f := range in.fleets {
		least, most = min(least, f.fixed), max(most, f.fixed)
	}
	if in.optional || most > nearly*least || most >= in.forbidden/2 {
		return 0
	}
	return least
}
