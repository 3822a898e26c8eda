package tableau

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

// reachFeasibility runs the dual simplex method with steepest edges. It shifts the reduced costs that have the wrong
// sign, and leaves them to the primal method.
func (s *Solver) reachFeasibility(ctx context.Context) bool {
	const pivotsPerChoice = 25
	for others := 150; !s.isFeasible(); {
		if !s.price() {
			return false
		}
		s.choose(others)
		s.shiftCosts()
		for pivots := range pivotsPerChoice {
			position := s.steepestRow()
			if position == absent {
				break
			}
			if !s.goesOn(ctx) {
				return false
			}
			if s.leave(position) {
				continue
			}
			if pivots == 0 && others > 2*len(s.place) {
				return false
			}
			if pivots == 0 {
				others *= 3
			}
			break
		}
	}
	return true
}

func (s *Solver) shiftCosts() {
	for k := range s.columns {
		switch c := &s.columns[k]; s.place[c.variable] {
		case component.AtLower:
			c.reducedCost = max(c.reducedCost, 0) + perturbation*s.jitter()
		case component.AtUpper:
			c.reducedCost = min(c.reducedCost, 0) - perturbation*s.jitter()
		default:
			c.reducedCost = 0
		}
	}
}

// steepestRow weighs each shortfall by the length of its row in the basis's inverse.
func (s *Solver) steepestRow() int {
	squares := s.scratch
	clear(squares)
	for k := range s.columns {
		if c := &s.columns[k]; c.variable < s.rows {
			addSquares(squares, c.entries)
		}
	}
	best, steepest := absent, 0.0
	for i, v := range s.basic {
		if v < s.rows {
			squares[i]++
		}
		if missing := s.shortfall(i); missing*missing > steepest*squares[i] {
			best, steepest = i, missing*missing/squares[i]
		}
	}
	return best
}

// leave brings the variable at a position to its bound, and tells whether a column of the tableau could do that.
func (s *Solver) leave(position int) bool {
	missing := s.shortfall(position)
	// rate is how fast a column closes the shortfall as it moves away from its bound.
	rate := func(c *column) float64 {
		entry := c.entries[position] * math.Copysign(1, missing)
		switch v := c.variable; {
		case s.lower[v] == s.upper[v]:
			return 0
		case s.place[v] == component.AtLower:
			return entry
		case s.place[v] == component.AtUpper:
			return -entry
		}
		return math.Abs(entry)
	}
	longest := math.Inf(1)
	for k := range s.columns {
		c := &s.columns[k]
		if size := rate(c); size > leastPivot {
			longest = min(longest, (max(0, -s.appeal(c.variable, c.reducedCost))+overstep)/size)
		}
	}
	best, largest := absent, leastPivot
	for k := range s.columns {
		c := &s.columns[k]
		if size := rate(c); size > largest && -s.appeal(c.variable, c.reducedCost) <= longest*size {
			best, largest = k, size
		}
	}
	if best == absent {
		return false
	}
	if c := &s.columns[best]; s.appeal(c.variable, c.reducedCost) > 0 {
		c.reducedCost = 0
	}
	s.pivot(int32(position), best, missing/s.columns[best].entries[position], placeTowards(-missing))
	return true
}
