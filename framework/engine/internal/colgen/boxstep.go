package colgen

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/engine/internal/master"
)

// isFresh tells whether the master has no duals yet.
func (g *Generator) isFresh() bool {
	return !slices.ContainsFunc(g.Master.Rows, func(row master.RowSlot) bool { return row.Dual != 0 })
}

// runBoxed goes through the stages with a fence around the best duals so far, after du Merle, Villeneuve, Desrosiers and
// Hansen (1999). Where paths are long, the master's own duals swing widely for hundreds of iterations, and pricing at
// them is slow. Unless the outcome is closed or exhausted, the master ends with a solution that needs no fence.
func (g *Generator) runBoxed(ctx context.Context, goal Goal, outcome *Outcome) error {
	const widening, narrowing, leap, give = 1.1, 0.95, 1.5, 0.1
	m, width, centre := g.Master, g.Settings.BoxWidth*g.Master.TypicalCost(), g.Master.SharedCosts()
	m.SoftFence(give)
	defer m.DropProps()
	for _, stage := range g.stages() {
		// best estimates the Lagrangian bound at the centre.
		for best, moved, settled := math.Inf(-1), true, false; !settled; {
			if moved {
				m.MoveFence(centre, width)
				g.cleanedAt = math.Inf(1)
			}
			if err := m.Solve(ctx, 0); err != nil {
				return err
			}
			duals, leaning, judge := m.Duals(), m.LeansOnFence(), newSmoother(m, false)
			added, err := g.iterate(ctx, stage, Goal{WorkLimit: goal.WorkLimit}, judge, outcome)
			if err != nil || outcome.closed || outcome.Exhausted {
				return err
			}
			switch moved, settled = judge.value > best || !added, !added && !leaning; {
			case !moved:
				width = max(width*narrowing, m.Tolerance())
			case added:
				centre, best, width = duals, judge.value, width*widening
			case leaning:
				centre, best, width = duals, judge.value, width*leap
			default:
				centre = duals
			}
		}
	}
	return nil
}
