package colgen

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
)

// box is a fence around the best duals so far, after du Merle, Villeneuve, Desrosiers and Hansen (1999). Where paths are
// long, the master's own duals swing widely for hundreds of iterations, and pricing at them is slow.
type box struct {
	centre []float64
	// best estimates the Lagrangian bound at the centre.
	best, width float64
	moved       bool
	// patience is the most work of the next exact pricing. The duals of a poor solution may be far off, so the pricer
	// gives way to the heuristics now and then.
	patience int64
}

// isFresh tells whether the master is a root without duals. A node that was written down has none either.
func (g *Generator) isFresh() bool {
	return !slices.ContainsFunc(g.Master.Rows, func(row master.RowSlot) bool {
		return row.Dual != 0 || row.Kind == master.Decision || row.Kind == master.Cut
	})
}

// runBoxed goes through the stages in a box. Unless the outcome is closed, the master ends with a solution
// that needs no fence.
func (g *Generator) runBoxed(ctx context.Context, outcome *Outcome) error {
	const give, worthRestart = 0.1, 0.01
	m, stages := g.Master, g.stages()
	paths := m.Paths()
	b := g.boxAround(&paths)
	m.SoftFence(give)
	defer m.DropProps()
	for stage, known := 0, math.Inf(1); stage < len(stages); {
		settled, err := g.stepInBox(ctx, &b, stages[stage], outcome)
		if err != nil || outcome.closed {
			return err
		}
		if settled {
			stage, b.best = stage+1, math.Inf(-1)
		}
		// A solution that beats the master is a better start than anything that it has found.
		if stage == len(stages) || outcome.cutoff >= min(known, m.Objective-worthRestart*math.Abs(m.Objective)) {
			continue
		}
		if paths, err = g.adoptIncumbent(ctx); err != nil {
			return err
		}
		if known = outcome.cutoff; paths.Len() > 0 {
			stage, b = 0, g.boxAround(&paths)
		}
	}
	return nil
}

func (g *Generator) boxAround(solution *component.PathList) box {
	const firstPatience = 400_000
	return box{
		centre: g.Master.SharedCosts(solution), best: math.Inf(-1), width: g.Settings.BoxWidth * g.Master.TypicalCost(), moved: true,
		patience: firstPatience,
	}
}

// adoptIncumbent makes columns of the best solution's paths, if there is one, and returns them.
func (g *Generator) adoptIncumbent(ctx context.Context) (paths component.PathList, err error) {
	incumbent, err := g.Incumbent(ctx)
	for i := 0; err == nil && incumbent != nil && i < len(incumbent.Paths); i++ {
		paths.Append(incumbent.Paths[i])
		g.Master.AddPath(g.Master.NewColumn(incumbent.Paths[i]))
	}
	return paths, err
}

// stepInBox solves and prices once, and tells whether the stage has nothing more to give.
func (g *Generator) stepInBox(ctx context.Context, b *box, stage component.Stage, outcome *Outcome) (settled bool, err error) {
	const widening, narrowing, leap = 1.1, 0.95, 1.5
	m := g.Master
	if b.moved {
		m.MoveFence(b.centre, b.width)
		g.cleanedAt = math.Inf(1)
	}
	if err := m.Solve(ctx, 0); err != nil {
		return false, err
	}
	duals, leaning, judge := m.Duals(), m.LeansOnFence(), newSmoother(m, false)
	added, err := g.iterate(ctx, stage, Goal{WorkLimit: b.patience}, judge, outcome)
	if outcome.Exhausted {
		outcome.Exhausted, b.patience, b.moved = false, min(2*b.patience, 1<<50), false
		return false, err
	}
	switch b.moved = judge.value > b.best || !added; {
	case !b.moved:
		b.width = max(b.width*narrowing, m.Tolerance())
	case added:
		b.centre, b.best, b.width = duals, judge.value, b.width*widening
	case leaning:
		b.centre, b.best, b.width = duals, judge.value, b.width*leap
	default:
		b.centre = duals
	}
	return !added && !leaning, err
}
