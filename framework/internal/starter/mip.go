package starter

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

// MIP is a backend that searches depth first, with the bounds of a plain simplex method.
func MIP(name string) component.Plugin {
	return component.Define(name, "plain branch-and-bound", mipSolver{UpFirst: true}, func(s mipSolver) component.MIP { return s })
}

type mipSolver struct {
	UpFirst bool `json:"up_first" help:"round a variable up before rounding it down"`
}

type tree struct {
	mipSolver
	program program
	request component.MIPRequest
	best    component.MIPResponse
}

func (s mipSolver) Solve(ctx context.Context, request component.MIPRequest) (component.MIPResponse, error) {
	t := tree{mipSolver: s, request: request}
	for i, lower := range request.RowLower {
		t.program.rows = append(t.program.rows, &variable{lower: lower, upper: request.RowUpper[i], place: component.Basic})
	}
	t.program.addColumns(&request.Columns)
	switch complete := t.search(ctx); {
	case !complete:
		// Optimal and Infeasible are proofs, so an unfinished search claims neither.
		t.best.Status = component.Stopped
	case t.best.Status != component.Optimal:
		t.best.Status = component.Infeasible
	}
	return t.best, ctx.Err()
}

// search explores the node that the columns' bounds describe, and tells whether it has left nothing open.
func (t *tree) search(ctx context.Context) (complete bool) {
	const mostPivots, integral = 100_000, 1e-6
	if t.request.NodeLimit > 0 && t.best.Nodes >= t.request.NodeLimit {
		return false
	}
	relaxed := t.program.solve(ctx, mostPivots)
	t.best.Nodes, t.best.Pivots = t.best.Nodes+1, t.best.Pivots+relaxed.Pivots
	if relaxed.Status != component.Optimal || relaxed.Objective >= t.request.Cutoff-slack {
		return relaxed.Status == component.Optimal || relaxed.Status == component.Infeasible
	}
	chosen, distance := -1, integral
	for j, value := range relaxed.Values {
		if d := math.Abs(value - math.Round(value)); t.request.Integer[j] && d > distance {
			chosen, distance = j, d
		}
	}
	if chosen < 0 {
		t.best.Status, t.best.Values, t.best.Objective = component.Optimal, relaxed.Values, relaxed.Objective
		t.request.Cutoff = relaxed.Objective
		return true
	}
	column, value := t.program.columns[chosen], relaxed.Values[chosen]
	lower, upper := column.lower, column.upper
	defer func() { column.lower, column.upper = lower, upper }()
	for _, up := range []bool{t.UpFirst, !t.UpFirst} {
		if column.lower, column.upper = lower, math.Floor(value); up {
			column.lower, column.upper = math.Ceil(value), upper
		}
		if column.lower <= column.upper && !t.search(ctx) {
			return false
		}
	}
	return true
}
