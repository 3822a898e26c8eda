package master

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// Duals returns the last solve's duals.
func (m *Master) Duals() []float64 {
	duals := make([]float64, len(m.Rows))
	for i := range m.Rows {
		duals[i] = m.Rows[i].Dual
	}
	return duals
}

// Prices turns duals with the right signs into prices for the pricer. With them every solution costs at least base
// plus the reduced costs of its paths.
func (m *Master) Prices(duals []float64) (prices component.Prices, base float64) {
	prices = component.Prices{Graphs: make([]float64, len(m.model.Graphs)), Variables: slices.Clone(m.model.Variables.Cost)}
	if m.phaseOne {
		clear(prices.Variables)
	}
	for i, dual := range duals {
		row := m.Rows[i].Row
		switch {
		case row.Rank1 != nil:
			prices.Penalties = append(prices.Penalties, -dual)
		case row.Kind == PathCount:
			prices.Graphs[row.Graph] = -dual
		case dual != 0:
			for t, j := range row.Terms.Variables {
				prices.Variables[j] -= dual * row.Terms.Coefficients[t]
			}
		}
	}
	base = m.RowValue(duals)
	for _, slot := range m.Columns {
		if slot.kind == unmapped {
			lower, upper := m.boundsOf(slot.Column)
			base += m.leastProduct(prices.Variables[slot.variables[0]], lower, upper)
		}
	}
	return prices, base
}

// RowValue returns the part of the dual objective that the rows give.
func (m *Master) RowValue(duals []float64) (value float64) {
	if !m.phaseOne {
		value = m.model.Offset
	}
	for i, dual := range duals {
		if dual > 0 {
			value += dual * m.Rows[i].Lower
		} else if dual < 0 {
			value += dual * m.Rows[i].Upper
		}
	}
	return value
}

// leastProduct minimises weight times a value between the bounds. Towards an infinite bound, noise counts as zero.
func (m *Master) leastProduct(weight, lower, upper float64) float64 {
	bound := lower
	if weight < 0 {
		bound = upper
	}
	if math.IsInf(bound, 0) && math.Abs(weight) <= m.Tolerance() {
		return 0
	}
	return weight * bound
}

// ReducedCost prices a column.
func (m *Master) ReducedCost(c *Column, duals []float64) float64 {
	cost := m.costOf(c)
	for _, e := range m.entriesOf(c) {
		cost -= duals[e.row] * e.value
	}
	return cost
}
