// Package sparse prices routes on a street network itself, after Letchford and Oukil (2009) and Bode (2013): load by
// load, with Dijkstra's algorithm for the deadheading at each load.
//
// Reduced costs are scaled by a power of two and rounded down, so the least value found is a true lower bound. It holds
// for the routes that deadhead along no street more than twice, and some optimal solution has only such routes.
package sparse

import (
	"context"
	"errors"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streetgraph"
)

type settings struct {
	Relaxation      string `json:"relaxation" help:"which repeats of a service a route may not make; partial and ng follow the engine's ng-sets" choices:"non-elementary 2-loop 3-loop 4-loop partial ng"`
	ElementaryTasks int    `json:"elementary_tasks" help:"under partial, the streets that no route serves twice" min:"0" max:"64"`
	Bidirectional   bool   `json:"bidirectional" help:"label up to half of the capacity and join the halves"`
	Bounding        bool   `json:"bounding" help:"under a stronger relaxation, drop the labels that no 2-loop-free completion makes good"`
}

var defaults = settings{Relaxation: "2-loop", ElementaryTasks: 6, Bidirectional: true, Bounding: true}

// gaps gives for each relaxation the fewest other services between two of the same task.
var gaps = map[string]int{"non-elementary": 0, "2-loop": 1, "3-loop": 2, "4-loop": 3, "partial": 1, "ng": 1}

// Plugin is the pricer "sparse".
func Plugin() component.Plugin {
	return component.Define("sparse", "labelling on a street network, load by load, under a choice of relaxations",
		defaults, func(s settings) component.Pricer { return &pricer{settings: s} })
}

type pricer struct {
	settings settings
	model    *model.Model
	network  *network
	// outlook is the weaker search that bounds the completions of the main one.
	main, outlook search
}

func (p *pricer) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	graph, unfit := streetgraph.Read(setup.Model)
	if graph == nil {
		return component.Traits{Unfit: unfit}, nil
	}
	*p = pricer{settings: p.settings, model: setup.Model, network: newNetwork(graph)}
	usesNg := p.settings.Relaxation == "ng" || p.settings.Relaxation == "partial"
	return component.Traits{Followers: true, IgnoresNg: !usesNg}, p.Restrict(ctx, component.Restriction{})
}

func (p *pricer) Restrict(_ context.Context, restriction component.Restriction) error {
	n := p.network
	if err := p.model.CheckRules(restriction.Rules); err != nil {
		return err
	}
	n.arrange(restriction.Rules.Followers, gaps[p.settings.Relaxation] > 0)
	switch sets := restriction.Neighbourhoods; {
	case len(sets) != n.Vertices:
	case p.settings.Relaxation == "ng":
		n.remember(sets)
	case p.settings.Relaxation == "partial":
		n.remember(slices.Repeat([]model.Indices{commonest(sets, len(n.Services), p.settings.ElementaryTasks)}, n.Vertices))
	}
	return nil
}

func (p *pricer) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	n := p.network
	if len(request.Prices.Graphs) != 1 || len(request.Prices.Variables) != len(p.model.Variables.Cost) {
		return component.PriceResponse{}, errors.New("the prices do not fit the model")
	}
	meter := &meter{ctx: ctx, limit: request.WorkLimit}
	n.setPrices(&request.Prices, meter)
	least, err := p.search(&request, meter)
	response := p.main.respond(&request)
	response.Work = meter.work()
	switch {
	case errors.Is(err, errSpent) && request.WorkLimit > 0:
		return response, nil
	case errors.Is(err, errSpent):
		least = -mostGain
	case err != nil:
		return response, err
	}
	if request.Stage == component.Exact {
		response.Bounds = []float64{n.bound(least)}
	}
	return response, nil
}

// search leaves its routes in the main search, and returns the least cost of any route if that is negative.
func (p *pricer) search(request *component.PriceRequest, meter *meter) (least int64, err error) {
	n := p.network
	plan := plan{
		gap: gaps[p.settings.Relaxation], remembers: n.remembers, bidirectional: p.settings.Bidirectional,
		stage: request.Stage, routes: request.MaxPaths,
	}
	if p.settings.Bounding && plan.stage == component.Exact && (plan.gap > 1 || plan.remembers) {
		p.main.harvest.reset(0)
		if err := p.outlook.run(n, twoLoopFree, meter); err != nil || p.outlook.harvest.least == 0 {
			return 0, err
		}
		plan.outlook = &p.outlook
	}
	err = p.main.run(n, plan, meter)
	return p.main.harvest.least, err
}

// Reduce drops nothing: a street network has few arcs, and good routes use nearly all of them.
func (p *pricer) Reduce(context.Context, component.ReduceRequest) (component.ReduceResponse, error) {
	return component.ReduceResponse{Arcs: p.network.Arcs()}, nil
}
