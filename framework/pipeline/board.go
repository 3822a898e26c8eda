package pipeline

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/grid"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// board holds the best of what all methods have found and proven, in the model's costs, and stops the job at its limits.
type board struct {
	job     *Job
	problem *loaded
	model   *model.Model
	grid    grid.Grid
	stop    context.CancelCauseFunc

	mutex sync.Mutex
	// cost is the incumbent's, and cutoff the user's. Either may be infinite.
	cost, cutoff float64
	incumbent    *model.Solution
	answer       *component.Answer
	guide        *component.Point
	// No solution that beats both cost and cutoff costs less than bound.
	bound       float64
	nodes, open int
}

func newBoard(job *Job, problem *loaded, m *model.Model, stop context.CancelCauseFunc) *board {
	b := &board{job: job, problem: problem, model: m, grid: grid.Of(m), stop: stop, cost: math.Inf(1), cutoff: math.Inf(1), bound: math.Inf(-1)}
	if m.Partial {
		// The arcs that were left out need not lie on the grid of the others.
		b.grid = grid.None(m)
	}
	if job.Cutoff != nil {
		b.cutoff = userSense(m, *job.Cutoff)
	}
	if bound := problem.instance.Bound; bound != nil {
		b.bound = userSense(m, *bound)
	}
	b.changed()
	return b
}

func (b *board) Best() (float64, *model.Solution) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return min(b.cost, b.cutoff), b.incumbent
}

// startFrom makes the user's solution the one to beat, even if it misses the cutoff or the model cannot express it.
func (b *board) startFrom(answer *component.Answer) {
	b.cost, b.answer = userSense(b.model, answer.Objective), answer
	if answer.Solution != nil {
		if _, err := b.model.Cost(*answer.Solution); err == nil {
			b.incumbent = answer.Solution
		}
	}
	b.changed()
}

// Offer makes a better solution the incumbent once the problem has checked it.
func (b *board) Offer(ctx context.Context, solution model.Solution) error {
	cost, err := b.model.Cost(solution)
	if err != nil {
		return fmt.Errorf("a solution does not fit the model: %w", err)
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	cost = b.grid.Clean(cost)
	if best := min(b.cost, b.cutoff); cost+tolerance.Summation*math.Abs(cost) >= best {
		return nil
	}
	answer, err := b.problem.Decode(context.WithoutCancel(ctx), solution)
	if err != nil {
		return fmt.Errorf("the problem %s rejects a solution of its model: %w", b.problem.name, err)
	}
	if objective := userSense(b.model, cost); !(math.Abs(answer.Objective-objective) <= tolerance.Zero*(1+math.Abs(cost))) {
		return fmt.Errorf("the problem %s values a solution at %v, but its model at %v", b.problem.name, answer.Objective, objective)
	}
	b.cost, b.incumbent, b.answer = cost, &solution, &answer
	b.Trace("solution %v", answer.Objective)
	b.changed()
	return nil
}

func (b *board) Guide(point component.Point) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.guide = &point
}

// news returns what a method may want to hear of. It can tell by the pointers whether it has heard it before.
func (b *board) news() (*model.Solution, *component.Point) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.incumbent, b.guide
}

func (b *board) Trace(format string, arguments ...any) {
	if b.job.Trace != nil {
		b.job.Trace(fmt.Sprintf(format, arguments...))
	}
}

// prove records a method's progress.
func (b *board) prove(progress engine.Progress) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if !b.model.Partial && progress.Bound > b.bound {
		b.bound = progress.Bound
	}
	if progress.Nodes+progress.Open > 0 {
		b.nodes, b.open = progress.Nodes, progress.Open
	}
	b.changed()
}

// exhausted tells whether nothing is left that could beat the incumbent and the cutoff.
func (b *board) exhausted() bool {
	return math.IsInf(b.bound, 1) || b.bound > b.grid.Cutoff(min(b.cost, b.cutoff))
}

func (b *board) changed() {
	progress := b.progress()
	if b.job.Observe != nil {
		b.job.Observe(progress)
	}
	switch gap := progress.Gap(); {
	case b.exhausted():
		b.stop(solved)
	case b.job.Gap > 0 && gap != nil && *gap <= b.job.Gap:
		b.stop(gapLimit)
	case b.job.NodeLimit > 0 && b.nodes >= b.job.NodeLimit:
		b.stop(nodeLimit)
	}
}

func (b *board) progress() Progress {
	progress, bound := Progress{Nodes: b.nodes, Open: b.open}, b.grid.RoundUp(b.bound)
	if b.exhausted() {
		bound = min(b.cost, b.cutoff)
	}
	if !math.IsInf(bound, 0) {
		progress.Bound = new(userSense(b.model, bound))
	}
	if b.answer != nil {
		progress.Objective = &b.answer.Objective
	}
	if b.isOptimal() {
		progress.Bound = progress.Objective
	}
	return progress
}

// isOptimal is false for an initial solution that lies beyond the cutoff: better ones were not looked for.
func (b *board) isOptimal() bool {
	return b.answer != nil && b.exhausted() && b.cost <= b.grid.RoundUp(b.cutoff)
}

func (b *board) conclude(result *Result) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	result.Progress, result.Answer = b.progress(), b.answer
	switch {
	case b.isOptimal():
		result.Status = Optimal
	case b.answer != nil:
		result.Status = Feasible
	case !b.exhausted():
		result.Status = Unknown
	case b.job.Cutoff != nil:
		result.Status, result.Reason = Cutoff, fmt.Sprintf("no solution is better than %v", *b.job.Cutoff)
	default:
		result.Status, result.Reason = Infeasible, "the search has ruled out every possibility"
	}
}
