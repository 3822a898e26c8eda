package carp

import (
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streets"
)

// passages lists the edges that are worth deadheading along: no loops, and of parallel edges only the cheapest.
// In both forms on the streets, variable j counts the deadheads along passage j.
func (in *instance) passages() (passages []edge) {
	place := map[[2]int]int{}
	for _, e := range in.edges {
		ends := [2]int{min(e.from, e.to), max(e.from, e.to)}
		if j, known := place[ends]; known && e.cost < passages[j].cost {
			passages[j] = e
		} else if !known && e.from != e.to {
			place[ends], passages = len(passages), append(passages, e)
		}
	}
	return passages
}

// deadheadVariables adds a variable for each passage, each unit of which walks it some times.
func deadheadVariables(b *model.Builder, annex *streets.Network, passages []edge, times int32) (variables []model.Var) {
	for _, e := range passages {
		y := b.Integer(float64(times) * e.cost)
		annex.Deadheads = append(annex.Deadheads, streets.Deadhead{Variable: int32(y), From: int32(e.from), To: int32(e.to), Times: times})
		variables = append(variables, y)
	}
	return variables
}

// deadheadsAt returns for each vertex the sum of the deadheads that begin or end there.
func deadheadsAt(annex *streets.Network) []model.Linear {
	sums := make([]model.Linear, annex.Vertices)
	for _, d := range annex.Deadheads {
		sums[d.From].Add(float64(d.Times), model.Var(d.Variable))
		sums[d.To].Add(float64(d.Times), model.Var(d.Variable))
	}
	return sums
}

// requireEvenDegrees adds the odd cuts of single vertices.
func (in *instance) requireEvenDegrees(b *model.Builder, deadheads []model.Linear) {
	for v, odd := range in.oddVertices() {
		if odd {
			b.AtLeast("odd vertex", deadheads[v], 1)
		}
	}
}

// oneIndexModel is the relaxation of Belenguer and Benavent (1998), which only counts the deadheads along each street.
// Separators bring nearly all of its rows.
func (in *instance) oneIndexModel() (*model.Model, error) {
	var b model.Builder
	annex := in.network()
	deadheadVariables(&b, &annex, in.passages(), 1)
	in.requireEvenDegrees(&b, deadheadsAt(&annex))

	// Each route has two ends at the depot, which either deadhead or serve. A loop can be both ends.
	routes, serving := b.Integer(in.vehicleCost), 0.0
	b.Bound(routes, float64(in.fleet.Least()), float64(min(in.fleet.Most, len(in.tasks))))
	for _, k := range in.tasks {
		for _, end := range []int{in.edges[k].from, in.edges[k].to} {
			if end == in.depot {
				serving++
			}
		}
	}
	ends := deadheadsAt(&annex)[in.depot]
	ends.Add(-2, routes)
	b.AtLeast("depot", ends, -serving)

	b.Offset(in.serviceCost)
	b.Annex(streets.Name, annex)
	b.MarkRelaxation()
	return b.Build()
}
