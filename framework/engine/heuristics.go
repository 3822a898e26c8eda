package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/internal/timing"
	"github.com/cutprice/cutprice/framework/model"
)

// Heuristic is a heuristic with its name in the pipeline.
type Heuristic struct {
	component.Heuristic
	Name string
}

type adviser struct {
	Heuristic
	work int64
}

// runHeuristics gives each heuristic a turn on the current relaxation, which it leaves as it was.
func (s *search) runHeuristics(ctx context.Context, unsplit bool) error {
	if len(s.heuristics) == 0 {
		return nil
	}
	ctx, span := timing.Begin(ctx, timing.Heuristic)
	defer span.End()
	start := s.master.Snapshot()
	s.node.probing = true
	defer func() { s.node.probing = false }()
	for _, h := range s.heuristics {
		err := s.follow(ctx, h, start, unsplit)
		if s.master.Restore(start); err != nil {
			return fmt.Errorf("heuristic %s: %w", h.Name, err)
		}
	}
	return nil
}

// follow does what a heuristic advises until it stops or the node is closed.
func (s *search) follow(ctx context.Context, h *adviser, start master.State, unsplit bool) error {
	// trail holds the master after each fixing that is in force.
	trail := []master.State{start}
	request := component.AdviseRequest{First: true, Unsplit: unsplit, Depth: s.node.depth, Solved: s.nodes, Point: s.master.Point()}
	for !s.closed() {
		request.Work, request.TotalWork = h.work, s.ledger.Total()
		advice, err := h.Advise(ctx, request)
		if err != nil || advice.Action == component.Stop {
			return err
		}
		promising := false
		switch {
		case advice.Action == component.SolveColumns:
			paths := s.master.Paths()
			_, err = s.solveInteger(ctx, &paths, max(1, advice.NodeLimit))
		case advice.Action != component.Fix || advice.Keep < 0 || advice.Keep >= len(trail) || len(advice.Paths) == 0:
			err = errors.New("its advice is none that can be followed")
		default:
			if advice.Keep+1 < len(trail) || request.DeadEnd {
				s.master.Restore(trail[advice.Keep])
			}
			trail = trail[:advice.Keep+1]
			promising, err = s.fix(ctx, advice.Paths)
		}
		if err != nil {
			return err
		}
		h.work += s.ledger.Total() - request.TotalWork
		if request.First, request.DeadEnd, request.Point = false, !promising, (component.Point{}); promising {
			trail, request.Point = append(trail, s.master.Snapshot()), s.master.Point()
		}
	}
	return nil
}

// fix puts paths into the solution, and tells whether the rest is fractional and may beat the incumbent.
func (s *search) fix(ctx context.Context, paths []model.Path) (promising bool, err error) {
	for _, path := range paths {
		if err := s.model.CheckPath(path); err != nil {
			return false, err
		}
	}
	if !s.master.Fix(paths) {
		return false, nil
	}
	err = s.generator.Estimate(ctx, colgen.Goal{Floor: s.floor()})
	if errors.Is(err, master.ErrNumerical) {
		return false, nil
	}
	if err != nil || s.master.UsesArtificials() || s.master.Objective > s.cutoff() {
		return false, err
	}
	if solution, integral := s.master.Integral(); integral {
		_, _, err := s.offer(ctx, solution)
		return false, err
	}
	return true, nil
}
