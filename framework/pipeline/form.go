package pipeline

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/checkpoint"
	"github.com/cutprice/cutprice/framework/internal/timing"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// form is the board as the methods on one model see it. The problem's own model has no name.
type form struct {
	*board
	name  string
	model *model.Model
	grid  grid.Grid

	// incumbent is the board's answer `of` in the model's terms. It is nil if the model cannot express that.
	incumbent *model.Solution
	of        *component.Answer
	guide     *component.Point
	// relaxed is the cost of the best solution of a relaxation.
	relaxed float64
}

// offers says why the problem has no such form, if it has none.
func (l *loaded) offers(name string) (unfit string) {
	if name == "" || slices.Contains(l.instance.Forms, name) {
		return ""
	}
	if len(l.instance.Forms) == 0 {
		return fmt.Sprintf("the problem %s has no form %q", l.name, name)
	}
	return fmt.Sprintf("the problem %s has no form %q, only %s", l.name, name, strings.Join(l.instance.Forms, ", "))
}

// build asks the problem for a form that it offers.
func (l *loaded) build(ctx context.Context, request component.FormRequest) (m *model.Model, err error) {
	ctx, span := timing.Begin(ctx, timing.Problem)
	defer span.End()
	switch reformulator, able := l.Problem.(component.Reformulator); {
	case request.Form == "":
		m, err = l.Model(ctx, request.ModelRequest)
	case able:
		m, err = reformulator.Form(ctx, request)
	}
	if err != nil {
		return nil, err
	}
	if m == nil || (m.RCAP != nil) != (request.Form == component.FormRCAP) {
		return nil, fmt.Errorf("the problem %s has not built the form %q", l.name, request.Form)
	}
	if err := m.Validate(); err != nil {
		return nil, fmt.Errorf("the problem %s: %w", l.name, err)
	}
	return m, nil
}

// form returns a form, which is built when it is first needed.
func (b *board) form(ctx context.Context, name string) (*form, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if f := b.forms[name]; f != nil {
		return f, nil
	}
	cuts, resumed := b.built[name]
	if !resumed {
		cuts = b.binding
	}
	m, err := b.problem.build(ctx, component.FormRequest{
		ModelRequest: component.ModelRequest{Initial: b.job.Initial}, Form: name, Cuts: cuts.Rows, CutsFrom: cuts.From,
	})
	if err != nil {
		return nil, err
	}
	f := &form{board: b, name: name, model: m, grid: grid.Of(m), relaxed: math.Inf(1)}
	b.forms[name], b.built[name] = f, cuts
	return f, b.adopt(f)
}

func (f *form) setup() component.Setup {
	return component.Setup{Model: f.model, Seed: f.job.Seed, Threads: f.job.Threads}
}

// Best returns the cost to beat.
func (f *form) Best() float64 {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return min(f.cost, f.cutoff, f.relaxed)
}

// Incumbent returns the best solution, if the model can express it. It is the same pointer until there is a better one.
func (f *form) Incumbent(ctx context.Context) (*model.Solution, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.of == f.answer || f.model.Relaxation {
		return f.incumbent, nil
	}
	solution, err := f.encode(context.WithoutCancel(ctx))
	if err != nil {
		return nil, fmt.Errorf("the problem %s cannot read its own solution: %w", f.problem.name, err)
	}
	if f.of, f.incumbent = f.answer, nil; solution != nil {
		if _, err := f.model.Cost(*solution); err == nil {
			f.incumbent = solution
		}
	}
	return f.incumbent, nil
}

func (f *form) encode(ctx context.Context) (*model.Solution, error) {
	ctx, span := timing.Begin(ctx, timing.Problem)
	defer span.End()
	if f.name == "" {
		answer, err := f.problem.Verify(ctx, component.File{Name: "solution.json", Content: f.answer.JSON})
		return answer.Solution, err
	}
	encoded, err := f.problem.Problem.(component.Reformulator).EncodeForm(ctx, component.FormAnswer{Form: f.name, JSON: f.answer.JSON})
	return encoded.Solution, err
}

func (f *form) decode(ctx context.Context, solution model.Solution) (component.Answer, error) {
	ctx, span := timing.Begin(ctx, timing.Problem)
	defer span.End()
	if f.name == "" {
		return f.problem.Decode(ctx, solution)
	}
	return f.problem.Problem.(component.Reformulator).DecodeForm(ctx, component.FormSolution{Form: f.name, Solution: &solution})
}

// Offer makes a better solution the incumbent once the problem has checked it.
func (f *form) Offer(ctx context.Context, solution model.Solution) error {
	cost, err := f.model.Cost(solution)
	if err != nil {
		return fmt.Errorf("a solution does not fit the model: %w", err)
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if !f.model.Partial {
		cost = f.grid.Clean(cost)
	}
	if best := min(f.cost, f.cutoff, f.relaxed); cost+tolerance.Summation*math.Abs(cost) >= best {
		return nil
	}
	if f.model.Relaxation {
		f.relaxed, f.incumbent = cost, &solution
		return nil
	}
	answer, err := f.decode(context.WithoutCancel(ctx), solution)
	if err != nil {
		return fmt.Errorf("the problem %s rejects a solution of its model: %w", f.problem.name, err)
	}
	saved, noise := cost-f.userSense(answer.Objective), tolerance.Zero*(1+math.Abs(cost))
	switch {
	case math.Abs(saved) <= noise:
		f.test(cost)
		f.cost, f.incumbent, f.of = cost, &solution, &answer
	case (saved > 0 && f.model.Detours) || math.Abs(saved) <= tolerance.Summation*sizeOfTerms(f.model, solution):
		f.test(f.userSense(answer.Objective))
		f.cost = f.userSense(answer.Objective)
	default:
		return fmt.Errorf("the problem %s values a solution at %v, but its model at %v", f.problem.name, answer.Objective, f.userSense(cost))
	}
	f.answer = &answer
	f.Trace("solution %v", answer.Objective)
	f.changed()
	return nil
}

// sizeOfTerms adds up the magnitudes of a solution's costs. Where they cancel, their sum is no more exact than they are.
func sizeOfTerms(m *model.Model, solution model.Solution) (size float64) {
	for i, j := range solution.Unmapped.Variables {
		size += math.Abs(solution.Unmapped.Coefficients[i] * m.Variables.Cost[j])
	}
	for _, path := range solution.Paths {
		for _, arc := range path.Arcs {
			size += math.Abs(m.Graphs[path.Graph].SumOver(arc, m.Variables.Cost))
		}
	}
	return size
}

// Guide keeps a fractional solution for the other methods on this form.
func (f *form) Guide(point component.Point) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.guide = &point
}

func (f *form) latestGuide() *component.Point {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.guide
}

// Binding keeps the root's cuts for the forms that are built later.
func (f *form) Binding(cuts []model.Row) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.binding = checkpoint.Cuts{Rows: cuts, From: f.name}
}

// prove records the progress of one of the framework's own methods.
func (f *form) prove(progress engine.Progress) { f.proveBy("the search", progress) }

func (f *form) proveBy(prover string, progress engine.Progress) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if !f.model.Partial {
		bound := min(progress.Bound, f.relaxed)
		if f.model.Relaxation {
			bound = f.grid.RoundUp(bound)
		}
		if bound > f.bound {
			f.bound, f.prover = bound, prover
		}
	}
	if progress.Nodes+progress.Open > 0 {
		f.nodes, f.open = f.earlierNodes+progress.Nodes, progress.Open
	}
	f.changed()
}
