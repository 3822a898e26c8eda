package master

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Fence keeps the duals of the rows that are no cuts within a width of their last values. It does so by props: columns
// that stand for no part of a solution. With them the master's solution is none of the model, but the Lagrangian bounds
// of its duals hold as ever.
func (m *Master) Fence(width float64) {
	m.Columns = slices.DeleteFunc(m.Columns, func(c ColumnSlot) bool { return c.kind == prop && c.row != nil })
	for _, slot := range m.Rows {
		if slot.Kind == Cut {
			continue
		}
		// Without a limit, a path that pays at all duals within the fence would make the program unbounded.
		limit := &interval{0, 1 + max(slot.Lower, -slot.Upper, 0)}
		for _, sign := range []float64{1, -1} {
			column := &Column{kind: prop, row: slot.Row, sign: sign, cost: sign*slot.Dual + width}
			m.Columns = append(m.Columns, ColumnSlot{Column: column, narrowed: limit})
		}
	}
}

// LeansOnFence tells whether the fence holds a dual back.
func (m *Master) LeansOnFence() bool {
	return slices.ContainsFunc(m.Columns, func(c ColumnSlot) bool { return c.kind == prop && c.row != nil && c.Value > tolerance.Feasibility })
}

// Loosen lets cuts be met by variables without paths, where the duals of cuts exceed the cost of a mapped variable
// that is in no row of the model. It takes the cheapest, and tells whether there were any.
func (m *Master) Loosen() bool {
	const most = 100
	prices, _ := m.Prices(m.Duals(), false)
	for _, row := range m.model.Rows {
		for _, j := range row.Terms.Variables {
			prices.Variables[j] = math.Inf(1)
		}
	}
	for _, slot := range m.Columns {
		if slot.kind == prop && slot.row == nil {
			prices.Variables[slot.variables[0]] = math.Inf(1)
		}
	}
	var loose []int32
	costs := m.model.Variables.Cost
	for j, price := range prices.Variables {
		if m.mapped[j] && costs[j] >= 0 && price < -m.Tolerance() {
			loose = append(loose, int32(j))
		}
	}
	slices.SortStableFunc(loose, func(a, b int32) int { return cmp.Compare(costs[a], costs[b]) })
	for _, j := range loose[:min(len(loose), most)] {
		m.add(&Column{kind: prop, variables: []int32{j}, cost: costs[j]})
	}
	return len(loose) > 0
}

// DropProps removes them all.
func (m *Master) DropProps() {
	m.Columns = slices.DeleteFunc(m.Columns, func(c ColumnSlot) bool { return c.kind == prop })
}

// SoftFence is a Fence whose props make up for at most that much of a row, so that duals can pass it at a price.
func (m *Master) SoftFence(give float64) {
	m.Fence(0)
	for _, c := range m.Columns {
		if c.kind == prop && c.row != nil {
			c.narrowed.upper = give
		}
	}
}

// MoveFence puts the fence at a width around some duals, and keeps the basis.
func (m *Master) MoveFence(duals []float64, width float64) {
	centre := make(map[*Row]float64, len(duals))
	for i, dual := range duals {
		centre[m.Rows[i].Row] = dual
	}
	for _, c := range m.Columns {
		if c.kind == prop && c.row != nil {
			c.cost = c.sign*centre[c.row] + width
		}
	}
	m.backend.costsStale = true
}

// SharedCosts guesses duals at which the paths of a solution cost nothing. An inner arc's cost
// goes to the rows in which it counts, and the rest of a path's cost to all of its rows alike.
func (m *Master) SharedCosts(solution *component.PathList) []float64 {
	duals, inner := make([]float64, len(m.Rows)), make([]float64, len(m.Rows))
	var entries []entry
	for i := range solution.Len() {
		c := m.NewColumn(solution.At(i))
		clear(inner)
		g, arcs := &m.model.Graphs[c.Path.Graph], c.Path.Arcs
		for k := 1; k < len(arcs)-1; k++ {
			entries = m.appendEntries(entries[:0], &Column{kind: unmapped, variables: g.VariablesOf(arcs[k])})
			for _, e := range entries {
				inner[e.row] += g.SumOver(arcs[k], m.model.Variables.Cost) * e.value
			}
		}
		entries = slices.DeleteFunc(m.appendEntries(entries[:0], c), func(e entry) bool { return m.Rows[e.row].Kind != Structural || e.value <= 0 })
		rest, count := c.cost, 0.0
		for _, e := range entries {
			rest, count = rest-inner[e.row]*e.value, count+e.value
		}
		for _, e := range entries {
			duals[e.row] = m.Rows[e.row].signed(inner[e.row] + rest/count)
		}
	}
	return duals
}
