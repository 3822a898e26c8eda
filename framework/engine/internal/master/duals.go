package master

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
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
	base, size := m.rowValue(duals)
	for _, slot := range m.Columns {
		if slot.kind == unmapped {
			least := m.leastContribution(slot.Column, duals)
			base, size = base+least, size+math.Abs(least)
		}
	}
	// Large terms may cancel to a small bound, which is then no more exact than they are.
	return prices, base - tolerance.Cancellation*size
}

// RowValue returns the part of the dual objective that the rows give.
func (m *Master) RowValue(duals []float64) float64 {
	value, _ := m.rowValue(duals)
	return value
}

func (m *Master) rowValue(duals []float64) (value, size float64) {
	if !m.phaseOne {
		value = m.model.Offset
	}
	for i, dual := range duals {
		term := 0.0
		if dual > 0 {
			term = dual * m.Rows[i].Lower
		} else if dual < 0 {
			term = dual * m.Rows[i].Upper
		}
		value, size = value+term, size+math.Abs(term)
	}
	return value, size
}

// leastContribution minimises an unmapped variable times its reduced cost. Towards an infinite bound that is minus
// infinity, unless the reduced cost is only what rounding has left of a sum that cancels.
func (m *Master) leastContribution(c *Column, duals []float64) float64 {
	weight := m.ReducedCost(c, duals)
	bound, upper := m.boundsOf(c)
	if weight < 0 {
		bound = upper
	}
	if math.IsInf(bound, 0) {
		size := math.Abs(m.costOf(c))
		for _, e := range m.entriesOf(c) {
			size += math.Abs(duals[e.row] * e.value)
		}
		if math.Abs(weight) <= tolerance.BasicReducedCost*size {
			return 0
		}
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
