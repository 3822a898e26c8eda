package carp

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streetgraph"
	"github.com/cutprice/cutprice/internal/streets"
)

// The arcs of the services follow the garage's, in the same order as the services.
const firstServiceArc = streetgraph.Return + 1

func (s service) arc() int32 { return firstServiceArc + int32(s) }

// streetModel is the master of Bode (2013), on a graph as package streetgraph describes it.
//
// Each passage has a cycle variable, which stands for deadheading there and back without a route. It counts in every
// row as two deadheads, so no duals that are feasible make the reduced cost of deadheading negative.
func (in *instance) streetModel(oneIndexCuts []model.Row) (*model.Model, error) {
	var b model.Builder
	annex, passages, garage := in.network(), in.passages(), len(in.ids)
	deadheads := deadheadVariables(&b, &annex, passages, 1)
	cycles := deadheadVariables(&b, &annex, passages, 2)
	for _, z := range cycles {
		// No cut or branch asks for as many. Without a limit, the least error in the duals would void the bound.
		b.Bound(z, 0, float64(len(in.tasks)+2))
	}

	graph := b.Graph("routes", garage+1, garage, garage).Paths(in.fleet.Least(), min(in.fleet.Most, len(in.tasks)))
	load := graph.MainResource("load", min(in.fleet.Capacity, in.fleet.Total()))
	// These say only that a route serves something, and does not deadhead in circles for ever.
	served := graph.Resource("services", 0, math.MaxInt32).NonDisposable().Window(garage, 1, math.MaxInt32)
	walked := graph.Resource("deadheads", 0, math.MaxInt32)
	routes := b.Integer(in.vehicleCost)
	graph.Arc(garage, in.depot, routes)
	graph.Arc(in.depot, garage)
	for _, k := range in.tasks {
		e := &in.edges[k]
		x := b.Integer(e.cost)
		b.Equal("serve", model.Sum(x), 1)
		b.PackingSet(
			graph.Arc(e.from, e.to, x).Uses(load, e.demand).Uses(served, 1),
			graph.Arc(e.to, e.from, x).Uses(load, e.demand).Uses(served, 1),
		)
	}
	for j, e := range passages {
		graph.Arc(e.from, e.to, deadheads[j]).Uses(walked, 1)
		graph.Arc(e.to, e.from, deadheads[j]).Uses(walked, 1)
	}

	in.requireEvenDegrees(&b, deadheadsAt(&annex))
	for _, cut := range oneIndexCuts {
		if slices.ContainsFunc(cut.Terms.Variables, func(j int32) bool { return int(j) >= len(passages) }) {
			continue
		}
		var terms model.Linear
		for i, j := range cut.Terms.Variables {
			terms.Add(cut.Terms.Coefficients[i], deadheads[j])
			terms.Add(2*cut.Terms.Coefficients[i], cycles[j])
		}
		b.Between(cut.Name, terms, cut.Lower, cut.Upper)
	}
	b.BranchOn("routes", model.Sum(routes), routesPriority)
	b.Annex(streets.Name, annex)
	b.AllowDetours()
	return b.Build()
}

// routesPriority is that of branching on the degree of a vertex.
const routesPriority = 2

// servicesOn lists the services of paths in the graph of the form streets.
func servicesOn(graph *model.Graph, paths []model.Path) [][]service {
	routes := make([][]service, len(paths))
	for r, path := range paths {
		for _, arc := range path.Arcs {
			if graph.SetEntered(arc) != model.None {
				routes[r] = append(routes[r], service(arc-firstServiceArc))
			}
		}
	}
	return routes
}

// streetPaths translates walks into that graph. They deadhead along passages only, and so may become cheaper.
func (in *instance) streetPaths(graph *model.Graph, walks []walk) (paths []model.Path) {
	deadhead := map[[2]int]int32{}
	for arc := serviceOf(len(in.tasks), false).arc(); int(arc) < graph.Arcs(); arc++ {
		deadhead[[2]int{int(graph.Tail[arc]), int(graph.Head[arc])}] = arc
	}
	for _, w := range walks {
		arcs, at := []int32{streetgraph.Leave}, in.depot
		for _, s := range w {
			e := &in.edges[s.edge]
			if s.serves {
				arcs = append(arcs, serviceOf(e.task, at != e.from).arc())
			} else if e.from != e.to {
				arcs = append(arcs, deadhead[[2]int{at, e.other(at)}])
			}
			at = e.other(at)
		}
		paths = append(paths, model.Path{Arcs: append(arcs, streetgraph.Return)})
	}
	return paths
}
