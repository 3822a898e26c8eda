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
// plus the reduced costs of its paths. If safe, that holds in exact arithmetic.
func (m *Master) Prices(duals []float64, safe bool) (prices component.Prices, base float64) {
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
		case dual != 0 && safe:
			for t, j := range row.Terms.Variables {
				prices.Variables[j] = addBelow(prices.Variables[j], -dual, row.Terms.Coefficients[t])
			}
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
	if m.fixed != nil {
		prices.Room = m.fixed.room
	}
	// Large terms may cancel to a small bound, which is then no more exact than they are.
	base -= tolerance.Cancellation * size
	if safe {
		// A sum of n products is off by at most n+1 roundings of the sum of their sizes.
		base = addBelow(base, -roundoff*float64(len(duals)+len(m.Columns)+2), size)
		truncate(&prices, m.mostTerms+m.penaltyTerms())
	}
	return prices, base
}

// WithPaths adds to a bound the most that a graph's paths can gain when none has a reduced cost below least.
func (m *Master) WithPaths(bound float64, graph int, least float64) float64 {
	if least == 0 {
		return bound
	}
	return addBelow(bound, float64(m.model.Graphs[graph].MaxPaths), least)
}

// RowValue returns the part of the dual objective that the rows give.
func (m *Master) RowValue(duals []float64) float64 {
	value, _ := m.rowValue(duals)
	return value
}

func (m *Master) rowValue(duals []float64) (value, size float64) {
	value = m.constant()
	for i, dual := range duals {
		lower, upper := m.Rows[i].bounds()
		term := 0.0
		if dual > 0 {
			term = dual * lower
		} else if dual < 0 {
			term = dual * upper
		}
		value, size = value+term, size+math.Abs(term)
	}
	return value, size
}

// leastContribution minimises an unmapped variable times its reduced cost. Towards an infinite bound that is minus
// infinity, unless the reduced cost is only what rounding has left of a sum that cancels.
func (m *Master) leastContribution(c *Column, duals []float64) float64 {
	weight := m.ReducedCost(c, duals)
	bound := m.model.Variables.Lower[c.variables[0]]
	if weight < 0 {
		bound = m.model.Variables.Upper[c.variables[0]]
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

// TypicalCost is about the median cost of a variable.
func (m *Master) TypicalCost() float64 { return 16 / m.scale }

// Subgradient returns by how much each row is missed if each column is used as often as its graph allows.
// The rows that count paths get zero: the Lagrangian bound keeps them.
func (m *Master) Subgradient(duals []float64, columns []*Column) []float64 {
	gradient := make([]float64, len(m.Rows))
	var entries []entry
	for _, c := range columns {
		entries = m.appendEntries(entries[:0], c)
		for _, e := range entries {
			gradient[e.row] += e.value * float64(m.model.Graphs[c.Path.Graph].MaxPaths)
		}
	}
	for i, activity := range gradient {
		switch lower, upper := m.Rows[i].bounds(); {
		case m.Rows[i].Kind == PathCount:
			gradient[i] = 0
		case duals[i] > 0:
			gradient[i] = lower - activity
		case duals[i] < 0:
			gradient[i] = upper - activity
		default:
			gradient[i] = min(max(activity, lower), upper) - activity
		}
	}
	return gradient
}

// Moved returns duals with the right signs, a step of that root mean square away in a direction.
func (m *Master) Moved(duals, direction []float64, stride float64) []float64 {
	squares := tolerance.Zero
	for _, d := range direction {
		squares += d * d / float64(len(direction))
	}
	moved := make([]float64, len(duals))
	for i, dual := range duals {
		moved[i] = m.Rows[i].signed(dual + stride*direction[i]/math.Sqrt(squares))
	}
	return moved
}

// signed takes a dual of the wrong sign for zero. However small, it would void the Lagrangian bound.
func (r *Row) signed(dual float64) float64 {
	if (dual > 0 && math.IsInf(r.Lower, -1)) || (dual < 0 && math.IsInf(r.Upper, 1)) {
		return 0
	}
	return dual
}
