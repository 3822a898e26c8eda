package engine

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/engine/internal/pool"
	"github.com/cutprice/cutprice/framework/internal/subtree"
)

// narrow reduces, and tries again after a scout, which may have shrunk the gap. It tells whether the master must be solved again.
func (s *search) narrow(ctx context.Context, outcome *colgen.Outcome) (bool, error) {
	if changed, err := s.reduce(ctx, outcome); changed || err != nil || s.closed() {
		return changed, err
	}
	work := s.scouting.work
	if err := s.sendScout(ctx, outcome); err != nil || s.closed() || s.scouting.work == work {
		return false, err
	}
	return s.reduce(ctx, outcome)
}

// reduce drops the paths that no better solution can use. It tells whether the master must be solved again.
func (s *search) reduce(ctx context.Context, outcome *colgen.Outcome) (bool, error) {
	if s.master.HasCore() {
		return s.reduceCore(), nil
	}
	if s.generator.Space.Pool != nil {
		return false, s.reducePool(ctx, outcome)
	}
	gap := s.cutoff() - outcome.Bound
	enumerating := s.enumerates()
	if !(gap+2*s.trifle() < (1-s.settings.ReductionStep)*s.node.reducedAtGap) || (!s.settings.ArcElimination && !enumerating) {
		return false, nil
	}
	s.node.reducedAtGap = gap
	request := s.reduceRequest(outcome, gap, enumerating)
	response, err := s.generator.Reduce(ctx, request)
	if err != nil {
		return false, err
	}
	s.trace("%d arcs left, %d paths listed, work %d", response.Arcs, response.Paths.Len(), response.Work)
	if s.settings.ArcElimination {
		s.generator.Space.State = response.State
	}
	if !enumerating || !response.Enumerated {
		return false, nil
	}
	return true, s.enterPool(response.Paths, gap)
}

func (s *search) enumerates() bool { return s.model.Enumerable && s.settings.EnumerationPaths > 0 }

// reduceRequest sizes an enumeration by the work so far, so that failed ones never take much of the time.
func (s *search) reduceRequest(outcome *colgen.Outcome, gap float64, enumerating bool) component.ReduceRequest {
	const (
		workPerLabel, workPerPath   = 40, 16
		fewestLabels, fewestPaths   = 3000, 10000
		pricingsPerReduction, extra = 30, 200_000
	)
	request := component.ReduceRequest{Prices: outcome.Prices, Gap: gap, WorkLimit: pricingsPerReduction*outcome.PricingWork + extra}
	if enumerating {
		work := int(s.othersWork+s.ledger.Total()) / (1 + s.nodes)
		request.MaxLabels = min(s.settings.EnumerationLabels, max(fewestLabels, work/workPerLabel))
		request.MaxPaths = min(s.settings.EnumerationPaths, max(fewestPaths, work/workPerPath))
		largest := s.tree.LargestPool()
		request.MaxLabels, request.MaxPaths = min(request.MaxLabels, largest), min(request.MaxPaths, largest)
		request.Costs, request.Essential, request.FullMemory = s.model.Variables.Cost, s.master.Essential(), true
		request.WorkLimit += int64(work) / 4
	}
	return request
}

func (s *search) enterPool(paths component.PathList, gap float64) error {
	if err := subtree.CheckPaths(s.model, &paths); err != nil {
		return fmt.Errorf("the pricer listed a wrong path: %w", err)
	}
	s.generator.Space.Pool, s.generator.Space.State = pool.New(s.model, paths), nil
	s.master.DropBeyond(gap)
	s.master.DropPaths(func(c *master.ColumnSlot) bool { return !c.IsElementary() })
	s.rounds.RememberAll()
	s.rounds.Revive()
	return nil
}

func (s *search) reducePool(ctx context.Context, outcome *colgen.Outcome) error {
	space := &s.generator.Space
	if gap := s.cutoff() - outcome.Bound; s.settings.PoolFixing && !math.IsInf(gap, 1) {
		start := time.Now()
		smaller, work := space.Pool.Within(outcome.Prices, s.master.Rank1Cuts(), gap)
		s.ledger.Add(effort.Pool, work, start)
		space.Pool = smaller
		s.master.DropBeyond(gap)
		s.trace("%d paths in the pool", smaller.Len())
	}
	if s.node.mipPaths == 0 || space.Pool.Len() > s.node.mipPaths {
		return nil
	}
	solved, err := s.solvePool(ctx, s.settings.MIPNodes)
	if !solved {
		s.node.mipPaths = space.Pool.Len() / 2
	}
	return err
}

// solvePool hands the pool to the MIP solver, and closes the node if that finishes.
func (s *search) solvePool(ctx context.Context, nodeLimit int) (bool, error) {
	complete, err := s.solveInteger(ctx, &s.generator.Space.Pool.Paths, nodeLimit)
	if complete && err == nil {
		s.node.bound = math.Inf(1)
	}
	return complete, err
}
