package regional

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Unfit says why a model is no binary program, if it is none.
func Unfit(m *model.Model) string {
	if len(m.Graphs)+len(m.Lazy) > 0 {
		return "the model has paths or lazy rows"
	}
	x := &m.Variables
	for j, integer := range x.Integer {
		if !integer || x.Lower[j] <= -1 || x.Upper[j] >= 2 {
			return "not every variable is binary"
		}
	}
	return ""
}

// program is a binary model by columns.
type program struct {
	model *model.Model
	grid  grid.Grid
	// The costs of the request are the model's times scale, which lifts their least difference above a solver's tolerances.
	component.MIPRequest
	scale float64
}

func newProgram(m *model.Model) *program {
	const largestCost = 1e7
	p, x := &program{model: m, grid: grid.Of(m)}, &m.Variables
	p.scale = min(1/p.grid.Resolution(0), largestCost/decimal.Largest(x.Cost))
	entries := make([]model.Linear, len(x.Cost))
	for i, row := range m.Rows {
		p.RowLower, p.RowUpper = append(p.RowLower, row.Lower), append(p.RowUpper, row.Upper)
		for t, j := range row.Terms.Variables {
			if e, last := &entries[j], len(entries[j].Variables)-1; last >= 0 && int(e.Variables[last]) == i {
				e.Coefficients[last] += row.Terms.Coefficients[t]
			} else {
				e.Add(row.Terms.Coefficients[t], model.Var(i))
			}
		}
	}
	for j, e := range entries {
		p.Columns.Append(max(0, math.Ceil(x.Lower[j])), math.Floor(x.Upper[j]), x.Cost[j]*p.scale)
		for t, i := range e.Variables {
			if e.Coefficients[t] != 0 {
				p.Columns.Put(i, e.Coefficients[t])
			}
		}
	}
	p.Integer = x.Integer
	return p
}

// relaxation loads the linear relaxation.
func (p *program) relaxation() component.LPRequest {
	request := component.LPRequest{Reset: true, AddColumns: p.Columns}
	for i, lower := range p.RowLower {
		request.AddRows.Append(lower, p.RowUpper[i], 0)
	}
	return request
}

// vertex is the basis of a solution: every variable is at a bound, so the rows are basic.
func (p *program) vertex(ones []int32) component.Basis {
	basis := component.Basis{Columns: make([]byte, p.Columns.Len()), Rows: slices.Repeat([]byte{component.Basic}, len(p.RowLower))}
	for _, j := range ones {
		basis.Columns[j] = component.AtUpper
	}
	return basis
}

// rounded returns the nearest binary point, if it is a solution.
func (p *program) rounded(values []float64) (solution model.Solution, holds bool) {
	for j, value := range values {
		if value > 0.5 {
			solution.Unmapped.Add(1, model.Var(j))
		}
	}
	_, err := p.model.Cost(solution)
	return solution, err == nil && len(values) == p.Columns.Len()
}

// lagrangian is at most the scaled cost of any solution times weight, whatever the multipliers of the rows are.
func (p *program) lagrangian(multipliers []float64, weight float64) float64 {
	var bound, size float64
	prices := make([]float64, len(p.RowLower))
	for i, y := range multipliers {
		side := p.RowLower[i]
		if y < 0 {
			side = p.RowUpper[i]
		}
		if !math.IsInf(side, 0) {
			prices[i], bound, size = y, bound+y*side, size+math.Abs(y*side)
		}
	}
	c := &p.Columns
	for j, cost := range c.Cost {
		reduced, terms := weight*cost, math.Abs(weight*cost)
		for k := c.Start[j]; k < c.Start[j+1]; k++ {
			reduced, terms = reduced-prices[c.Index[k]]*c.Value[k], terms+math.Abs(prices[c.Index[k]]*c.Value[k])
		}
		if c.Lower[j] > 0 || reduced < tolerance.Summation*terms {
			bound, size = bound+min(reduced*c.Lower[j], reduced*c.Upper[j]), size+terms
		}
	}
	return bound - tolerance.Summation*size
}
