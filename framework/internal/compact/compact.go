// Package compact writes a model whose graphs are single knapsacks as a MIP with a binary variable for each arc.
package compact

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/chain"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Program is a model's compact form.
type Program struct {
	model   *model.Model
	request component.MIPRequest
	// choices has an entry for each column, and idle the path of each graph that takes nothing.
	choices []choice
	idle    [][]int32
}

// choice is an arc that takes the place of its stage's idle one.
type choice struct {
	graph, stage int
	arc          int32
}

type entry struct {
	row   int32
	value float64
}

// Of writes the program, or says why the model has none.
func Of(m *model.Model) (p *Program, unfit string) {
	switch {
	case m.Partial:
		return nil, "the instance is too large for a proof"
	case slices.Contains(m.IsMapped(), false):
		return nil, "the model has unmapped variables"
	}
	p = &Program{model: m}
	rowsOf := make([][]entry, len(m.Variables.Cost))
	for _, row := range m.Rows {
		i := p.addRow(row.Lower, row.Upper)
		for t, j := range row.Terms.Variables {
			rowsOf[j] = append(rowsOf[j], entry{i, row.Terms.Coefficients[t]})
		}
	}
	for j, lower := range m.Variables.Lower {
		if upper := m.Variables.Upper[j]; lower > 0 || !math.IsInf(upper, 1) {
			rowsOf[j] = append(rowsOf[j], entry{p.addRow(lower, upper), 1})
		}
	}
	for g := range m.Graphs {
		if !p.addGraph(g, rowsOf) {
			return nil, "not every graph is a knapsack that is used at most once and may stay empty"
		}
	}
	if !p.isWellScaled() {
		return nil, "its numbers span too wide a range for a MIP solver's proof to be trusted"
	}
	return p, ""
}

// isWellScaled is false where a solver's tolerances could hide a unit of a row or of the cost. Cbc has been seen to
// miss one in costs of 3e11.
func (p *Program) isWellScaled() bool {
	const widestEntries = 1e6
	unit, exact := decimal.Scale(p.request.Columns.Value)
	return exact && decimal.Largest(p.request.Columns.Value)*unit <= widestEntries &&
		decimal.Largest(p.request.Columns.Cost) <= tolerance.MIPRange*grid.Of(p.model).Resolution(0)
}

func (p *Program) addRow(lower, upper float64) int32 {
	p.request.RowLower, p.request.RowUpper = append(p.request.RowLower, lower), append(p.request.RowUpper, upper)
	return int32(len(p.request.RowLower) - 1)
}

func (p *Program) addGraph(index int, rowsOf [][]entry) bool {
	g := &p.model.Graphs[index]
	c := chain.Of(g)
	if c == nil || g.MaxPaths != 1 || slices.ContainsFunc(c.Limits, func(limit float64) bool { return limit < 0 }) {
		return false
	}
	firstLimit := int32(len(p.request.RowLower))
	for _, limit := range c.Limits {
		p.addRow(math.Inf(-1), limit)
	}
	p.idle = append(p.idle, nil)
	for stage, arcs := range c.Stages {
		idle := slices.IndexFunc(arcs, func(arc int32) bool {
			return len(g.VariablesOf(arc)) == 0 && !slices.ContainsFunc(g.Resources, func(r model.Resource) bool { return r.Use[arc] != 0 })
		})
		if idle < 0 {
			return false
		}
		p.idle[index] = append(p.idle[index], arcs[idle])
		var shared []entry
		if len(arcs) > 2 {
			shared = append(shared, entry{p.addRow(0, 1), 1})
		}
		for _, arc := range slices.Delete(slices.Clone(arcs), idle, idle+1) {
			entries := slices.Clone(shared)
			for r := range g.Resources {
				entries = append(entries, entry{firstLimit + int32(r), g.Resources[r].Use[arc]})
			}
			for _, j := range g.VariablesOf(arc) {
				entries = append(entries, rowsOf[j]...)
			}
			p.addColumn(choice{index, stage, arc}, g.SumOver(arc, p.model.Variables.Cost), entries)
		}
	}
	return true
}

func (p *Program) addColumn(c choice, cost float64, entries []entry) {
	p.choices, p.request.Integer = append(p.choices, c), append(p.request.Integer, true)
	p.request.Columns.Append(0, 1, cost)
	slices.SortFunc(entries, func(a, b entry) int { return int(a.row - b.row) })
	for i, e := range entries {
		if i+1 < len(entries) && entries[i+1].row == e.row {
			entries[i+1].value += e.value
		} else if e.value != 0 {
			p.request.Columns.Put(e.row, e.value)
		}
	}
}

// Outcome is what the MIP solver found and proved.
type Outcome struct {
	Solution *model.Solution
	// Bound is infinite if nothing beats both the cost to beat and the Solution, and otherwise minus infinity.
	Bound float64
	Nodes int
}

// Solve looks for a solution that costs less than best.
func (p *Program) Solve(ctx context.Context, mip component.MIP, best float64, nodeLimit int) (Outcome, error) {
	const margin = 0.01
	g, request, outcome := grid.Of(p.model), p.request, Outcome{Bound: math.Inf(-1)}
	resolution := g.Resolution(0)
	request.Columns.Cost = slices.Clone(request.Columns.Cost)
	for j := range request.Columns.Cost {
		request.Columns.Cost[j] /= resolution
	}
	request.Cutoff, request.NodeLimit = (g.Cutoff(best)-p.model.Offset)/resolution+margin, nodeLimit
	response, err := mip.Solve(ctx, request)
	if outcome.Nodes = response.Nodes; err != nil {
		return outcome, err
	}
	if len(response.Values) == len(p.choices) && response.Status != component.Infeasible {
		outcome.Solution = p.solutionOf(response.Values)
	}
	if response.Status == component.Infeasible || (response.Status == component.Optimal && outcome.Solution != nil) {
		outcome.Bound = math.Inf(1)
	}
	return outcome, nil
}

// solutionOf returns nil if the values are no solution of the model.
func (p *Program) solutionOf(values []float64) *model.Solution {
	var solution model.Solution
	for g, idle := range p.idle {
		solution.Paths = append(solution.Paths, model.Path{Graph: g, Arcs: slices.Clone(idle)})
	}
	for j, c := range p.choices {
		if values[j] > 0.5 {
			solution.Paths[c.graph].Arcs[c.stage] = c.arc
		}
	}
	if _, err := p.model.Cost(solution); err != nil {
		return nil
	}
	return &solution
}
