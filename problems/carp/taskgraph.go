package carp

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streets"
)

// The task graph has the depot as vertex 0, and then a vertex for each service.
func (s service) vertex() int { return int(s) + 1 }

// taskBuilder makes the model of Pessoa et al. (2020). Each arc is mapped to a variable for the two tasks that it
// joins, and to one for the two street vertices between which it deadheads. A route and its reverse look the same.
type taskBuilder struct {
	*instance
	model.Builder
	graph     *model.GraphBuilder
	load      *model.ResourceBuilder
	annex     streets.Network
	deadheads map[[2]int]model.Var
	// visits has an entry for each task.
	visits []model.Linear
}

func (in *instance) taskModel(ctx context.Context, initial [][]service) (*model.Model, error) {
	links, err := in.links(ctx, initial)
	if err != nil {
		return nil, err
	}
	tasks := len(in.tasks)
	b := &taskBuilder{instance: in, annex: in.network(), deadheads: map[[2]int]model.Var{}, visits: make([]model.Linear, tasks)}
	b.graph = b.Graph("routes", 1+2*tasks, 0, 0).Paths(in.fleet.Least(), min(in.fleet.Most, tasks))
	b.load = b.graph.MainResource("load", min(in.fleet.Capacity, in.fleet.Total()))
	b.Offset(in.serviceCost)
	b.linkDepot()
	b.linkTasks(links)
	demands := map[model.SetID]float64{}
	for t, demand := range in.fleet.Demands {
		b.Equal("serve", b.visits[t], 1)
		demands[b.PackingSet(b.graph.Vertex(serviceOf(t, false).vertex()), b.graph.Vertex(serviceOf(t, true).vertex()))] = demand
	}
	b.Capacity(in.fleet.Capacity, demands)
	b.AllowEnumeration()
	if tasks > completeUpTo {
		b.MarkPartial()
		return b.Build()
	}
	if err := b.offerDegrees(ctx); err != nil {
		return nil, err
	}
	b.SetDistance(closeness(links, tasks))
	b.Annex(streets.Name, b.annex)
	return b.Build()
}

func (b *taskBuilder) linkDepot() {
	var routes model.Linear
	for t := range b.tasks {
		x := b.Integer(b.vehicleCost / 2)
		routes.Add(0.5, x)
		b.visits[t].Add(0.5, x)
		for _, s := range []service{serviceOf(t, false), serviceOf(t, true)} {
			variables := b.withDeadhead(x, b.depot, b.start(s), b.fromDepot.distance[b.start(s)])
			b.graph.Arc(0, s.vertex(), variables...).Uses(b.load, b.fleet.Demands[t]/2)
			b.graph.Arc((s^1).vertex(), 0, variables...).Uses(b.load, b.fleet.Demands[t]/2)
		}
	}
	b.BranchOn("routes", routes, streetsFirst)
}

func (b *taskBuilder) linkTasks(links []link) {
	var x model.Var
	for i, l := range links {
		s, t := l.a.task(), l.b.task()
		if i == 0 || s != links[i-1].a.task() || t != links[i-1].b.task() {
			x = b.Integer(0)
			b.visits[s].Add(0.5, x)
			b.visits[t].Add(0.5, x)
		}
		variables, use := b.withDeadhead(x, b.start(l.a), b.start(l.b), l.length), (b.fleet.Demands[s]+b.fleet.Demands[t])/2
		b.graph.Arc((l.a^1).vertex(), l.b.vertex(), variables...).Uses(b.load, use)
		b.graph.Arc((l.b^1).vertex(), l.a.vertex(), variables...).Uses(b.load, use)
	}
}

// withDeadhead returns a variable and, if two vertices differ, that of the moves between them.
func (b *taskBuilder) withDeadhead(x model.Var, v, w int, length float64) []model.Var {
	if v == w {
		return []model.Var{x}
	}
	ends := [2]int{min(v, w), max(v, w)}
	y, known := b.deadheads[ends]
	if !known {
		y = b.Integer(length)
		b.deadheads[ends] = y
		b.annex.Deadheads = append(b.annex.Deadheads, streets.Deadhead{Variable: int32(y), From: int32(ends[0]), To: int32(ends[1]), Times: 1})
	}
	return []model.Var{x, y}
}

// closeness is the sum of the four ways between the ends of two tasks.
func closeness(links []link, tasks int) func(s, t model.SetID) float64 {
	sums, linked := make([]float64, tasks*tasks), make([]bool, tasks*tasks)
	for _, l := range links {
		pair := l.a.task()*tasks + l.b.task()
		sums[pair], linked[pair] = sums[pair]+l.length, true
	}
	return func(s, t model.SetID) float64 {
		if pair := int(min(s, t))*tasks + int(max(s, t)); linked[pair] {
			return sums[pair]
		}
		return math.Inf(1)
	}
}

// routesOf lists the services of each path.
func routesOf(graph *model.Graph, solution model.Solution) [][]service {
	routes := make([][]service, len(solution.Paths))
	for r, path := range solution.Paths {
		for _, arc := range path.Arcs[1:] {
			routes[r] = append(routes[r], service(graph.Tail[arc]-1))
		}
	}
	return routes
}

// solutionOf is the reverse of routesOf. It returns nil if the graph lacks an arc.
func solutionOf(graph *model.Graph, routes [][]service) *model.Solution {
	// A solution enters and leaves a service's vertex at most once.
	next := slices.Repeat([]int32{model.None}, graph.Vertices)
	for _, route := range routes {
		after := 0
		for _, s := range slices.Backward(route) {
			next[s.vertex()], after = int32(after), s.vertex()
		}
	}
	opening, leaving := slices.Repeat([]int32{model.None}, graph.Vertices), slices.Repeat([]int32{model.None}, graph.Vertices)
	for arc, tail := range graph.Tail {
		if head := graph.Head[arc]; tail == graph.Source {
			opening[head] = int32(arc)
		} else if next[tail] == head {
			leaving[tail] = int32(arc)
		}
	}
	var solution model.Solution
	for _, route := range routes {
		path := model.Path{Arcs: []int32{opening[route[0].vertex()]}}
		for _, s := range route {
			path.Arcs = append(path.Arcs, leaving[s.vertex()])
		}
		if slices.Contains(path.Arcs, model.None) {
			return nil
		}
		solution.Paths = append(solution.Paths, path)
	}
	return &solution
}
