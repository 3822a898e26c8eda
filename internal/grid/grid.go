// Package grid knows which values a model's cost can take, and so how far a bound may be rounded.
package grid

import (
	"math"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Grid says that every cost is an offset plus a multiple of Step. A Step of zero says nothing.
type Grid struct {
	Step   float64
	offset float64
	// scale is a power of ten that makes the step and the offset integers, or zero.
	scale float64
	// unit is the least cost of a variable, other than zero. It sizes the tolerance where there is no step.
	unit float64
}

// Of finds the coarsest grid of a model's costs.
func Of(m *model.Model) Grid {
	costs, mapped := m.Variables.Cost, m.IsMapped()
	scale, exact := decimal.Scale(costs)
	if !exact {
		return None(m)
	}
	divisor := int64(0)
	for j, cost := range costs {
		if cost != 0 && !mapped[j] && !m.Variables.Integer[j] {
			return None(m)
		}
		for other := int64(math.Round(math.Abs(cost) * scale)); other != 0; {
			divisor, other = other, divisor%other
		}
	}
	g := Grid{Step: float64(max(divisor, 1)) / scale, offset: m.Offset}
	if withOffset, exact := decimal.Scale([]float64{g.Step, g.offset}); exact {
		g.scale = withOffset
	}
	return g
}

// None treats a model's costs as lying anywhere.
func None(m *model.Model) Grid {
	g := Grid{offset: m.Offset}
	for _, cost := range m.Variables.Cost {
		if size := math.Abs(cost); size > 0 && (g.unit == 0 || size < g.unit) {
			g.unit = size
		}
	}
	return g
}

// Resolution is the least difference from a cost that counts.
func (g Grid) Resolution(cost float64) float64 {
	if g.Step > 0 {
		return g.Step
	}
	size := min(math.Abs(cost), math.Abs(cost-g.offset))
	return max(tolerance.Optimality*max(size, g.unit), 10*tolerance.Summation*math.Abs(cost), math.SmallestNonzeroFloat64)
}

// Cutoff returns a value such that a bound above it proves that no solution costs less than best.
func (g Grid) Cutoff(best float64) float64 {
	if math.IsInf(best, 0) {
		return best
	}
	if g.Step == 0 {
		return best - g.Resolution(best)
	}
	// best is on the grid if it is a solution's cost. A user's cutoff need not be.
	blur := tolerance.Zero/max(g.Step, 1) + tolerance.Summation*(math.Abs(best)+math.Abs(g.offset))/g.Step
	below := math.Ceil((best-g.offset)/g.Step-min(blur, 0.25)) - 1
	return g.offset + below*g.Step + g.noise(best)
}

// RoundUp returns the least cost that a bound leaves possible.
func (g Grid) RoundUp(bound float64) float64 {
	if g.Step == 0 || math.IsInf(bound, 0) {
		return bound
	}
	return g.Clean(g.offset + g.Step*math.Ceil((bound-g.noise(bound)-g.offset)/g.Step))
}

// Clean removes the noise of floating point from a value on the grid.
func (g Grid) Clean(cost float64) float64 {
	if g.scale == 0 || math.IsInf(cost, 0) {
		return cost + 0
	}
	return decimal.Round(cost, g.scale) + 0
}

func (g Grid) noise(value float64) float64 {
	return min(tolerance.GridShare*g.Step+tolerance.Summation*math.Abs(value), g.Step/2)
}
