package starter

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

const (
	// slack is by how much a value may miss its bounds, and a reduced cost its sign.
	slack         = 1e-8
	smallestPivot = 1e-7
)

// simplex is the primal method with bounded variables and a dense inverse of the basis.
type simplex struct {
	*program
	all, basis []*variable
	inverse    [][]float64
}

// run first minimises by how much the basic variables miss their bounds, and then the cost.
func (s *simplex) run(ctx context.Context, limit int) (status component.Status, pivots int) {
	const refreshEvery, longestStall = 100, 50
	for stalled := 0; ; pivots++ {
		if pivots%refreshEvery == 0 {
			s.factorize()
		}
		cost, verdict := func(v *variable) float64 { return v.cost }, component.Optimal
		for _, v := range s.basis {
			if miss(v) != 0 {
				cost, verdict = miss, component.Infeasible
			}
		}
		entering, direction := s.price(cost, stalled > longestStall)
		if entering == nil {
			return verdict, pivots
		}
		if pivots == limit || ctx.Err() != nil {
			return component.Stopped, pivots
		}
		step := s.move(entering, direction)
		switch stalled++; {
		case math.IsInf(step, 1) && verdict == component.Optimal:
			return component.Unbounded, pivots
		case math.IsInf(step, 1):
			return component.Failed, pivots
		case step > slack:
			stalled = 0
		}
	}
}

// miss is -1 below the bounds, 1 above them, and otherwise 0.
func miss(v *variable) float64 {
	switch {
	case v.value < v.lower-slack:
		return -1
	case v.value > v.upper+slack:
		return 1
	}
	return 0
}

// factorize starts from the rows' activities, and pivots in as many of the columns marked basic as it can.
func (s *simplex) factorize() {
	s.basis, s.inverse = append(s.basis[:0], s.rows...), nil
	for _, row := range s.rows {
		s.inverse = append(s.inverse, append([]float64(nil), row.entries...))
	}
	for _, column := range s.columns {
		if column.place != component.Basic {
			continue
		}
		image, best, size := s.image(column.entries), -1, smallestPivot
		for i, v := range s.basis {
			if v.place != component.Basic && math.Abs(image[i]) > size {
				best, size = i, math.Abs(image[i])
			}
		}
		if column.place = component.AtLower; best >= 0 {
			s.pivot(best, column, image)
		}
	}
	for _, v := range s.basis {
		v.place = component.Basic
	}
	rest := make([]float64, len(s.rows))
	for _, v := range s.all {
		if v.place != component.Basic {
			v.rest(v.place == component.AtUpper)
			addTo(rest, -v.value, v.entries)
		}
	}
	for i, value := range s.image(rest) {
		s.basis[i].value = value
	}
}

// rest puts a variable at a bound that it has.
func (v *variable) rest(preferUpper bool) {
	switch hasLower := !math.IsInf(v.lower, 0); {
	case !math.IsInf(v.upper, 0) && (preferUpper || !hasLower):
		v.value, v.place = v.upper, component.AtUpper
	case hasLower:
		v.value, v.place = v.lower, component.AtLower
	default:
		v.value, v.place = 0, component.Free
	}
}

func (s *simplex) image(entries []float64) []float64 {
	image := make([]float64, len(s.basis))
	for i := range image {
		image[i] = dot(s.inverse[i], entries)
	}
	return image
}

func (s *simplex) duals(cost func(*variable) float64) []float64 {
	duals := make([]float64, len(s.basis))
	for i, v := range s.basis {
		addTo(duals, cost(v), s.inverse[i])
	}
	return duals
}

// price returns the variable that improves most, or against cycling the first that improves, and which way it moves.
func (s *simplex) price(cost func(*variable) float64, first bool) (entering *variable, direction float64) {
	duals, most := s.duals(cost), 10*slack
	for _, v := range s.all {
		if v.place == component.Basic {
			continue
		}
		reduced := cost(v) - dot(duals, v.entries)
		if (reduced < -most && v.value < v.upper) || (reduced > most && v.value > v.lower) {
			if entering, direction, most = v, -math.Copysign(1, reduced), math.Abs(reduced); first {
				break
			}
		}
	}
	return entering, direction
}

// move shifts a variable until it or a basic one reaches a bound, and returns how far. Of ties it takes the largest pivot.
func (s *simplex) move(entering *variable, direction float64) float64 {
	image := s.image(entering.entries)
	step, leaving, atUpper := entering.upper-entering.lower, -1, direction > 0
	for i, v := range s.basis {
		rate := -direction * image[i]
		if math.Abs(rate) < smallestPivot || miss(v)*rate > 0 {
			continue
		}
		end, isUpper := v.lower, (rate > 0) == (miss(v) == 0)
		if isUpper {
			end = v.upper
		}
		room := max(0, (end-v.value)/rate)
		if tied := leaving >= 0 && math.Abs(room-step) < slack/1e3; (tied && math.Abs(rate) > math.Abs(image[leaving])) || (!tied && room < step) {
			step, leaving, atUpper = room, i, isUpper
		}
	}
	if math.IsInf(step, 1) {
		return step
	}
	for i, v := range s.basis {
		v.value -= step * direction * image[i]
	}
	if entering.value += step * direction; leaving < 0 {
		entering.rest(atUpper)
		return step
	}
	s.basis[leaving].rest(atUpper)
	s.pivot(leaving, entering, image)
	return step
}

func (s *simplex) pivot(row int, entering *variable, image []float64) {
	s.basis[row], entering.place = entering, component.Basic
	for k := range s.inverse[row] {
		s.inverse[row][k] /= image[row]
	}
	for i := range s.inverse {
		if i != row {
			addTo(s.inverse[i], -image[i], s.inverse[row])
		}
	}
}
