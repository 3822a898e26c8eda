// Package decimal finds the power of ten that turns decimal data into exact integers.
package decimal

import "math"

// MaxPlaces is the most decimal places that are treated as exact.
const MaxPlaces = 7

// largest keeps scaled values, and short sums of them, exact in a float64.
const largest = 1 << 51

// Scale returns the least power of ten that makes every value an integer, and false if there is none.
func Scale(lists ...[]float64) (float64, bool) {
	scale, biggest := 1.0, 0.0
	for _, values := range lists {
		for _, value := range values {
			biggest = max(biggest, math.Abs(value))
			for !isWhole(value, scale) {
				if scale *= 10; scale > math.Pow10(MaxPlaces) {
					return 0, false
				}
			}
		}
	}
	return scale, biggest*scale <= largest
}

// AreHalves tells whether the values are multiples of one half that add up exactly. Halved demands can be so and
// yet too large for a power of ten.
func AreHalves(lists ...[]float64) bool {
	for _, values := range lists {
		for _, value := range values {
			if 2*value != math.Round(2*value) || math.Abs(value) > largest {
				return false
			}
		}
	}
	return true
}

// isWhole allows the error of the one rounding that stored the decimal and of an addition or two.
func isWhole(value, scale float64) bool {
	scaled := value * scale
	return math.Abs(scaled-math.Round(scaled)) <= min(5e-16*math.Abs(scaled), 1e-4)
}

// Round removes the noise from a sum of values that scale makes integers.
func Round(value, scale float64) float64 {
	return math.Round(value*scale) / scale
}

// Largest returns the greatest magnitude among the values.
func Largest(lists ...[]float64) (largest float64) {
	for _, values := range lists {
		for _, value := range values {
			largest = max(largest, math.Abs(value))
		}
	}
	return largest
}

// Sum adds short decimals exactly.
func Sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	if scale, exact := Scale(values); exact {
		return Round(total, scale)
	}
	return total
}
