package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/checkpoint"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// board holds the best of what all methods have found and proven, as costs, and stops the job at its limits.
type board struct {
	job     *Job
	problem *loaded
	stop    context.CancelCauseFunc
	keeper  *keeper
	// tree is set while the engine leads.
	tree atomic.Pointer[subtree.Tree]

	// mutex also guards the forms' state, and the calls to the problem.
	mutex sync.Mutex
	forms map[string]*form
	// The first form tells the sense of the objective, and the first complete one its grid.
	maximize, hasGrid bool
	grid              grid.Grid
	// cost is the answer's, and cutoff the user's. Either may be infinite.
	cost, cutoff float64
	answer       *component.Answer
	// No solution that beats both cost and cutoff costs less than bound.
	bound                     float64
	nodes, open, earlierNodes int
	// resumedNodes are those of earlier runs, which the node limit does not count.
	resumedNodes int
	// prover has given the bound. A contradiction is a solution that it should have ruled out.
	prover        string
	contradiction error
	// binding holds the cuts of the last root, and built those that each form was built from.
	binding checkpoint.Cuts
	built   map[string]checkpoint.Cuts
}

// newBoard starts from the user's solution if there is one, even if it misses the cutoff or no model can express it.
func newBoard(job *Job, problem *loaded, initial *component.Answer, stop context.CancelCauseFunc) *board {
	return &board{
		job: job, problem: problem, stop: stop, forms: map[string]*form{}, built: map[string]checkpoint.Cuts{}, answer: initial,
		cost: math.Inf(1), cutoff: math.Inf(1), bound: math.Inf(-1),
	}
}

// adopt learns from a new form how to count costs.
func (b *board) adopt(f *form) error {
	if len(b.forms) == 1 {
		b.maximize, b.grid = f.model.Maximize, grid.None(f.model)
		if b.job.Cutoff != nil {
			b.cutoff = b.userSense(*b.job.Cutoff)
		}
		if bound := b.problem.instance.Bound; bound != nil && b.userSense(*bound) > b.bound {
			b.bound, b.prover = b.userSense(*bound), "the problem "+b.problem.name
		}
		if b.answer != nil {
			b.test(b.userSense(b.answer.Objective))
			b.cost = b.userSense(b.answer.Objective)
		}
	}
	if f.model.Maximize != b.maximize {
		return fmt.Errorf("the forms of the problem %s differ in the sense of the objective", b.problem.name)
	}
	// The costs that a partial model or a relaxation leaves out need not lie on its grid.
	if !b.hasGrid && !f.model.Partial && !f.model.Relaxation {
		b.grid, b.hasGrid = f.grid, true
	}
	b.changed()
	return nil
}

var errContradiction = errors.New("a proof was wrong")

// test holds a solution that is about to become the best against the bound, and stops the job if they disagree.
func (b *board) test(cost float64) {
	claimed := min(b.bound, b.cost, b.cutoff)
	if b.contradiction == nil && claimed-cost > tolerance.Foreign*b.grid.Step+2*tolerance.Optimality*max(1, math.Abs(cost)) {
		b.contradiction = fmt.Errorf("%w: a solution has the objective %v, which %s had ruled out with the bound %v",
			errContradiction, b.userSense(cost), b.prover, b.userSense(claimed))
		b.stop(b.contradiction)
	}
}

// userSense turns a cost into the problem's objective, and back.
func (b *board) userSense(value float64) float64 {
	if b.maximize {
		return 0 - value
	}
	return value
}

// beginTree makes the nodes of the next method count on from those so far.
func (b *board) beginTree() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.earlierNodes, b.open = b.nodes, 0
}

func (b *board) Trace(format string, arguments ...any) {
	if b.job.Trace != nil {
		b.job.Trace(fmt.Sprintf(format, arguments...))
	}
}

// exhausted tells whether nothing is left that could beat the incumbent and the cutoff.
func (b *board) exhausted() bool {
	best := min(b.cost, b.cutoff)
	if !b.hasGrid && !math.IsInf(best, 0) {
		// No form has shown all costs. They may be short decimals, for which a bound must meet the cost exactly.
		halfStep, size := math.Pow10(-decimal.MaxPlaces)/2, math.Abs(best)
		return b.bound >= best-max(min(tolerance.Optimality*size, halfStep), tolerance.Summation*size)
	}
	return math.IsInf(b.bound, 1) || b.bound > b.grid.Cutoff(best)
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
	case b.job.NodeLimit > 0 && b.nodes-b.resumedNodes >= b.job.NodeLimit:
		b.stop(nodeLimit)
	}
}

func (b *board) progress() Progress {
	progress, bound := Progress{Nodes: b.nodes, Open: b.open}, b.grid.RoundUp(b.bound)
	if b.exhausted() {
		bound = min(b.cost, b.cutoff)
	}
	if !math.IsInf(bound, 0) {
		progress.Bound = new(b.userSense(bound))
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
	if len(b.forms) == 0 {
		return
	}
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
