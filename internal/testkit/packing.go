package testkit

import (
	"math/rand/v2"
	"slices"
)

// RandomPacking draws awkward items: of few or many sizes, with repeats, zero weights, and halves and thirds of a bin.
func RandomPacking(random *rand.Rand, items, dimensions int) (weights [][]int64, capacity []int64) {
	for range dimensions {
		capacity = append(capacity, []int64{6, 12, 30, 100, 1000, 1_000_000_007}[random.IntN(6)])
	}
	least, spread, repeats := int64(random.IntN(4)), int64(2+random.IntN(6)), random.IntN(4)
	for item := range items {
		if item > 0 && random.IntN(5) < repeats {
			weights = append(weights, weights[random.IntN(item)])
			continue
		}
		weight := make([]int64, dimensions)
		for d, limit := range capacity {
			weight[d] = limit*least/10 + random.Int64N(limit*spread/10+1)
			if random.IntN(6) == 0 {
				weight[d] = []int64{0, limit / 3, limit / 2, limit/2 + 1}[random.IntN(4)]
			}
		}
		weights = append(weights, weight)
	}
	return weights, capacity
}

// FewestBins tries every partition of a few items, each of which fits a bin.
func FewestBins(weights [][]int64, capacity []int64) int {
	subsets := 1 << len(weights)
	fits, fewest := slices.Repeat([]bool{true}, subsets), make([]int, subsets)
	for subset := 1; subset < subsets; subset++ {
		for d, room := range capacity {
			for item, weight := range weights {
				room -= int64(subset>>item&1) * weight[d]
			}
			fits[subset] = fits[subset] && room >= 0
		}
		fewest[subset] = len(weights)
		for bin := subset; 2*bin > subset; bin = (bin - 1) & subset {
			if fits[bin] {
				fewest[subset] = min(fewest[subset], 1+fewest[subset^bin])
			}
		}
	}
	return fewest[subsets-1]
}
