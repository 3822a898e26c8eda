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
	SkipDeliveries   bool `json:"skip_deliveries" help:"let a label dominate those with more open requests, where the delivery triangle inequality is found to hold"`
	Overlap          int  `json:"overlap" help:"paths of an answer that may share a set before more are passed over, so that they spread over the graph; 0 for all" min:"0"`
	LightArcs        int  `json:"light_arcs" help:"cheapest arcs of a vertex that the light heuristic follows; 0 for all" min:"0"`
	HeavyLabels      int  `json:"heavy_labels" help:"cheapest labels of a vertex and bucket that the heavy heuristic keeps; with 0 it keeps all, but compares costs and resources only" min:"0"`
	HeavyArcs        int  `json:"heavy_arcs" help:"cheapest arcs of a vertex that the heavy heuristic follows; 0 for all" min:"0"`
}

var defaults = settings{
	Buckets: 25, AdjustBuckets: true, Bidirectional: true, Symmetry: true, MovingMidpoint: true, CompletionBounds: true,
	SkipDeliveries: true, LightArcs: 12, HeavyArcs: 24,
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
	threads  int
	// ticks counts the work of the call so far, and limit is zero or their most.
	ticks, limit, lastWork int64
}

func (p *pricer) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	*p = pricer{settings: p.settings, model: setup.Model, threads: setup.Threads}
	for g := range p.model.Graphs {
		n := newNetwork(&p.model.Graphs[g], len(p.model.Sets))
		if err := n.measure(ctx); err != nil {
			return component.Traits{}, err
		}
		s := newSearch(n, g, p.settings)
		for range p.threads/len(p.model.Graphs) - 1 {
			s.helpers = append(s.helpers, &search{ground: s.ground})
		}
		p.searches = append(p.searches, s)
	}
	return component.Traits{Rank1: true, Windows: true, Pairs: true, Requests: true}, p.Restrict(ctx, component.Restriction{})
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
			s.shortcuts = nil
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
	p.begin(request.WorkLimit)
	finished, err := p.eachGraph(ctx, func(s *search) error { return s.findJoints(&request) })
	for _, s := range p.searches[:finished] {
		if bound := s.answer(&request, &response); request.Stage == component.Exact && err == nil {
			response.Bounds = append(response.Bounds, bound)
		}
	}
	response.Work = p.work()
	return response, unlessSpent(err)
}

func (p *pricer) Reduce(ctx context.Context, request component.ReduceRequest) (component.ReduceResponse, error) {
	var response component.ReduceResponse
	if err := p.checkPrices(request.Prices); err != nil {
		return response, err
	}
	p.begin(request.WorkLimit)
	narrowed := make([][]window, len(p.searches))
	finished, err := p.eachGraph(ctx, func(s *search) (err error) {
		narrowed[s.graph], err = s.eliminate(&request)
		return err
	})
	for g, s := range p.searches {
		windows := s.windows
		// Without the arcs that skip deliveries, far fewer labels would be dominated.
		if g < finished && len(s.shortcuts.bypasses) == 0 {
			windows = narrowed[g]
		}
		response.State = encode(response.State, windows)
		response.Arcs += len(windows)
	}
	if err == nil && request.MaxPaths > 0 {
		response.Paths, err = p.enumerate(ctx, &request, narrowed)
		response.Enumerated = err == nil
	}
	response.Work = p.work()
	return response, unlessSpent(err)
}

// enumerate lists the paths of all graphs, or none.
func (p *pricer) enumerate(ctx context.Context, request *component.ReduceRequest, windows [][]window) (all component.PathList, err error) {
	lists := make([]component.PathList, len(p.searches))
	_, err = p.eachGraph(ctx, func(s *search) error { return s.enumerate(request, windows[s.graph], &lists[s.graph]) })
	for g := 0; g < len(lists) && err == nil; g++ {
		if all.Len()+lists[g].Len() > request.MaxPaths || len(all.Arcs)+len(lists[g].Arcs) > mostListedArcs {
			return component.PathList{}, errSpent
		}
		if g == 0 {
			all = lists[0]
			continue
		}
		for i := range lists[g].Len() {
			all.Append(lists[g].At(i))
		}
	}
	return all, err
}
