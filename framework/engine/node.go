package engine

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// node is the subproblem that is being solved.
type node struct {
	bound         float64
	depth, parent int
	// reducedAtGap is the gap at which arcs were last eliminated.
	reducedAtGap float64
	// mipPaths is the size of a pool that the MIP solver may have. It falls where the solver gave up.
	mipPaths int
	// probing is set while the master holds a decision that is not the node's.
	probing bool
}

// checkpoint is a node before a round of cuts.
type checkpoint struct {
	master master.State
	space  colgen.Space
}

// solveNode closes the current node or makes its children.
func (s *search) solveNode(ctx context.Context, from *subtree.Node) error {
	if from.Decision != nil {
		s.decide(from.Decision)
	}
	if s.master.HasCore() {
		if s.retire(); s.closed() {
			return nil
		}
	}
	if s.rounds.Begin(s.node.depth == 0); from.Base == nil {
		if err := s.startRoot(ctx); err != nil || s.closed() {
			return err
		}
	}
	for {
		err := s.cutAndPrice(ctx)
		if s.node.depth == 0 && err == nil {
			s.board.Binding(s.master.BindingCuts())
		}
		if err != nil || s.closed() {
			return err
		}
		if s.atNodeLimit(1) || s.isHopelessRoot() {
			s.leaveUnresolved()
			return nil
		}
		if err := s.scoutBeforeSplit(ctx); err != nil || s.closed() {
			return err
		}
		if branched, err := s.branch(ctx); err != nil || branched || s.closed() {
			return err
		}
		if err := s.unsplit(ctx); err != nil || s.closed() {
			return err
		}
	}
}

// startRoot finds the first duals, columns and cuts by the cheap means that the settings ask for.
func (s *search) startRoot(ctx context.Context) error {
	if s.settings.AscentSteps > 0 && !s.master.HasCore() {
		outcome, err := s.generator.Ascend(ctx)
		if s.trace("ascent to %.3f", outcome.Bound); err != nil || s.closed() {
			return err
		}
	}
	return s.sketch(ctx)
}

// unsplit deals with a node that no brancher can split, in the way of untangle.
func (s *search) unsplit(ctx context.Context) error {
	// Only now is the solution of a relaxation handed in.
	if solution, integral := s.master.Integral(); integral && s.model.Relaxation {
		if _, _, err := s.offer(ctx, solution); err != nil || s.closed() {
			return err
		}
	}
	if s.master.HasCore() {
		return s.solveWhole(ctx)
	}
	return s.untangle(ctx)
}

// cutAndPrice tightens the node's relaxation until it is closed or cuts no longer pay.
func (s *search) cutAndPrice(ctx context.Context) error {
	var before *checkpoint
	// The heuristics run on the first relaxation, and again once there is a pool.
	for advise := true; ; {
		outcome, err := s.relax(ctx, before != nil)
		// Cuts are kept only once pricing has coped with them: a resumed node could not roll them back.
		if (err == nil && !outcome.Exhausted) || before == nil {
			s.keep()
		}
		if err != nil || s.closed() {
			return err
		}
		if outcome.Exhausted {
			s.rollBack(before)
			return s.finish(ctx)
		}
		if advise {
			if err := s.runHeuristics(ctx, false); err != nil || s.closed() {
				return err
			}
		}
		changed, err := s.narrow(ctx, &outcome)
		advise = changed
		if err != nil || s.closed() {
			return err
		}
		if changed {
			before = nil
			continue
		}
		before = &checkpoint{master: s.master.Snapshot(), space: s.generator.Space}
		if tightened, err := s.tighten(ctx, outcome.PricingWork); err != nil || !tightened {
			if err != nil {
				return err
			}
			return s.finish(ctx)
		}
	}
}

// finish completes a rough column generation before branching.
func (s *search) finish(ctx context.Context) error {
	if s.settings.RoughShare == 0 || s.master.HasCore() {
		return nil
	}
	_, err := s.converge(ctx, colgen.Goal{Floor: s.floor()})
	return err
}

// relax solves the relaxation. After a round of cuts, pricing may give up.
func (s *search) relax(ctx context.Context, afterCuts bool) (colgen.Outcome, error) {
	goal := colgen.Goal{Rough: s.settings.RoughShare, Floor: s.floor(), Root: s.node.depth == 0}
	if afterCuts {
		goal.WorkLimit = s.settings.HardWork
	}
	return s.converge(ctx, goal)
}

// floor is the node's bound and a trifle. Once the objective is down to it, pricing could only confirm it.
func (s *search) floor() *float64 {
	if math.IsInf(s.node.bound, 0) {
		return nil
	}
	return new(s.node.bound + s.trifle())
}

// trifle is a difference of costs that cannot change which solutions are left.
func (s *search) trifle() float64 { return tolerance.GridShare * s.grid.Resolution(s.node.bound) / 2 }

// converge runs column generation until no lazy row cuts off an integral point, and hands in what it found.
func (s *search) converge(ctx context.Context, goal colgen.Goal) (colgen.Outcome, error) {
	for {
		outcome, err := s.generator.Converge(ctx, goal)
		s.node.bound = max(s.node.bound, outcome.Bound)
		s.trace("bound %.3f, %d rank-1 cuts, pricing work %d", outcome.Bound, len(s.master.Rank1Cuts()), outcome.PricingWork)
		if err != nil || s.closed() || outcome.Exhausted {
			return outcome, err
		}
		if cutOff, err := s.settle(ctx); err != nil || !cutOff {
			return outcome, err
		}
	}
}

func (s *search) rollBack(to *checkpoint) {
	s.restore(*to)
	s.preferArcMemory()
	s.trace("rolled back")
}

func (s *search) preferArcMemory() {
	// A cut with arc memory would keep the pricer from skipping deliveries.
	if s.settings.Rank1Memory == "auto" && !s.model.HasRequests() {
		s.memory = model.ArcMemory
	}
}

// tighten runs a round: it widens ng-sets and adds cuts. It tells whether it changed anything.
func (s *search) tighten(ctx context.Context, pricingWork int64) (bool, error) {
	const slowShare = 10
	if !s.rounds.GoOn(s.cutoff()) {
		return false, nil
	}
	pooled, request := s.generator.Space.Pool != nil, component.SeparateRequest{Point: s.master.Point()}
	if s.mustBranch(&request.Point) {
		return false, nil
	}
	affordable := pooled || pricingWork <= s.settings.SoftWork
	if !pooled {
		if pricingWork > s.settings.SoftWork/slowShare {
			s.preferArcMemory()
		}
		request.Memory = s.memory
	}
	added, err := s.rounds.Separate(ctx, request, affordable)
	grown := err == nil && !pooled && affordable && s.growNg(&request.Point, s.settings.NgMaxSize)
	return added > 0 || grown, err
}

// mustBranch tells whether an urgent expression is fractional. Cuts would then gain little of what branching does.
func (s *search) mustBranch(point *component.Point) bool {
	if s.settings.UrgentPriority == 0 {
		return false
	}
	const clearly = 0.01
	values := point.Dense(s.model)
	return slices.ContainsFunc(s.model.Expressions, func(e model.Expression) bool {
		return e.Priority >= s.settings.UrgentPriority && math.Abs(math.Remainder(e.Terms.Value(values), 1)) > clearly
	})
}

// growNg forbids cycles of the point, and tells whether it could.
func (s *search) growNg(point *component.Point, size int) bool {
	if s.generator.Pricer.Traits.IgnoresNg {
		return false
	}
	grown := s.generator.Space.Ng.Grow(point, size)
	if grown == nil {
		return false
	}
	s.generator.Space.Ng = grown
	s.master.DropPaths(func(c *master.ColumnSlot) bool { return !grown.Allows(c.Path) })
	return true
}
