package ruinrecreate

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// fleet is a graph seen as a type of vehicle.
type fleet struct {
	graph *model.Graph
	legs  legs
	costs *matrix
	// stops lists the vertices at which each customer can be served, and customerAt is the reverse.
	stops      [][]int32
	customerAt []int32
	// deliveries is nil, or gives for each pickup the vertex that must follow it on its route.
	deliveries []int32
	// A route's load is the sum of the weights of its vertices. It may exceed capacity, at a price.
	weights  []float64
	capacity float64
	// clocks are the other resources.
	clocks []clock
	// twins is nil, or gives for each stop the other of its customer.
	twins []int32
	// prizes is nil, or holds what a visit to each vertex earns.
	prizes []float64
	// fixed is the least that a route costs for leaving and returning.
	fixed float64
	// drag is charged for each unit of the first clock where travel is free, since shorter routes leave room for more.
	drag float64
}

// newFleet sets up all but the costs, which depend on what the rows say of the customers.
func newFleet(m *model.Model, g *model.Graph, arcCosts []float64) *fleet {
	f := &fleet{graph: g, legs: cheapestLegs(g, arcCosts), capacity: math.Inf(1), customerAt: slices.Clone(g.VertexSet)}
	f.customerAt[g.Source], f.customerAt[g.Sink] = nowhere, nowhere
	f.deliveries = deliveriesOf(g)
	for _, resource := range slices.Concat(lazyLoads(m, g), g.Resources) {
		if f.weights != nil || !f.takeAsLoad(&resource) {
			f.clocks = append(f.clocks, newClock(&f.legs, &resource))
		}
	}
	if f.weights == nil {
		f.weights = make([]float64, g.Vertices)
	}
	return f
}

func (f *fleet) listStops(customers int) {
	f.stops = make([][]int32, customers)
	for v, c := range f.customerAt {
		if c != nowhere {
			f.stops[c] = append(f.stops[c], int32(v))
		}
	}
}

func (f *fleet) setCosts(arcCosts []float64, forbidden float64) {
	f.costs = newMatrix(&f.legs, arcCosts, forbidden)
	leaving, returning := f.legs.out[f.graph.Source], f.legs.in[f.graph.Sink]
	if len(leaving) > 0 && len(returning) > 0 {
		f.fixed = f.leastAtCustomers(leaving) + f.leastAtCustomers(returning)
	}
}

func (f *fleet) leastAtCustomers(legs []leg) float64 {
	least := f.costs.absent
	for _, l := range legs {
		if f.customerAt[l.other] != nowhere {
			least = min(least, f.costs.ofArc[l.arc])
		}
	}
	return least
}

// forked returns a fleet that another goroutine can use.
func (f *fleet) forked() *fleet {
	fork := *f
	fork.costs, fork.clocks = f.costs.forked(), slices.Clone(f.clocks)
	for k := range fork.clocks {
		fork.clocks[k].use = f.clocks[k].use.forked()
	}
	return &fork
}
