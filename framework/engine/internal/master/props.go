package master

import (
	"cmp"
	"math"
	"slices"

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
