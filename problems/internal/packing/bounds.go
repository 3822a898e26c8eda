package packing

import "slices"

// lowerBound is a number of bins that every solution needs.
func lowerBound(weights [][]int64, capacity []int64) int {
	const visitsOfL3 = 60_000
	bound := cliqueBound(weights, capacity)
	for d, limit := range capacity {
		sizes := column(weights, d)
		slices.Sort(sizes)
		slices.Reverse(sizes)
		bound = max(bound, boundL2(sizes, limit), roundingBound(sizes, limit), boundL3(sizes, limit, visitsOfL3/len(capacity)))
	}
	return bound
}

func ceiling(amount, unit int64) int { return int((amount + unit - 1) / unit) }

// boundL2 is Martello and Toth's: for each small size, it ignores smaller items, and counts a whole bin for each item
// that leaves no room for that size. The sizes fall.
func boundL2(sizes []int64, capacity int64) (bound int) {
	var volume int64
	large := 0
	for _, size := range sizes {
		if volume += size; 2*size > capacity {
			large++
		}
	}
	alone := 0
	for _, least := range slices.Backward(sizes[large:]) {
		for ; sizes[alone] > capacity-least; alone++ {
			volume -= sizes[alone]
		}
		bound = max(bound, alone+ceiling(volume, capacity))
		volume -= least
	}
	return max(bound, large, min(1, len(sizes)))
}

// boundL3 is Martello and Toth's: it reduces, applies L2 to the rest, drops the smallest item, and repeats while it
// may still visit that many items.
func boundL3(sizes []int64, capacity int64, visits int) (bound int) {
	for fixed := 0; len(sizes) > 0 && len(sizes) <= visits; sizes = sizes[:max(0, len(sizes)-1)] {
		visits -= len(sizes)
		bins := reduceLine(sizes, capacity)
		fixed, sizes = fixed+len(bins), pick(sizes, outside(bins, len(sizes)))
		bound = max(bound, fixed+boundL2(sizes, capacity))
	}
	return bound
}

// roundingBound applies the dual feasible functions of Fekete and Schepers (2001): a size between j and j+1 parts
// out of k+1 of a bin counts as j parts out of k.
func roundingBound(sizes []int64, capacity int64) (bound int) {
	const mostParts, mostVisits = 20, 2_000_000
	for k := int64(1); k <= min(mostParts, mostVisits/int64(len(sizes)+1)); k++ {
		var volume int64
		for _, size := range sizes {
			parts := (k + 1) * size / capacity
			if volume += parts * k; parts*capacity != (k+1)*size {
				volume += parts
			}
		}
		bound = max(bound, ceiling(volume, k*(k+1)))
	}
	return bound
}

// cliqueBound greedily gathers items of which no two share a bin, starting from each of the largest in turn.
func cliqueBound(weights [][]int64, capacity []int64) (bound int) {
	const mostStarts = 50
	if len(capacity) == 1 {
		return 0
	}
	comparisons := 20_000_000 / len(capacity)
	for start := 0; start < min(len(weights), mostStarts) && comparisons > 0; start++ {
		clique := [][]int64{weights[start]}
		for item := 0; item < len(weights) && comparisons > 0; item++ {
			comparisons -= len(clique)
			if item != start && !slices.ContainsFunc(clique, func(member []int64) bool { return fitTogether(member, weights[item], capacity) }) {
				clique = append(clique, weights[item])
			}
		}
		bound = max(bound, len(clique))
	}
	return bound
}
