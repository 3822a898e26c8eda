// Package tree estimates how many nodes a search has to come.
package tree

import "math"

// Size estimates the leaves of a tree that must close gap, and in which every branching gains down and up.
// It is x to the power of gap, where x solves x^-down + x^-up = 1 (Kullmann 2009).
func Size(gap, down, up float64) float64 {
	if down <= 0 || up <= 0 {
		return math.Inf(1)
	}
	// The logarithm of x lies between those for two equal gains.
	low, high := math.Ln2/max(down, up), math.Ln2/min(down, up)
	for range 40 {
		if middle := math.Sqrt(low * high); math.Exp(-middle*down)+math.Exp(-middle*up) > 1 {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Exp(high * gap)
}
