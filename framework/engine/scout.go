package engine

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/internal/timing"
)

// scouting is what an engine remembers of its dives.
type scouting struct {
	// work is that of all dives, and failures counts those since the last better solution.
	work     int64
	failures int
	// reach is zero, or the gap that the next one tries first.
	reach float64
	// errand is nil, or the last dive that was left to another engine.
	errand *subtree.Probe
	// errands counts those since the best solution became bestAtErrand, and rest the chances to let pass before the next.
	errands, rest int
	bestAtErrand  float64
}

// restsNow tells whether to leave an idle thread to the pricer, as it does ever more often while errands find nothing.
func (s *scouting) restsNow(best float64) bool {
	if best != s.bestAtErrand {
		s.errands, s.rest, s.bestAtErrand = 0, 0, best
	}
	if s.rest > 0 {
		s.rest--
		return true
	}
	s.errands++
	s.rest = s.errands / 2
	return false
}

// sendScout has a dive from the root made by an engine that is idle, or makes it itself. Its own keep to their share
// of the work, which shrinks while they find nothing.
func (s *search) sendScout(ctx context.Context, outcome *colgen.Outcome) error {
	if s.node.depth > 0 || s.generator.Space.Pool != nil || !s.mayScout() || math.IsInf(outcome.Bound, -1) {
		return nil
	}
	errand := s.scouting.errand
	ignored := errand != nil && !errand.IsDone()
	if ignored && s.tree.Claim([]*subtree.Probe{errand}) == nil {
		return nil
	}
	if s.scouting.errand = nil; s.tree.Shared && !ignored {
		if s.scouting.restsNow(s.board.Best()) {
			return nil
		}
		s.scouting.errand = &subtree.Probe{Node: s.written(s.writeBase(), nil), Effort: subtree.Effort{Scout: true}, Done: make(chan struct{})}
		s.tree.Post([]*subtree.Probe{s.scouting.errand})
		return nil
	}
	if !s.affordsScout() {
		return nil
	}
	return s.scout(ctx, s.amongCheapest(outcome))
}

func (s *search) mayScout() bool {
	// Before the rank-1 cuts, reduced costs say too little.
	return s.settings.ScoutShare > 0 && s.enumerates() && s.othersWork+s.ledger.Total() >= s.settings.ScoutWork && len(s.master.Rank1Cuts()) > 0
}

func (s *search) affordsScout() bool {
	return float64(s.scouting.work)*float64(2+s.scouting.failures)/2 <= s.settings.ScoutShare*float64(s.ledger.Total())
}

// scoutBeforeSplit dives from a node whose cuts are complete. Below the root that is the only time: the optimum's paths
// are then nearest to the top of the list.
func (s *search) scoutBeforeSplit(ctx context.Context) error {
	switch {
	case !s.mayScout() || !s.affordsScout():
		return nil
	case s.generator.Space.Pool != nil:
		return s.scout(ctx, func(ctx context.Context) error { return s.diveAfter(ctx, 0) })
	case s.node.depth == 0:
		return nil
	}
	defer s.restore(checkpoint{master: s.master.Snapshot(), space: s.generator.Space})
	return s.priceAndScout(ctx)
}

// recallScout withdraws an errand that nobody has taken by the end of its node.
func (s *search) recallScout() {
	if errand := s.scouting.errand; errand != nil {
		s.tree.Withdraw([]*subtree.Probe{errand})
		s.scouting.errand = nil
	}
}

// priceAndScout dives from a node whose prices it does not have.
func (s *search) priceAndScout(ctx context.Context) error {
	work := s.ledger.Total()
	outcome, err := s.generator.Converge(ctx, colgen.Goal{WorkLimit: s.settings.HardWork})
	if s.scouting.work += s.ledger.Total() - work; errors.Is(err, master.ErrNumerical) {
		return ctx.Err()
	}
	if err != nil || outcome.Exhausted || outcome.Bound > s.cutoff() || math.IsInf(outcome.Bound, 0) {
		return err
	}
	return s.scout(ctx, s.amongCheapest(&outcome))
}

// scout lets a search look for a better solution. That proves nothing, so the node is left as it was.
func (s *search) scout(ctx context.Context, explore func(context.Context) error) error {
	ctx, span := timing.Begin(ctx, timing.Heuristic)
	defer span.End()
	own, lease, best, work := s.node, s.lease, s.board.Best(), s.ledger.Total()
	defer s.restore(checkpoint{master: s.master.Snapshot(), space: s.generator.Space})
	defer s.rounds.SetAside()()
	defer func() { s.node, s.lease = own, lease }()
	s.node, s.lease = &node{bound: own.bound, depth: own.depth + 1, mipPaths: own.mipPaths}, nil
	err := explore(ctx)
	s.scouting.work += s.ledger.Total() - work
	if s.scouting.failures++; s.board.Best() < best {
		s.scouting.failures = 0
	}
	if s.trace("the scout is back"); errors.Is(err, master.ErrNumerical) {
		return ctx.Err()
	}
	return err
}

// amongCheapest dives among the paths of least reduced cost, where the gap is too wide to list all paths within it.
func (s *search) amongCheapest(outcome *colgen.Outcome) func(context.Context) error {
	const firstRounds = 5
	return func(ctx context.Context) error {
		listed, err := s.listCheapest(ctx, outcome)
		if !listed || err != nil {
			return err
		}
		return s.diveAfter(ctx, firstRounds)
	}
}

// listCheapest enters a pool of the paths within some part of the gap, and tells whether it found a part that is narrow enough.
func (s *search) listCheapest(ctx context.Context, outcome *colgen.Outcome) (bool, error) {
	const attempts, narrowing, assumedGap, mostPaths = 4, 0.6, 0.01, 60_000
	// Where very many paths cost nearly the same, those that stay near the master's solution are the better guess.
	const crowdedReach, surcharge = 0.2, 0.25
	gap := min(s.cutoff()-outcome.Bound, assumedGap*math.Abs(outcome.Bound))
	reach := gap / 4
	if s.scouting.reach > 0 {
		reach = min(s.scouting.reach, gap/2)
	}
	for range attempts {
		request := s.reduceRequest(outcome, reach, true)
		request.MaxPaths = min(request.MaxPaths, mostPaths)
		if reach < crowdedReach*gap {
			request.Prices = s.favouringSupport(request.Prices, surcharge*reach)
		}
		response, err := s.generator.Reduce(ctx, request)
		s.trace("the scout has %d paths within %.3f, work %d", response.Paths.Len(), reach, response.Work)
		if err != nil {
			return false, err
		}
		if response.Enumerated {
			// The number of paths grows about like this power of the gap.
			const power = 4
			s.scouting.reach = reach * min(2, math.Pow(float64(request.MaxPaths)/float64(2*response.Paths.Len()+1), 1.0/power))
			return true, s.enterPool(response.Paths, reach)
		}
		reach *= narrowing
		s.scouting.reach = reach
	}
	return false, nil
}

// favouringSupport adds a surcharge to the price of each variable that the master's solution does not use.
func (s *search) favouringSupport(prices component.Prices, surcharge float64) component.Prices {
	point := s.master.Point()
	prices.Variables = slices.Clone(prices.Variables)
	for j, value := range point.Dense(s.model) {
		if value == 0 {
			prices.Variables[j] += surcharge
		}
	}
	return prices
}
