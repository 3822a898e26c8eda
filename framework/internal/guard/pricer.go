package guard

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

type pricer struct {
	loader
	restriction component.Restriction
	// recent holds the last elementary paths that the pricer has found.
	recent []model.Path
	probe  probe
}

func (p *pricer) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	p.restriction, p.recent, p.probe = component.Restriction{}, nil, probe{model: setup.Model}
	return p.loader.Load(ctx, setup)
}

func (p *pricer) Restrict(ctx context.Context, restriction component.Restriction) error {
	p.restriction = restriction
	return p.inner.(component.Pricer).Restrict(ctx, restriction)
}

func (p *pricer) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	const remembered = 200
	response, err := p.inner.(component.Pricer).Price(ctx, request)
	if err != nil {
		return response, err
	}
	if err := cmp.Or(checkCount("units of work", response.Work), p.checkPaths(&request.Prices, &response)); err != nil {
		return response, p.blame(err)
	}
	for _, path := range response.Paths {
		if sets := p.model.Graphs[path.Graph].SetsOn(path); len(slices.Compact(slices.Sorted(slices.Values(sets)))) == len(sets) {
			p.recent = append(p.recent, path)
		}
	}
	p.recent = p.recent[max(0, len(p.recent)-remembered):]
	known, err := p.known(ctx)
	if err != nil {
		return response, err
	}
	return response, p.blame(p.checkBounds(&request, &response, known))
}

// ReducedCost prices a path, and adds up the sizes of the terms.
func ReducedCost(m *model.Model, cuts []model.Rank1Cut, prices *component.Prices, path model.Path) (cost, size float64) {
	add := func(term float64) { cost, size = cost+term, size+math.Abs(term) }
	add(prices.Graphs[path.Graph])
	for _, arc := range path.Arcs {
		add(m.Graphs[path.Graph].SumOver(arc, prices.Variables))
	}
	for c, penalty := range prices.Penalties {
		if penalty != 0 {
			add(penalty * float64(cuts[c].Coefficient(m, path)))
		}
	}
	return cost, size
}

func (p *pricer) checkPath(path model.Path) error {
	if err := p.model.CheckPath(path); err != nil {
		return fmt.Errorf("the path %v is infeasible: %w", path.Arcs, err)
	}
	if !p.restriction.Rules.Allows(p.model, path) {
		return fmt.Errorf("the path %v breaks the branching rules %+v", path.Arcs, p.restriction.Rules)
	}
	return nil
}

func (p *pricer) checkPaths(prices *component.Prices, response *component.PriceResponse) error {
	if err := checkNumbers("reduced costs", response.ReducedCosts, len(response.Paths)); err != nil {
		return err
	}
	for i, path := range response.Paths {
		if err := p.checkPath(path); err != nil {
			return err
		}
		if cost, size := ReducedCost(p.model, p.restriction.Cuts, prices, path); !within(response.ReducedCosts[i], cost, cost, size) {
			return fmt.Errorf("it states the reduced cost %v for the path %v, which has %v", response.ReducedCosts[i], path.Arcs, cost)
		}
	}
	return nil
}

func (p *pricer) checkBounds(request *component.PriceRequest, response *component.PriceResponse, known *model.Solution) error {
	switch {
	case len(response.Bounds) == 0 && request.Stage == component.Exact && request.WorkLimit == 0 && len(p.model.Graphs) > 0:
		return errors.New("an exact search without a limit gave no bounds")
	case len(response.Bounds) == 0:
		return nil
	case len(response.Bounds) != len(p.model.Graphs) || slices.ContainsFunc(response.Bounds, math.IsNaN):
		return fmt.Errorf("the bounds %v are not a number for each of %d graphs", response.Bounds, len(p.model.Graphs))
	}
	paths := response.Paths
	// After a reduction, and in a dive, any other path may have been dropped for good reason.
	if len(p.restriction.State) == 0 && len(request.Prices.Room) == 0 {
		if paths = slices.Concat(paths, p.recent); known != nil {
			paths = append(paths, known.Paths...)
		}
		if len(response.Paths) == 0 {
			paths = append(paths, p.probe.paths(&request.Prices)...)
		}
	}
	for _, path := range paths {
		cost, size := ReducedCost(p.model, p.restriction.Cuts, &request.Prices, path)
		if bound := min(0, response.Bounds[path.Graph]); !within(cost+request.Tolerance, bound, math.Inf(1), size) && p.restriction.Rules.Allows(p.model, path) {
			return fmt.Errorf("it misses a path: its bound for graph %d is %v, but the path %v has the reduced cost %v", path.Graph, bound, path.Arcs, cost)
		}
	}
	return nil
}

func (p *pricer) Reduce(ctx context.Context, request component.ReduceRequest) (component.ReduceResponse, error) {
	response, err := p.inner.(component.Pricer).Reduce(ctx, request)
	if err != nil {
		return response, err
	}
	return response, p.blame(cmp.Or(checkCount("units of work", response.Work), p.checkList(&response.Paths)))
}

func (p *pricer) checkList(list *component.PathList) error {
	if count := list.Len(); len(list.Graphs) != count ||
		(count > 0 && (list.Ends[0] < 0 || !slices.IsSorted(list.Ends) || int(list.Ends[count-1]) > len(list.Arcs))) {
		return errors.New("the ends of its listed paths do not fit their arcs")
	}
	for i := range list.Len() {
		if err := p.checkPath(list.At(i)); err != nil {
			return err
		}
	}
	return nil
}
