package colgen

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/model"
)

// Ascend finds good duals without the LP solver, by the volume algorithm of Barahona and Anbil (2000). The paths of its
// last steps become columns, and its best duals the first centre of smoothing. It pays where paths are long and each
// graph has few, so that the Lagrangian bound is tight.
func (g *Generator) Ascend(ctx context.Context) (Outcome, error) {
	const deflection, grow, shrink, patience, keptShare = 0.2, 1.3, 0.6, 6, 0.25
	outcome, steps := Outcome{Bound: math.Inf(-1)}, g.Settings.AscentSteps
	best, duals, direction := make([]float64, len(g.Master.Rows)), make([]float64, len(g.Master.Rows)), []float64(nil)
	// stride is the root mean square of a step.
	stride, failures := g.Master.TypicalCost()/4, 0
	for step := range steps {
		before := outcome.Bound
		paths, err := g.evaluate(ctx, duals, &outcome)
		if err != nil || outcome.closed {
			return outcome, err
		}
		columns := make([]*master.Column, len(paths))
		for i, path := range paths {
			if columns[i] = g.Master.NewColumn(path); float64(steps-step) <= keptShare*float64(steps) {
				g.Master.AddPath(columns[i])
			}
		}
		gradient := g.Master.Subgradient(duals, columns)
		if direction == nil {
			direction = slices.Clone(gradient)
		}
		for i := range direction {
			direction[i] += deflection * (gradient[i] - direction[i])
		}
		if failures++; outcome.Bound > before {
			best, stride, failures = duals, stride*grow, 0
		} else if failures%patience == 0 {
			stride *= shrink
		}
		duals = g.Master.Moved(best, direction, stride)
	}
	if steps > 0 {
		g.start = &centre{duals: best, value: outcome.Bound}
	}
	return outcome, nil
}

// evaluate returns each graph's best path at the duals, and records their bound.
func (g *Generator) evaluate(ctx context.Context, duals []float64, outcome *Outcome) ([]model.Path, error) {
	prices, base := g.Master.Prices(duals, g.Settings.SafeBounds)
	response, err := g.price(ctx, component.PriceRequest{Prices: prices, Stage: component.Exact, MaxPaths: 1})
	if err != nil {
		return nil, err
	}
	g.bound(outcome, prices, base, &response)
	cutoff, err := g.Pause(ctx, outcome.Bound)
	outcome.closed = outcome.Bound > cutoff
	return response.Paths, err
}

// centre is a start for smoothing, with its Lagrangian bound.
type centre struct {
	duals []float64
	value float64
}
