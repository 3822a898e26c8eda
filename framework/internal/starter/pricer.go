package starter

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Pricer searches elementary paths by forward labelling. It honours rank-1 cuts and every kind of branching rule.
func Pricer(name string) component.Plugin {
	return component.Define(name, "forward labelling of elementary paths", pricerSettings{HeuristicLabels: 20},
		func(s pricerSettings) component.Pricer { return &pricer{settings: s} })
}

type pricerSettings struct {
	HeuristicLabels int `json:"heuristic_labels" help:"labels that a vertex keeps before the exact stage" min:"1"`
}

type pricer struct {
	settings pricerSettings
	model    *model.Model
	node     component.Restriction
}

// label is a path from the source.
type label struct {
	path   model.Path
	at     int32
	levels []float64
	sets   []int32
	// cost includes the cuts' penalties, and risk is the most that the path's remainders can add to them later.
	arcCost, cost, risk float64
	// trace lists the sets of the path that a rule speaks of, in order, with None for a stretch of others.
	trace   []int32
	dropped bool
}

func (p *pricer) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	p.model, p.node = setup.Model, component.Restriction{}
	return component.Traits{Rank1: true, Windows: true, Pairs: true, Followers: true}, nil
}

// Restrict may ignore the ng-sets, because elementary paths obey them all.
func (p *pricer) Restrict(_ context.Context, restriction component.Restriction) error {
	p.node = restriction
	return nil
}

// Reduce drops nothing and lists nothing, which is always allowed.
func (p *pricer) Reduce(context.Context, component.ReduceRequest) (component.ReduceResponse, error) {
	return component.ReduceResponse{}, nil
}

func (p *pricer) Price(ctx context.Context, request component.PriceRequest) (response component.PriceResponse, err error) {
	for graph := range p.model.Graphs {
		ends, complete := p.search(ctx, graph, &request, &response.Work)
		if !complete {
			// An unfinished search proves nothing.
			response.Bounds = nil
			break
		}
		slices.SortFunc(ends, func(a, b *label) int { return cmp.Compare(a.cost, b.cost) })
		bound := 0.0
		for i, end := range ends {
			if bound = min(bound, end.cost); i < request.MaxPaths && end.cost < -request.Tolerance {
				response.Paths, response.ReducedCosts = append(response.Paths, end.path), append(response.ReducedCosts, end.cost)
			}
		}
		if request.Stage == component.Exact {
			response.Bounds = append(response.Bounds, bound)
		}
	}
	return response, ctx.Err()
}

// search returns the labels of negative cost at the sink.
func (p *pricer) search(ctx context.Context, graph int, request *component.PriceRequest, work *int64) (ends []*label, complete bool) {
	g := &p.model.Graphs[graph]
	leaving, kept := Leaving(g), make([][]*label, g.Vertices)
	queue := []*label{{path: model.Path{Graph: graph}, at: g.Source, levels: make([]float64, len(g.Resources)), arcCost: request.Prices.Graphs[graph]}}
	for ; len(queue) > 0; queue = queue[1:] {
		if ctx.Err() != nil || (request.WorkLimit > 0 && *work > request.WorkLimit) {
			return nil, false
		}
		from := queue[0]
		for i := 0; !from.dropped && i < len(leaving[from.at]); i++ {
			next := p.extend(from, leaving[from.at][i], &request.Prices)
			switch *work++; {
			case next == nil:
			case next.at != g.Sink:
				if *work += int64(len(kept[next.at]) / 100); p.keep(&kept[next.at], next, request.Stage) {
					queue = append(queue, next)
				}
			case next.cost < 0 && p.model.CheckPath(next.path) == nil && p.node.Rules.Allows(p.model, next.path):
				ends = append(ends, next)
			}
		}
	}
	return ends, true
}

func (p *pricer) extend(from *label, arc int32, prices *component.Prices) *label {
	g := &p.model.Graphs[from.path.Graph]
	set, arcCost := g.SetEntered(arc), prices.Arc(g, arc)
	levels, allowed := Advance(g, from.levels, arc)
	if !allowed || arcCost == component.Barred || slices.Contains(from.sets, set) {
		return nil
	}
	next := &label{path: from.path, at: g.Head[arc], levels: levels, sets: from.sets, trace: from.trace, arcCost: from.arcCost + arcCost}
	next.path.Arcs, next.cost = append(slices.Clip(from.path.Arcs), arc), next.arcCost
	if set != model.None {
		next.sets, next.trace = append(slices.Clip(from.sets), set), p.traced(from.trace, set)
	}
	for c, cut := range p.node.Cuts {
		if prices.Penalties[c] > 0 && slices.ContainsFunc(cut.Sets, func(s int32) bool { return slices.Contains(next.sets, s) }) {
			next.cost += prices.Penalties[c] * float64(cut.Coefficient(p.model, next.path))
			next.risk += prices.Penalties[c]
		}
	}
	if main := slices.IndexFunc(g.Resources, func(r model.Resource) bool { return r.Main }); main >= 0 {
		// The rules have the last word at the sink, so the slack only lets more labels get there.
		lower, upper := p.node.Rules.Window(g, &g.Resources[main], arc)
		if levels[main] = max(levels[main], lower); levels[main] > upper+1e-12*(1+levels[main]) {
			return nil
		}
	}
	return next
}

func (p *pricer) traced(trace []int32, set int32) []int32 {
	rules := &p.node.Rules
	if !slices.ContainsFunc(rules.Pairs, func(r model.Pair) bool { return r.First == set || r.Second == set }) &&
		!slices.ContainsFunc(rules.Followers, func(r model.Follower) bool { return r.First == set || r.Second == set }) {
		if set = model.None; len(rules.Followers) == 0 {
			return trace
		}
	}
	return slices.Compact(append(slices.Clone(trace), set))
}

// keep adds a label to those of its vertex unless one of them dominates it, and drops those that it dominates.
func (p *pricer) keep(kept *[]*label, next *label, stage component.Stage) bool {
	if slices.ContainsFunc(*kept, func(old *label) bool { return p.dominates(old, next, stage) }) {
		return false
	}
	*kept = append(slices.DeleteFunc(*kept, func(old *label) bool {
		old.dropped = p.dominates(next, old, stage)
		return old.dropped
	}), next)
	if stage != component.Exact && len(*kept) > p.settings.HeuristicLabels {
		slices.MaxFunc(*kept, func(a, b *label) int { return cmp.Compare(a.cost, b.cost) }).dropped = true
		*kept = slices.DeleteFunc(*kept, func(l *label) bool { return l.dropped })
	}
	return !next.dropped
}

// dominates tells whether every way to finish b also finishes a, at no greater cost. The heuristic stages only guess.
func (p *pricer) dominates(a, b *label, stage component.Stage) bool {
	if a.cost > b.cost || !slices.Equal(a.trace, b.trace) {
		return false
	}
	for r, level := range a.levels {
		if level > b.levels[r] || (level < b.levels[r] && p.model.Graphs[a.path.Graph].Resources[r].NonDisposable) {
			return false
		}
	}
	return stage != component.Exact ||
		(a.cost+a.risk <= b.cost && !slices.ContainsFunc(a.sets, func(set int32) bool { return !slices.Contains(b.sets, set) }))
}
