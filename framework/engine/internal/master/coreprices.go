package master

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// price is a reduced cost, with the sum of the sizes of its terms.
type price struct{ reduced, size float64 }

// termsPerWork is how many terms of rows are gone through in a unit of work.
const termsPerWork = 300

// PriceCore returns the Lagrangian bound of the last duals, and admits the variables that would lower the objective.
func (m *Master) PriceCore(safe bool) (bound float64, admitted bool) {
	const fewest = 100
	duals, prices := m.Duals(), m.core.prices
	m.priceVariables(duals)
	var improving []int32
	for _, j := range m.outside {
		if prices[j].reduced < -m.Tolerance() {
			improving = append(improving, j)
		}
	}
	if most := max(fewest, len(m.Rows)/2); len(improving) > most {
		slices.SortFunc(improving, func(a, b int32) int {
			return cmp.Or(cmp.Compare(prices[a].reduced, prices[b].reduced), cmp.Compare(a, b))
		})
		improving = improving[:most]
	}
	if bound = m.lagrangian(duals, safe); math.IsInf(bound, -1) && !m.phaseOne {
		m.shrink(duals)
		m.priceVariables(duals)
		bound = m.lagrangian(duals, safe)
	}
	if len(improving) > 0 {
		m.admit(improving)
	}
	return bound, len(improving) > 0
}

// eachVariable visits the node's variables. Those outside the LP have no slot.
func (m *Master) eachVariable(visit func(j int32, bounds interval)) {
	for i := range m.Columns {
		if slot := &m.Columns[i]; slot.kind == unmapped {
			visit(slot.variables[0], m.boundsOf(slot))
		}
	}
	for _, j := range m.outside {
		visit(j, interval{0, m.model.Variables.Upper[j]})
	}
}

// priceVariables sets the prices of the node's variables.
func (m *Master) priceVariables(duals []float64) {
	start, prices, costs, steps := time.Now(), m.core.prices, m.model.Variables.Cost, 8*(len(m.Columns)+len(m.outside))
	m.eachVariable(func(j int32, _ interval) {
		if prices[j] = (price{}); !m.phaseOne {
			prices[j] = price{costs[j], math.Abs(costs[j])}
		}
	})
	for i, dual := range duals {
		if dual == 0 {
			continue
		}
		terms := m.LiveTerms(m.Rows[i].Row)
		for t, j := range terms.Variables {
			term := dual * terms.Coefficients[t]
			prices[j].reduced -= term
			prices[j].size += math.Abs(term)
		}
		steps += len(terms.Variables)
	}
	m.ledger.Add(effort.ExactPricing, int64(steps/termsPerWork), start)
}

// priceError is the error of a reduced cost or a bound, relative to the sizes of its terms.
func (m *Master) priceError(safe bool) float64 {
	if safe {
		return roundoff * float64(len(m.Rows)+len(m.Columns)+2)
	}
	return tolerance.Cancellation
}

// lagrangian is the least that a solution of the node can cost, given duals and their prices.
func (m *Master) lagrangian(duals []float64, safe bool) float64 {
	bound, size := m.rowValue(duals)
	relative, prices := m.priceError(safe), m.core.prices
	m.eachVariable(func(j int32, bounds interval) {
		if p := prices[j]; bounds.lower != 0 || p.reduced < relative*p.size {
			least := p.least(bounds, relative)
			bound, size = bound+least, size+math.Abs(least)
		}
	})
	return bound - relative*size
}

// least minimises a variable times its reduced cost, in the way of leastContribution.
func (p price) least(bounds interval, relative float64) float64 {
	least := math.Inf(1)
	for _, end := range [2]float64{bounds.lower, bounds.upper} {
		switch {
		case !math.IsInf(end, 0):
			least = min(least, p.reduced*end-relative*p.size*math.Abs(end))
		case math.Abs(p.reduced) > tolerance.BasicReducedCost*p.size && p.reduced*end < 0:
			return math.Inf(-1)
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	return least
}

// shrink scales duals down until no variable of positive cost gains without limit (Farley 1990).
func (m *Master) shrink(duals []float64) {
	share := 1.0
	m.eachVariable(func(j int32, bounds interval) {
		if cost, reduced := m.model.Variables.Cost[j], m.core.prices[j].reduced; cost > 0 && reduced < 0 && math.IsInf(bounds.upper, 1) {
			share = min(share, cost/(cost-reduced))
		}
	})
	for i := range duals {
		duals[i] *= share
	}
}
