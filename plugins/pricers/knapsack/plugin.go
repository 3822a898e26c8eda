// Package knapsack prices chains with one resource by dynamic programming over the capacity.
//
// A backward pass keeps for each stage the completions that no lighter and cheaper one dominates and that the linear
// relaxation cannot rule out. A forward pass then finds the best path through each arc. All sums are in integers.
// Reduced costs are scaled by a power of two and rounded down, so the least value found is a true lower bound.
package knapsack

import (
	"context"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

type settings struct {
	MaxCells int `json:"max_cells" help:"largest product of a graph's stages and its capacity that the pricer takes on" min:"1" max:"400000000"`
}

// Plugin is the pricer "knapsack".
func Plugin() component.Plugin {
	return component.Define("knapsack", "dynamic programming over the capacity, for graphs that are knapsacks; no rank-1 cuts",
		settings{MaxCells: 100_000_000}, func(s settings) component.Pricer { return &pricer{settings: s} })
}

type pricer struct {
	settings settings
	model    *model.Model
	sacks    []*sack
	rules    model.Rules
	// The graphs take turns with the memory of one search.
	search search
}

func (p *pricer) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	p.model, p.sacks = setup.Model, nil
	for g := range p.model.Graphs {
		k, unfit := newSack(&p.model.Graphs[g], p.settings.MaxCells)
		if unfit != "" {
			return component.Traits{Unfit: unfit}, nil
		}
		p.sacks = append(p.sacks, k)
	}
	return component.Traits{Windows: true}, p.Restrict(ctx, component.Restriction{})
}

// Restrict heeds only the windows. All paths of a chain are elementary, and to ignore eliminated arcs is to relax.
func (p *pricer) Restrict(_ context.Context, restriction component.Restriction) error {
	p.rules = model.Rules{Windows: restriction.Rules.Windows}
	for _, k := range p.sacks {
		k.setWindows(p.rules)
	}
	return nil
}

func (p *pricer) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	var response component.PriceResponse
	if len(request.Prices.Graphs) != len(p.sacks) || len(request.Prices.Variables) != len(p.model.Variables.Cost) {
		return response, errors.New("the prices do not fit the model")
	}
	s := &p.search
	s.meter = meter{ctx: ctx, limit: request.WorkLimit}
	for g, k := range p.sacks {
		s.solve(k, request.Prices.Graphs[g], &request.Prices, request.MaxPaths)
		if s.meter.spent() {
			response.Bounds = nil
			break
		}
		p.collect(g, &request, &response)
		if request.Stage == component.Exact {
			response.Bounds = append(response.Bounds, s.bound())
		}
	}
	response.Work = s.meter.work()
	return response, ctx.Err()
}

// collect adds the best distinct paths of the last search to the response.
func (p *pricer) collect(graph int, request *component.PriceRequest, response *component.PriceResponse) {
	s := &p.search
	seen, wanted := map[uint64]bool{}, len(response.Paths)+request.MaxPaths
	for _, j := range s.joints {
		reducedCost := s.unscaled(j.cost)
		if len(response.Paths) >= wanted || reducedCost >= -request.Tolerance {
			return
		}
		key := s.key(j)
		if seen[key] {
			continue
		}
		seen[key] = true
		if path := (model.Path{Graph: graph, Arcs: s.arcsOf(j)}); !p.sacks[graph].widened || p.rules.Allows(p.model, path) {
			response.Paths, response.ReducedCosts = append(response.Paths, path), append(response.ReducedCosts, reducedCost)
		}
	}
}

// Reduce keeps every arc and lists no paths.
func (p *pricer) Reduce(context.Context, component.ReduceRequest) (component.ReduceResponse, error) {
	var response component.ReduceResponse
	for _, k := range p.sacks {
		response.Arcs += k.graph.Arcs()
	}
	return response, nil
}

// meter counts the labels and arcs that a call looks at.
type meter struct {
	ctx          context.Context
	ticks, limit int64
}

func (m *meter) add(ticks int) { m.ticks += int64(ticks) }

func (m *meter) work() int64 {
	const ticksPerWork = 200
	return 1 + m.ticks/ticksPerWork
}

func (m *meter) spent() bool { return (m.limit > 0 && m.work() > m.limit) || m.ctx.Err() != nil }
