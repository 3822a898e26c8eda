package master

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// FixByReducedCost narrows the node's integer variables to the values that keep its bound within the cutoff. The
// solution stays as it is. What it learns at the root, Retire applies everywhere.
func (m *Master) FixByReducedCost(cutoff float64, root, safe bool) {
	duals := m.Duals()
	m.priceVariables(duals)
	bound, relative, prices, integer := m.lagrangian(duals, safe), m.priceError(safe), m.core.prices, m.model.Variables.Integer
	if math.IsInf(bound, -1) || bound > cutoff {
		return
	}
	// slope is the least by which the bound rises for each step of a variable away from its better end.
	slope := func(j int32) float64 { return max(0, math.Abs(prices[j].reduced)-relative*prices[j].size) }
	steps := func(j int32) float64 { return (cutoff-bound)/slope(j) + tolerance.Integrality }
	if root {
		m.eachVariable(func(j int32, bounds interval) {
			if v := &m.core.variables[j]; integer[j] && bounds.lower == 0 && m.model.Variables.Lower[j] == 0 && prices[j].reduced > 0 {
				v.costWith = max(v.costWith, bound+slope(j))
			}
		})
		m.core.retiredAt = math.Inf(1)
	}
	useless := func(j int32) bool { return integer[j] && prices[j].reduced > 0 && steps(j) < 1 }
	if slices.ContainsFunc(m.outside, useless) {
		m.outside = slices.Clip(slices.Clone(slices.DeleteFunc(slices.Clone(m.outside), useless)))
	}
	for i := range m.Columns {
		slot := &m.Columns[i]
		if slot.kind != unmapped || !integer[slot.variables[0]] {
			continue
		}
		j, bounds := slot.variables[0], m.boundsOf(slot)
		switch narrowed := bounds; {
		case prices[j].reduced > 0 && slot.place == component.AtLower && math.Floor(bounds.lower+steps(j)) < bounds.upper:
			narrowed.upper = max(bounds.lower, math.Floor(bounds.lower+steps(j)))
			slot.narrowed = &narrowed
		case prices[j].reduced < 0 && slot.place == component.AtUpper && math.Ceil(bounds.upper-steps(j)) > bounds.lower:
			narrowed.lower = min(bounds.upper, math.Ceil(bounds.upper-steps(j)))
			slot.narrowed = &narrowed
		}
	}
	m.Columns = slices.DeleteFunc(m.Columns, func(slot ColumnSlot) bool {
		return slot.narrowed != nil && *slot.narrowed == interval{} && slot.place != component.Basic
	})
}

// Retire takes the variables that no solution within the cutoff uses out of the node, and for good out of all rows.
// It tells whether the basis has lost one, and whether the node needs one and so holds nothing of use.
func (m *Master) Retire(cutoff float64) (basic, needed bool) {
	c := m.core
	// The cuts of a relaxation are handed on to other forms, and must stay whole.
	if cutoff < c.retiredAt && !m.model.Relaxation {
		for _, j := range c.live {
			c.variables[j].dead = c.variables[j].costWith > cutoff
		}
		c.live, c.retiredAt = slices.DeleteFunc(slices.Clone(c.live), c.isDead), cutoff
	}
	retired := len(c.variables) - len(c.live)
	if m.retired == retired {
		return false, false
	}
	m.retired, m.outside = retired, slices.DeleteFunc(slices.Clone(m.outside), c.isDead)
	m.Columns = slices.DeleteFunc(m.Columns, func(slot ColumnSlot) bool {
		if slot.kind != unmapped || !c.isDead(slot.variables[0]) {
			return false
		}
		basic, needed = basic || slot.place == component.Basic || slot.Value != 0, needed || m.boundsOf(&slot).lower > 0
		return true
	})
	m.backend.basisStale = m.backend.basisStale || basic
	return basic, needed
}

func (c *core) isDead(j int32) bool { return c.variables[j].dead }

// Live lists the variables that have not been retired, once they are few enough for that to be of use.
func (m *Master) Live() []int32 {
	if m.core == nil || 2*len(m.core.live) > len(m.core.variables) {
		return nil
	}
	return m.core.live
}

// LiveTerms returns a row's terms, from which it first drops the retired variables.
func (m *Master) LiveTerms(row *Row) model.Linear {
	c := m.core
	if c == nil || row.retired == len(c.variables)-len(c.live) {
		return row.Terms
	}
	if row.retired = len(c.variables) - len(c.live); slices.ContainsFunc(row.Terms.Variables, c.isDead) {
		var terms model.Linear
		for t, j := range row.Terms.Variables {
			if !c.isDead(j) {
				terms.Add(row.Terms.Coefficients[t], model.Var(j))
			}
		}
		row.Terms, row.key = terms, 0
	}
	return row.Terms
}
