package knapsacktree

import "math"

// lanes is the length from which the vector instructions serve.
const lanes = 8

// These are nil without vector instructions.
var (
	raiseVectors   func(out, skip, take []int32, gain int32)
	bestSumVectors func(x, y []int32) int32
)

// raise sets out to the greater of skip and take plus gain. It must overlap neither.
func raise(out, skip, take []int32, gain int32) {
	skip, take = skip[:len(out)], take[:len(out)]
	if len(out) >= lanes && raiseVectors != nil {
		raiseVectors(out, skip, take, gain)
		return
	}
	for i := range out {
		out[i] = max(skip[i], take[i]+gain)
	}
}

// bestSum returns the greatest sum of an entry of x and the same of y.
func bestSum(x, y []int32) int32 {
	if y = y[:len(x)]; len(x) >= lanes && bestSumVectors != nil {
		return bestSumVectors(x, y)
	}
	best := int32(math.MinInt32)
	for i := range x {
		best = max(best, x[i]+y[i])
	}
	return best
}
