package routing

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// network translates between routes and the solutions of a model.
type network struct {
	model *model.Model
	// types has the vehicle type of each graph, and visited the variable of each optional customer.
	types   []int
	visited map[int]model.Var
}

func (n *network) routes(solution model.Solution) (routes []Route) {
	for _, path := range solution.Paths {
		route := Route{Type: n.types[path.Graph]}
		for _, arc := range path.Arcs[:len(path.Arcs)-1] {
			route.Customers = append(route.Customers, int(n.model.Graphs[path.Graph].Head[arc]))
		}
		routes = append(routes, route)
	}
	return routes
}

// solution returns nil if a graph lacks an arc.
func (n *network) solution(routes []Route) *model.Solution {
	type step struct{ graph, tail, head int32 }
	steps := func(route Route) (steps []step) {
		g := slices.Index(n.types, route.Type)
		at := n.model.Graphs[g].Source
		for _, c := range route.Customers {
			steps, at = append(steps, step{int32(g), at, int32(c)}), int32(c)
		}
		return append(steps, step{int32(g), at, n.model.Graphs[g].Sink})
	}
	arcs := map[step]int32{}
	for _, route := range routes {
		for _, s := range steps(route) {
			arcs[s] = model.None
		}
	}
	for g := range n.model.Graphs {
		graph := &n.model.Graphs[g]
		for a, tail := range graph.Tail {
			if s := (step{int32(g), tail, graph.Head[a]}); arcs[s] == model.None {
				arcs[s] = int32(a)
			}
		}
	}
	var solution model.Solution
	for _, route := range routes {
		var path model.Path
		for _, s := range steps(route) {
			path.Graph, path.Arcs = int(s.graph), append(path.Arcs, arcs[s])
			if y, optional := n.visited[int(s.head)]; optional {
				solution.Unmapped.Add(1, y)
			}
		}
		if slices.Contains(path.Arcs, model.None) {
			return nil
		}
		solution.Paths = append(solution.Paths, path)
	}
	return &solution
}
