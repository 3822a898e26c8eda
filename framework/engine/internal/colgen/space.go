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
	"github.com/cutprice/cutprice/framework/model"
)

// Space is the set of paths that a node prices over.
type Space struct {
	// State is the pricer's record of eliminated arcs.
	State []byte
	Ng    *ngsets.Sets
	// Pool, if set, takes the pricer's place.
	Pool *pool.Pool
}

// restriction is what the pricer was last told.
type restriction struct {
	state []byte
	ng    *ngsets.Sets
	cuts  []*model.Rank1Cut
}

func (g *Generator) restrict(ctx context.Context) error {
	cuts := g.Master.Rank1Cuts()
	if g.told.ng == g.Space.Ng && bytes.Equal(g.told.state, g.Space.State) && slices.Equal(g.told.cuts, cuts) {
		return nil
	}
	message := component.Restriction{State: g.Space.State, Neighbourhoods: g.Space.Ng.Neighbourhoods}
	for _, cut := range cuts {
		message.Cuts = append(message.Cuts, *cut)
	}
	g.told = restriction{state: g.Space.State, ng: g.Space.Ng, cuts: cuts}
	return g.Pricer.Restrict(ctx, message)
}

// price asks the pool or the pricer.
func (g *Generator) price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	start := time.Now()
	if g.Space.Pool != nil {
		response := g.Space.Pool.Price(request, g.Master.Rank1Cuts())
		g.Ledger.Add(effort.Pool, response.Work, start)
		return response, ctx.Err()
	}
	if err := g.restrict(ctx); err != nil {
		return component.PriceResponse{}, err
	}
	response, err := g.Pricer.Price(ctx, request)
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
	if err := g.restrict(ctx); err != nil {
		return component.ReduceResponse{}, err
	}
	response, err := g.Pricer.Reduce(ctx, request)
	g.Ledger.Add(effort.Reduction, response.Work, start)
	return response, err
}
