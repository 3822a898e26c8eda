package engine

import (
	"context"
	"errors"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
)

var errStuck = errors.New("no brancher can split the node, and its solution is none of the model")

// untangle deals with a node that no brancher can split: its variables are integral although its paths are not.
// It closes the node, changes its relaxation, or returns errStuck.
func (s *search) untangle(ctx context.Context) error {
	const widestNg = 64
	if err := s.runHeuristics(ctx, true); err != nil || s.closed() {
		return err
	}
	if s.generator.Space.Pool != nil {
		if solved, err := s.solvePool(ctx, 0); err != nil || solved || s.closed() {
			return err
		}
		return errStuck
	}
	if point := s.master.Point(); s.growNg(&point, widestNg) {
		return nil
	}
	paths := s.master.Paths()
	if _, err := s.solveInteger(ctx, &paths, s.settings.MIPNodes); err != nil || s.closed() {
		return err
	}
	return s.listAll(ctx)
}

// listAll is the last resort. It enumerates whatever the settings say, and for any model.
func (s *search) listAll(ctx context.Context) error {
	outcome, err := s.converge(ctx, colgen.Goal{})
	if err != nil || s.closed() {
		return err
	}
	if math.IsInf(outcome.Bound, -1) {
		return errStuck
	}
	gap, most := s.cutoff()-outcome.Bound, max(s.settings.EnumerationPaths, Defaults().EnumerationPaths)
	response, err := s.generator.Reduce(ctx, component.ReduceRequest{
		Prices: outcome.Prices, Gap: gap, MaxLabels: most, MaxPaths: most, Costs: s.model.Variables.Cost, Essential: s.master.Essential(),
	})
	if err != nil {
		return err
	}
	if !response.Enumerated {
		return errStuck
	}
	return s.enterPool(response.Paths, gap)
}
