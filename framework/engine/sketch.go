package engine

import (
	"context"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
)

const (
	// The fence's first width is a share of a typical cost.
	firstFence, fenceGrowth = 0.01, 1.3
	sketchRoughness         = 0.3
)

// sketch finds the root's first cuts, columns and ng-sets cheaply. It starts with the cuts alone, at duals of zero for
// the model's rows, then lets those duals move ever farther in a round, and prices by heuristics only. It pays where
// cuts over variables make most of the bound. An ascent, which has other first duals, takes its place.
func (s *search) sketch(ctx context.Context) error {
	if s.settings.SketchRounds == 0 || s.settings.AscentSteps > 0 || s.master.HasCore() {
		return nil
	}
	err := s.cutWithoutPaths(ctx)
	if err == nil && !s.closed() {
		err = s.sketchRounds(ctx)
	}
	s.master.DropProps()
	if s.rounds.Begin(true); errors.Is(err, master.ErrNumerical) {
		return nil
	}
	return err
}

func (s *search) sketchRounds(ctx context.Context) error {
	width, fenced := firstFence*s.master.TypicalCost(), true
	for range s.settings.SketchRounds {
		separate := s.rounds.SeparateFirst
		if fenced {
			s.master.Fence(width)
			width *= fenceGrowth
			if err := s.solveLoosened(ctx); err != nil {
				return err
			}
		} else {
			separate = func(ctx context.Context, request component.SeparateRequest) (int, error) {
				return s.rounds.Separate(ctx, request, false)
			}
		}
		if err := s.generator.Estimate(ctx, colgen.Goal{Rough: sketchRoughness}); err != nil || s.closed() {
			return err
		}
		if s.trace("sketch"); !fenced && !s.rounds.GoOn(s.cutoff()) {
			return nil
		}
		point, leaning := s.master.Point(), s.master.LeansOnFence()
		s.board.Guide(point)
		added, err := separate(ctx, component.SeparateRequest{Point: point})
		if grown := s.growNg(&point, s.settings.NgMaxSize); err != nil || (!fenced && !grown && added == 0) {
			return err
		}
		if fenced = leaning; !fenced {
			s.master.DropProps()
		}
	}
	return nil
}

// cutWithoutPaths adds the cuts of the first separators until they find none, and takes the bound of their duals.
func (s *search) cutWithoutPaths(ctx context.Context) error {
	const mostRounds = 200
	s.master.Fence(0)
	for round, added := 0, 1; added > 0; round++ {
		err := s.solveLoosened(ctx)
		if added = 0; err == nil && round < mostRounds && s.master.Objective <= s.cutoff() {
			added, err = s.rounds.SeparateFirst(ctx, component.SeparateRequest{Point: s.master.Point()})
		}
		if err != nil {
			return err
		}
	}
	outcome, err := s.generator.Converge(ctx, colgen.Goal{})
	s.trace("bound %.3f of the cuts alone", outcome.Bound)
	return err
}

func (s *search) solveLoosened(ctx context.Context) error {
	for {
		if err := s.master.Solve(ctx, 0); err != nil {
			return err
		}
		if _, err := s.pause(ctx, s.node.bound); err != nil || !s.master.Loosen() {
			return err
		}
	}
}
