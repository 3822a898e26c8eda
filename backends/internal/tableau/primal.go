package tableau

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

const (
	// perturbation widens bounds, or raises reduced costs, at random, so that few pivots are degenerate.
	perturbation = 1e-6
	// overstep is what the ratio tests allow in order to find a larger pivot, after Harris.
	overstep = 2e-7
	// leastPivot is the size below which an entry counts as zero in a ratio test.
	leastPivot = 1e-7
)

// reachOptimality runs the primal simplex method with steepest edges, on one choice of columns after another.
func (s *Solver) reachOptimality(ctx context.Context) bool {
	const others = 60
	for i := range s.rows {
		s.widen(i)
	}
	for s.price() {
		if s.isOptimal() {
			return true
		}
		s.choose(others)
		k := s.steepestColumn()
		if k == absent {
			return false
		}
		for ; k != absent; k = s.steepestColumn() {
			if !s.goesOn(ctx) || !s.enter(k) {
				return false
			}
		}
	}
	return false
}

func (s *Solver) widen(position int32) {
	by := perturbation * s.jitter()
	s.least[position] = min(s.least[position], s.values[position]) - by
	s.most[position] = max(s.most[position], s.values[position]) + by
}

func (s *Solver) isOptimal() bool {
	for v, reducedCost := range s.reducedCost {
		if !(s.appeal(int32(v), reducedCost) <= tolerated) {
			return false
		}
	}
	return true
}

func (s *Solver) steepestColumn() int {
	best, steepest := absent, 0.0
	for k := range s.columns {
		c := &s.columns[k]
		if square := c.reducedCost * c.reducedCost; square > steepest*(1+c.squares) && s.appeal(c.variable, c.reducedCost) > tolerated {
			best, steepest = k, square/(1+c.squares)
		}
	}
	return best
}

// enter moves column k as far as it can go, and tells whether anything stopped it.
func (s *Solver) enter(k int) bool {
	c := &s.columns[k]
	v, direction := c.variable, -math.Copysign(1, c.reducedCost)
	entries := c.entries[:s.rows]
	room := func(i int, rate float64) float64 {
		if rate > 0 {
			return s.most[i] - s.values[i]
		}
		return s.values[i] - s.least[i]
	}
	longest := infinite
	for i, entry := range entries {
		if size := math.Abs(entry); size > leastPivot {
			if allowed := room(i, direction*entry) + overstep; allowed < longest*size {
				longest = max(0, allowed/size)
			}
		}
	}
	if width := s.upper[v] - s.lower[v]; width <= longest && width < infinite {
		addScaled(s.values, direction*width, c.entries)
		s.value[v], s.place[v] = s.value[v]+direction*width, placeTowards(direction)
		s.pivots++
		return true
	}
	position, largest := absent, leastPivot
	for i, entry := range entries {
		if size := math.Abs(entry); size > largest && room(i, direction*entry) <= longest*size {
			position, largest = i, size
		}
	}
	if position == absent || longest >= infinite {
		return false
	}
	rate := direction * entries[position]
	s.pivot(int32(position), k, direction*max(0, room(position, rate))/largest, placeTowards(rate))
	s.widen(int32(position))
	return true
}

func placeTowards(direction float64) byte {
	if direction > 0 {
		return component.AtUpper
	}
	return component.AtLower
}
