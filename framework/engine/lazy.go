package engine

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/cutting"
	"github.com/cutprice/cutprice/framework/model"
)

// offer hands in a solution if it passes the lazy rows. Otherwise it tells whether the master has gained a row.
// Every solution of the engine goes this way.
func (s *search) offer(ctx context.Context, solution model.Solution) (holds, cutOff bool, err error) {
	holds, cutOff, err = s.rounds.Enforce(ctx, cutting.PointOf(s.model, solution))
	if err != nil || !holds {
		return false, cutOff, err
	}
	return true, false, s.board.Offer(ctx, solution)
}

// settle hands in the master's solution, as a solution or as a guide. It tells whether lazy rows have cut it off.
func (s *search) settle(ctx context.Context) (cutOff bool, err error) {
	point := s.master.Point()
	// A solution of a relaxation would only end the node while cuts can still raise the bound.
	if solution, integral := s.master.Integral(); integral && !s.model.Relaxation {
		holds, cutOff, err := s.offer(ctx, solution)
		if !holds {
			s.board.Guide(point)
		}
		return cutOff, err
	}
	if s.board.Guide(point); !s.master.IntegersAreWhole(&point) {
		return false, nil
	}
	// Its paths are fractional, but no branching on variables would remove this point.
	_, cutOff, err = s.rounds.Enforce(ctx, point)
	return cutOff, err
}

// solveInteger chooses among paths by the MIP solver, and tells whether they hold no other solution that is of use.
func (s *search) solveInteger(ctx context.Context, paths *component.PathList, nodeLimit int) (complete bool, err error) {
	const limitedRounds = 10
	// No solution of the node is nearer to zero than this, so no finer difference can matter.
	resolution := s.grid.Resolution(max(0, s.node.bound, -s.cutoff()))
	if len(s.model.Lazy) > 0 {
		defer s.master.Restore(s.master.Snapshot())
	}
	for round := 0; nodeLimit == 0 || round < limitedRounds; round++ {
		outcome, err := s.master.SolveInteger(ctx, s.mip, paths, s.cutoff(), resolution, nodeLimit)
		s.trace("MIP of %d paths, complete: %v", paths.Len(), outcome.Complete)
		if err != nil || outcome.Solution == nil {
			return outcome.Complete, err
		}
		if holds, cutOff, err := s.offer(ctx, *outcome.Solution); err != nil || !cutOff {
			return holds && outcome.Complete, err
		}
	}
	return false, nil
}
