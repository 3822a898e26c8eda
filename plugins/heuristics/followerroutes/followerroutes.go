// Package followerroutes makes routes on a street network from what follows what in a relaxation, after Bode (2013).
// It links tasks by falling flow while the load fits, and finds the cheapest directions and deadheading for each
// sequence. If all flows are whole, those are the relaxation's own sequences, however fractional its paths.
package followerroutes

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/streetgraph"
	"github.com/cutprice/cutprice/plugins/internal/successions"
)

// Plugin is the heuristic "follower-routes".
func Plugin() component.Plugin {
	return component.Define("follower-routes", "joins the streets that follow each other in the relaxation into routes", struct{}{},
		func(struct{}) component.Heuristic { return &heuristic{} })
}

type heuristic struct {
	model  *model.Model
	graph  *streetgraph.Graph
	router *streetgraph.Router
}

func (h *heuristic) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	const costBits = 36
	graph, unfit := streetgraph.Read(setup.Model)
	if graph == nil {
		return component.Traits{Unfit: unfit}, nil
	}
	h.model, h.graph, h.router = setup.Model, graph, streetgraph.NewRouter(graph)
	_, size := math.Frexp(decimal.Largest(h.model.Variables.Cost))
	for arc := range h.router.Costs {
		h.router.Costs[arc] = int64(math.Ldexp(max(0, graph.SumOver(int32(arc), h.model.Variables.Cost)), costBits-size))
	}
	return component.Traits{}, nil
}

func (h *heuristic) Advise(ctx context.Context, request component.AdviseRequest) (component.Advice, error) {
	if !request.First {
		return component.Advice{}, nil
	}
	var paths []model.Path
	for _, tasks := range h.sequences(&request.Point) {
		stages := [][]int32{{streetgraph.Leave}}
		for _, task := range tasks {
			stages = append(stages, h.graph.Services[task])
		}
		path := model.Path{Arcs: h.router.Through(append(stages, []int32{streetgraph.Return})).Arcs}
		if ctx.Err() == nil && h.model.CheckPath(path) == nil {
			paths = append(paths, path)
		}
	}
	if len(paths) == 0 || len(paths) > h.graph.MaxPaths {
		return component.Advice{}, ctx.Err()
	}
	return component.Advice{Action: component.Fix, Paths: paths}, ctx.Err()
}

// sequences partitions the tasks.
func (h *heuristic) sequences(point *component.Point) [][]int32 {
	pairs, _ := successions.Of(h.model, point)
	slices.SortStableFunc(pairs, func(a, b successions.Succession) int { return cmp.Compare(b.Flow, a.Flow) })
	sequences, holder, loads := make([][]int32, len(h.graph.Demands)), make([]int32, len(h.graph.Demands)), slices.Clone(h.graph.Demands)
	for task := range int32(len(holder)) {
		sequences[task], holder[task] = []int32{task}, task
	}
	for _, pair := range pairs {
		a, b := holder[pair.First], holder[pair.Second]
		if a == b || loads[a]+loads[b] > h.graph.Capacity || !endWith(sequences[a], pair.First) || !endWith(sequences[b], pair.Second) {
			continue
		}
		for _, task := range slices.Backward(sequences[b]) {
			sequences[a], holder[task] = append(sequences[a], task), a
		}
		sequences[b], loads[a] = nil, loads[a]+loads[b]
	}
	return slices.DeleteFunc(sequences, func(tasks []int32) bool { return tasks == nil })
}

// endWith turns a sequence so that it ends with a task, and tells whether it can.
func endWith(tasks []int32, last int32) bool {
	if tasks[0] == last {
		slices.Reverse(tasks)
	}
	return tasks[len(tasks)-1] == last
}
