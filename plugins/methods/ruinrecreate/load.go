package ruinrecreate

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// lazyLoads makes resources of the capacities that a model leaves to cuts.
func lazyLoads(m *model.Model, g *model.Graph) (loads []model.Resource) {
	if !slices.Contains(m.Lazy, capacityCuts) {
		return nil
	}
	for _, capacity := range m.Capacities {
		demands := make([]float64, len(m.Sets))
		for i, set := range capacity.Sets {
			demands[set] = capacity.Demands[i]
		}
		load := model.Resource{
			Use: make([]float64, g.Arcs()), Lower: make([]float64, g.Vertices), Upper: slices.Repeat([]float64{capacity.Limit}, g.Vertices),
		}
		for arc, head := range g.Head {
			if set := g.SetAt(head); set != model.None {
				load.Use[arc] = demands[set]
			}
		}
		loads = append(loads, load)
	}
	return loads
}

// slackOf is what a resource's limits forgive for rounding. It stays below the step of the data.
func slackOf(r *model.Resource) float64 {
	scale, _ := decimal.Scale(r.Use, r.Lower, r.Upper)
	return min(decimal.Largest(r.Upper)*tolerance.Resource, 0.25/max(scale, 1))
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
	f.capacity = r.Upper[0] + slackOf(r) - leaving[f.graph.Source] - entering[f.graph.Sink]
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
