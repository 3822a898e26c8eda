// Package bucketgraph prices paths by bidirectional labelling over buckets, after Sadykov, Uchoa and Pessoa (2021).
//
// All arithmetic on labels is in integers. Reduced costs are scaled by a power of two and rounded down, so the least
// value found is a true lower bound.
package bucketgraph

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

type settings struct {
	Buckets          int  `json:"buckets_per_vertex" help:"buckets that the first main resource is divided into at the start" min:"1" max:"1024"`
	AdjustBuckets    bool `json:"adjust_buckets" help:"halve the buckets' width when they get crowded"`
	Bidirectional    bool `json:"bidirectional" help:"label from both ends and join the halves"`
	Symmetry         bool `json:"symmetry" help:"let the forward labels serve as backward ones where paths can be reversed"`
	MovingMidpoint   bool `json:"moving_midpoint" help:"move the meeting point until both directions have as many labels"`
	CompletionBounds bool `json:"completion_bounds" help:"skip joins and extensions that the cheapest completion cannot make good"`
	Overlap          int  `json:"overlap" help:"paths of an answer that may share a set before more are passed over, so that they spread over the graph; 0 for all" min:"0"`
	LightArcs        int  `json:"light_arcs" help:"cheapest arcs of a vertex that the light heuristic follows; 0 for all" min:"0"`
	HeavyArcs        int  `json:"heavy_arcs" help:"cheapest arcs of a vertex that the heavy heuristic follows; 0 for all" min:"0"`
}

var defaults = settings{
	Buckets: 25, AdjustBuckets: true, Bidirectional: true, Symmetry: true, MovingMidpoint: true, CompletionBounds: true,
	LightArcs: 12, HeavyArcs: 24,
}

// Plugin is the pricer "bucket-graph".
func Plugin() component.Plugin {
	return component.Define("bucket-graph", "bidirectional labelling with ng-sets, rank-1 cuts, arc elimination and enumeration",
		defaults, func(s settings) component.Pricer { return &pricer{settings: s} })
}

type pricer struct {
	settings settings
	model    *model.Model
	searches []*search
	state    []byte
	cuts     []model.Rank1Cut
	rules    model.Rules
	meter    meter
}

func (p *pricer) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	*p = pricer{settings: p.settings, model: setup.Model}
	for g := range p.model.Graphs {
		p.searches = append(p.searches, newSearch(p.model, g, p.settings, &p.meter))
	}
	return component.Traits{Rank1: true, Windows: true, Pairs: true}, p.Restrict(ctx, component.Restriction{})
}

func (p *pricer) Restrict(_ context.Context, restriction component.Restriction) error {
	rules := restriction.Rules
	if !slices.Equal(p.rules.Pairs, rules.Pairs) {
		for _, s := range p.searches {
			s.setPairs(rules.Pairs)
		}
	}
	if !bytes.Equal(p.state, restriction.State) || !slices.Equal(p.rules.Windows, rules.Windows) {
		reader := bytes.NewReader(restriction.State)
		for _, s := range p.searches {
			windows, err := s.network.decode(reader)
			if err != nil {
				return fmt.Errorf("the state of the eliminated arcs is damaged: %w", err)
			}
			s.setWindows(s.network.narrow(windows, rules.Windows))
		}
		p.state = restriction.State
	}
	neighbourhoods := restriction.Neighbourhoods
	for _, s := range p.searches {
		count := min(s.network.graph.Vertices, len(neighbourhoods))
		s.setNeighbourhoods(neighbourhoods[:count])
		s.setCuts(restriction.Cuts)
		neighbourhoods = neighbourhoods[count:]
	}
	p.cuts, p.rules = restriction.Cuts, rules
	return nil
}

func (p *pricer) checkPrices(prices component.Prices) error {
	if len(prices.Graphs) != len(p.searches) || len(prices.Variables) != len(p.model.Variables.Cost) || len(prices.Penalties) != len(p.cuts) {
		return errors.New("the prices do not fit the model and its cuts")
	}
	return nil
}

func (p *pricer) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	var response component.PriceResponse
	if err := p.checkPrices(request.Prices); err != nil {
		return response, err
	}
	p.meter.start(ctx, request.WorkLimit)
	for _, s := range p.searches {
		bound, err := s.price(&request, &response)
		if err != nil {
			response.Bounds, response.Work = nil, p.meter.work()
			return response, unlessSpent(err)
		}
		if request.Stage == component.Exact {
			response.Bounds = append(response.Bounds, bound)
		}
	}
	response.Work = p.meter.work()
	return response, nil
}

func (p *pricer) Reduce(ctx context.Context, request component.ReduceRequest) (component.ReduceResponse, error) {
	response := component.ReduceResponse{Enumerated: request.MaxPaths > 0}
	if err := p.checkPrices(request.Prices); err != nil {
		return response, err
	}
	p.meter.start(ctx, request.WorkLimit)
	for _, s := range p.searches {
		windows, err := s.eliminate(&request)
		if err == nil && response.Enumerated {
			err = s.enumerate(&request, windows, &response.Paths)
		}
		if err != nil {
			response.Enumerated, response.Paths = false, component.PathList{}
		}
		if err := unlessSpent(err); err != nil {
			return response, err
		}
		response.State = encode(response.State, windows)
		response.Arcs += len(windows)
	}
	response.Work = p.meter.work()
	return response, nil
}
