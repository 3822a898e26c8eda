package ruinrecreate

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// fleet is a graph seen as a type of vehicle.
type fleet struct {
	graph *model.Graph
	legs  legs
	costs *matrix
	// stops lists the vertices at which each customer can be served.
	stops [][]int32
	// A route's load is the sum of the weights of its vertices. It may exceed capacity, at a price.
	weights  []float64
	capacity float64
	// clocks are the other resources. Their windows are kept.
	clocks []clock
	// twins is nil, or gives for each stop the other of its customer.
	twins []int32
}

type clock struct {
	use          *matrix
	lower, upper []float64
}

func newFleet(g *model.Graph, customers int, arcCosts []float64, forbidden float64) *fleet {
	f := &fleet{graph: g, stops: make([][]int32, customers), legs: cheapestLegs(g, arcCosts), capacity: math.Inf(1)}
	f.costs = newMatrix(&f.legs, arcCosts, forbidden)
	for v := range int32(g.Vertices) {
		if set := g.SetAt(v); set != model.None {
			f.stops[set] = append(f.stops[set], v)
		}
	}
	for r := range g.Resources {
		if resource := &g.Resources[r]; f.weights != nil || !f.takeAsLoad(resource) {
			f.clocks = append(f.clocks, clock{newMatrix(&f.legs, resource.Use, 0), resource.Lower, resource.Upper})
		}
	}
	if f.weights == nil {
		f.weights = make([]float64, g.Vertices)
	}
	f.twins = twinsOf(f)
	return f
}

func cheapestLegs(g *model.Graph, costs []float64) legs {
	l := legs{out: make([][]leg, g.Vertices), in: make([][]leg, g.Vertices)}
	for a, tail := range g.Tail {
		l.out[tail] = append(l.out[tail], leg{g.Head[a], int32(a)})
	}
	for tail, out := range l.out {
		slices.SortFunc(out, func(a, b leg) int {
			return cmp.Or(cmp.Compare(a.other, b.other), cmp.Compare(costs[a.arc], costs[b.arc]))
		})
		l.out[tail] = slices.CompactFunc(out, func(a, b leg) bool { return a.other == b.other })
		for _, e := range l.out[tail] {
			l.in[e.other] = append(l.in[e.other], leg{int32(tail), e.arc})
		}
	}
	return l
}

// takeAsLoad checks whether a resource is a load: it has one limit everywhere, and each arc uses an amount for
// leaving its tail plus one for entering its head. Then the order of a route does not matter to it.
func (f *fleet) takeAsLoad(r *model.Resource) bool {
	if len(r.Use) == 0 || slices.Min(r.Use) < 0 || slices.Max(r.Lower) > 0 || slices.Min(r.Upper) != slices.Max(r.Upper) {
		return false
	}
	leaving, entering := f.shareOut(r.Use)
	for tail, out := range f.legs.out {
		for _, l := range out {
			if math.Abs(leaving[tail]+entering[l.other]-r.Use[l.arc]) > tolerance.Zero*r.Upper[0] {
				return false
			}
		}
	}
	for v := range leaving {
		f.weights = append(f.weights, leaving[v]+entering[v])
	}
	// The slack for rounding must stay below the step of the data.
	scale, _ := decimal.Scale(r.Use, r.Upper)
	slack := min(r.Upper[0]*tolerance.Resource, 0.25/max(scale, 1))
	f.capacity = r.Upper[0] + slack - leaving[f.graph.Source] - entering[f.graph.Sink]
	return true
}

// shareOut splits the use of the legs of a spanning forest between their ends.
func (f *fleet) shareOut(use []float64) (leaving, entering []float64) {
	vertices := f.graph.Vertices
	leaving, entering = make([]float64, vertices), make([]float64, vertices)
	left, entered := make([]bool, vertices), make([]bool, vertices)
	for root := range int32(vertices) {
		if left[root] {
			continue
		}
		left[root] = true
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			for _, out := range f.legs.out[queue[0]] {
				if entered[out.other] {
					continue
				}
				entered[out.other], entering[out.other] = true, use[out.arc]-leaving[queue[0]]
				for _, in := range f.legs.in[out.other] {
					if !left[in.other] {
						left[in.other], leaving[in.other] = true, use[in.arc]-entering[out.other]
						queue = append(queue, in.other)
					}
				}
			}
		}
	}
	return leaving, entering
}

func (f *fleet) excess(load float64) float64 {
	if load > f.capacity {
		return load - f.capacity
	}
	return 0
}
