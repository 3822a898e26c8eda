package assignment

import (
	"math"

	"github.com/cutprice/cutprice/internal/decimal"
)

// Unlimited exceeds the cost of every assignment, and leaves room to add a few duals to it.
const Unlimited int64 = 1 << 61

// largestTotal is the most that quantized costs may add up to, so that no dual or distance overflows.
const largestTotal = 1 << 57

// Scale translates between costs and the integers that stand for them.
type Scale struct {
	factor float64
}

// Quantize turns costs into integers for a [Solver]. Short decimals are scaled exactly. Other costs are rounded down,
// each by less than (nodes+1) / 2^56 of the largest, so that bounds stay valid.
func Quantize(nodes int, cost []float64) ([]int64, Scale) {
	return QuantizeBetween(0, largestTotal/float64(nodes+1), cost)
}

// QuantizeBetween is [Quantize] for integers up to room. It doubles them until the largest has at least the size fine.
func QuantizeBetween(fine, room float64, cost []float64) ([]int64, Scale) {
	largest := decimal.Largest(cost)
	factor, exact := decimal.Scale(cost)
	round := math.Round
	if !exact || largest*factor > room {
		// A power of two multiplies without an error.
		const largestExponent = 900
		factor, round = math.Ldexp(1, min(math.Ilogb(room/largest), largestExponent)), math.Floor
	}
	whole := make([]int64, len(cost))
	for arc, c := range cost {
		whole[arc] = int64(round(c * factor))
	}
	for largest > 0 && largest*factor < fine && exact {
		factor *= 2
		for arc := range whole {
			whole[arc] *= 2
		}
	}
	return whole, Scale{factor: factor}
}

// Bound returns the least cost of an assignment whose integers add up to total. It is infinite from [Unlimited] on.
func (s Scale) Bound(total int64) float64 {
	if total >= Unlimited {
		return math.Inf(1)
	}
	near := float64(total)
	if int64(near) > total {
		near = math.Nextafter(near, math.Inf(-1))
	}
	return near / s.factor
}

// Limit returns the largest total whose Bound is at most cost, or [Unlimited].
func (s Scale) Limit(cost float64) int64 {
	scaled := cost * s.factor
	if math.Abs(scaled) >= float64(Unlimited)/2 {
		return int64(math.Copysign(float64(Unlimited), scaled))
	}
	// Beyond 2^53 many totals share a Bound.
	reach := 2 + int64(math.Abs(scaled))>>50
	low, high := int64(scaled)-reach, int64(scaled)+reach
	for low+1 < high {
		if middle := low + (high-low)/2; s.Bound(middle) <= cost {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
