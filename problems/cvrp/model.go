package cvrp

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/nearest"
)

const (
	// Above completeUpTo customers no proof is in reach, and the model links each only to its nearest neighbours.
	completeUpTo = 1200
	neighbours   = 40
)

// model is that of Pessoa et al. (2020) with a variable for each edge, or for each arc if distances are asymmetric.
// Each end of an arc uses half of its demand, so that a route and its reverse look the same.
func (in *instance) model(ctx context.Context, initial [][]int) (*model.Model, error) {
	var b model.Builder
	partners, err := in.partners(ctx, initial)
	if err != nil {
		return nil, err
	}
	graph := b.Graph("routes", len(in.ids), in.depot, in.depot).Paths(in.Least(), min(in.Most, len(in.customers)))
	load := graph.MainResource("load", min(in.Capacity, in.Total()))
	visits := make([]model.Linear, len(in.ids))
	link := func(i, j int, bothWays bool) {
		x, use := b.Integer(in.linkCost(i, j)), (in.demands[i]+in.demands[j])/2
		if graph.Arc(i, j, x).Uses(load, use); bothWays {
			graph.Arc(j, i, x).Uses(load, use)
		}
		visits[i].Add(0.5, x)
		visits[j].Add(0.5, x)
	}
	for i := range in.ids {
		for _, j := range partners[i] {
			if link(i, int(j), in.symmetric); !in.symmetric {
				link(int(j), i, false)
			}
		}
	}
	demands := map[model.SetID]float64{}
	for _, c := range in.customers {
		b.Equal("visit", visits[c], 1)
		demands[b.PackingSet(graph.Vertex(c))] = in.demands[c]
	}
	b.Capacity(in.Capacity, demands)
	b.BranchOn("routes", visits[in.depot], 0)
	b.AllowEnumeration()
	if len(in.customers) > completeUpTo {
		b.MarkPartial()
	} else {
		b.SetDistance(func(s, t model.SetID) float64 { return in.closeness(in.customers[s], in.customers[t]) })
	}
	return b.Build()
}

// linkCost charges half of a vehicle at each end of a route.
func (in *instance) linkCost(i, j int) float64 {
	if i == in.depot || j == in.depot {
		return in.distance(i, j) + in.vehicleCost/2
	}
	return in.distance(i, j)
}

func (in *instance) closeness(i, j int) float64 {
	if in.symmetric {
		return in.distance(i, j)
	}
	return in.distance(i, j) + in.distance(j, i)
}

// partners lists for each node those of higher number that may be next to it on a route.
func (in *instance) partners(ctx context.Context, initial [][]int) ([][]int32, error) {
	partners := make([][]int32, len(in.ids))
	pair := func(i, j int) {
		if in.Fits(in.demands[i] + in.demands[j]) {
			partners[min(i, j)] = append(partners[min(i, j)], int32(max(i, j)))
		}
	}
	for k, i := range in.customers {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pair(i, in.depot)
		if len(in.customers) <= completeUpTo {
			for _, j := range in.customers[k+1:] {
				pair(i, j)
			}
			continue
		}
		for _, j := range nearest.To(i, len(in.ids), neighbours, func(j int) float64 { return in.closeness(i, j) }) {
			pair(i, int(j))
		}
	}
	for _, route := range initial {
		for k := 1; k < len(route); k++ {
			pair(route[k-1], route[k])
		}
	}
	for i := range partners {
		slices.Sort(partners[i])
		partners[i] = slices.Compact(partners[i])
	}
	return partners, nil
}

// routesOf lists the customers of each path.
func routesOf(graph *model.Graph, solution model.Solution) (routes [][]int) {
	for _, path := range solution.Paths {
		var route []int
		for _, arc := range path.Arcs[:len(path.Arcs)-1] {
			route = append(route, int(graph.Head[arc]))
		}
		routes = append(routes, route)
	}
	return routes
}

// solutionOf is the reverse of routesOf. It returns nil if the graph lacks an arc.
func solutionOf(graph *model.Graph, routes [][]int) *model.Solution {
	arcs := map[[2]int32]int32{}
	steps := func(route []int) (steps [][2]int32) {
		at := graph.Source
		for _, c := range route {
			steps, at = append(steps, [2]int32{at, int32(c)}), int32(c)
		}
		return append(steps, [2]int32{at, graph.Sink})
	}
	for _, route := range routes {
		for _, step := range steps(route) {
			arcs[step] = model.None
		}
	}
	for a, tail := range graph.Tail {
		if step := [2]int32{tail, graph.Head[a]}; arcs[step] == model.None {
			arcs[step] = int32(a)
		}
	}
	var solution model.Solution
	for _, route := range routes {
		var path model.Path
		for _, step := range steps(route) {
			path.Arcs = append(path.Arcs, arcs[step])
		}
		if slices.Contains(path.Arcs, model.None) {
			return nil
		}
		solution.Paths = append(solution.Paths, path)
	}
	return &solution
}
