// Package timeline prices paths in a time-space network with one resource.
package timeline

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/plugins/internal/pareto"
)

// Plugin is the pricer "timeline".
func Plugin() component.Plugin {
	return component.Define("timeline", "the best path through each stop of a time-space network with one resource", struct{}{},
		func(struct{}) component.Pricer { return &pricer{} })
}

type pricer struct {
	graph  *model.Graph
	search *pareto.Search
	costs  []float64
}

func (p *pricer) Load(ctx context.Context, setup component.Setup) (traits component.Traits, err error) {
	if traits.Unfit = unfit(setup.Model); traits.Unfit == "" {
		p.graph = &setup.Model.Graphs[0]
		p.costs = make([]float64, p.graph.Arcs())
		p.search, err = pareto.New(ctx, p.graph)
	}
	return traits, err
}

func unfit(m *model.Model) string {
	if len(m.Graphs) != 1 {
		return "the model has not one graph"
	}
	g := &m.Graphs[0]
	if unfit := pareto.Unfit(g); unfit != "" {
		return unfit
	}
	if r := &g.Resources[0]; r.Upper[0] > 1<<51 || slices.ContainsFunc(r.Use, func(use float64) bool { return use != math.Trunc(use) }) {
		return "the resource is not counted in whole numbers"
	}
	if !slices.ContainsFunc(g.Tail, func(tail int32) bool { return tail != g.Source && g.SetAt(tail) == model.None }) {
		return "the graph has no vertices at which to wait, so its cycles may be cheap"
	}
	return ""
}

// Restrict has nothing to do: the pricer honours no cuts or rules, and may ignore the rest.
func (p *pricer) Restrict(context.Context, component.Restriction) error { return nil }

// Reduce drops nothing.
func (p *pricer) Reduce(context.Context, component.ReduceRequest) (component.ReduceResponse, error) {
	return component.ReduceResponse{Arcs: p.graph.Arcs()}, nil
}

func (p *pricer) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	for arc := range p.costs {
		if p.costs[arc] = request.Prices.Arc(p.graph, int32(arc)); p.costs[arc] == component.Barred {
			p.costs[arc] = math.Inf(1)
		}
	}
	constant := request.Prices.Graphs[0]
	found, err := p.search.Run(ctx, p.costs, -constant-request.Tolerance, request.MaxPaths)
	for i := range found.Costs {
		found.Costs[i] += constant
	}
	return component.PriceResponse{Paths: found.Paths, ReducedCosts: found.Costs, Bounds: []float64{min(0, found.Least+constant)}, Work: found.Work}, err
}
