package colgen

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/engine/internal/ngsets"
	"github.com/cutprice/cutprice/framework/engine/internal/pool"
	"github.com/cutprice/cutprice/framework/internal/timing"
	"github.com/cutprice/cutprice/framework/model"
)

// Space is the set of paths that a node prices over.
type Space struct {
	// State is the pricer's record of eliminated arcs.
	State []byte
	Ng    *ngsets.Sets
	// Rules only grow down the tree. They are nil where there are none.
	Rules *model.Rules
	// Pool, if set, takes the pricer's place.
	Pool *pool.Pool
}

// NodeRules returns the rules, which may be empty.
func (s *Space) NodeRules() model.Rules {
	if s.Rules == nil {
		return model.Rules{}
	}
	return *s.Rules
}

// restriction is what the pricer was last told.
type restriction struct {
	state []byte
	ng    *ngsets.Sets
	rules *model.Rules
	cuts  []*model.Rank1Cut
}

// Pricer is a pricer with what it honours.
type Pricer struct {
	component.Pricer
	Traits component.Traits
	told   restriction
}

func (p *Pricer) honours(space *Space, cuts []*model.Rank1Cut) bool {
	rules := space.NodeRules()
	return (len(cuts) == 0 || p.Traits.Rank1) && (len(rules.Windows) == 0 || p.Traits.Windows) && (len(rules.Pairs) == 0 || p.Traits.Pairs) &&
		(len(rules.Followers) == 0 || p.Traits.Followers)
}

func (p *Pricer) restrict(ctx context.Context, space *Space, cuts []*model.Rank1Cut) error {
	if p.told.ng == space.Ng && p.told.rules == space.Rules && bytes.Equal(p.told.state, space.State) && slices.Equal(p.told.cuts, cuts) {
		return nil
	}
	message := component.Restriction{State: space.State, Neighbourhoods: space.Ng.Neighbourhoods, Rules: space.NodeRules()}
	for _, cut := range cuts {
		message.Cuts = append(message.Cuts, *cut)
	}
	p.told = restriction{state: space.State, ng: space.Ng, rules: space.Rules, cuts: cuts}
	return p.Restrict(ctx, message)
}

// pricer returns the first of the early pricers that honours the node, or else the main one.
func (g *Generator) pricer(cuts []*model.Rank1Cut) (*Pricer, Space) {
	for _, early := range g.EarlyPricers {
		if early.honours(&g.Space, cuts) {
			// The state is the main pricer's own. Without it the search is only wider.
			return early, Space{Ng: g.Space.Ng, Rules: g.Space.Rules}
		}
	}
	return g.Pricer, g.Space
}

// price asks the pool or the pricer.
func (g *Generator) price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	start := time.Now()
	if g.Space.Pool != nil {
		_, span := timing.Begin(ctx, timing.Enumeration)
		defer span.End()
		response := g.Space.Pool.Price(request, g.Master.Rank1Cuts())
		g.Ledger.Add(effort.Pool, response.Work, start)
		return response, ctx.Err()
	}
	cuts := g.Master.Rank1Cuts()
	pricer, space := g.pricer(cuts)
	if err := pricer.restrict(ctx, &space, cuts); err != nil {
		return component.PriceResponse{}, err
	}
	response, err := pricer.Price(ctx, request)
	if err != nil {
		return response, err
	}
	activity := effort.HeuristicPricing
	if request.Stage == component.Exact {
		activity = effort.ExactPricing
	}
	g.Ledger.Add(activity, response.Work, start)
	if err := g.checkAnswer(&request, &response); err != nil {
		return response, fmt.Errorf("the pricer's answer is wrong: %w", err)
	}
	return response, nil
}

func (g *Generator) checkAnswer(request *component.PriceRequest, response *component.PriceResponse) error {
	if len(response.ReducedCosts) != len(response.Paths) {
		return errors.New("its reduced costs do not fit its paths")
	}
	if len(response.Bounds) == 0 && request.Stage == component.Exact && request.WorkLimit == 0 && len(g.Model.Graphs) > 0 {
		return errors.New("an exact search without a limit gave no bounds")
	}
	if len(response.Bounds) > 0 && (len(response.Bounds) != len(g.Model.Graphs) || slices.ContainsFunc(response.Bounds, math.IsNaN)) {
		return errors.New("its bounds do not fit the graphs")
	}
	for _, path := range response.Paths {
		if err := g.Model.CheckPath(path); err != nil {
			return err
		}
	}
	return nil
}

// Reduce passes a request on to the pricer, restricted to the current node.
func (g *Generator) Reduce(ctx context.Context, request component.ReduceRequest) (component.ReduceResponse, error) {
	start := time.Now()
	if err := g.Pricer.restrict(ctx, &g.Space, g.Master.Rank1Cuts()); err != nil {
		return component.ReduceResponse{}, err
	}
	response, err := g.Pricer.Reduce(ctx, request)
	g.Ledger.Add(effort.Reduction, response.Work, start)
	return response, err
}
