package binning

import "math/bits"

// Fits tells whether a weight is at most the room in every dimension.
func Fits(weight, room []int64) bool {
	for d, w := range weight {
		if w > room[d] {
			return false
		}
	}
	return true
}

// Add adds a multiple of a weight to a sum.
func Add(sum []int64, times int64, weight []int64) {
	for d, w := range weight {
		sum[d] += times * w
	}
}

// Copies is how often a weight fits a bin, up to the demand.
func Copies(weight, capacity []int64, demand int) int {
	for d, w := range weight {
		if w > 0 {
			demand = int(min(int64(demand), capacity[d]/w))
		}
	}
	return demand
}

// FirstFit puts each item in turn into the first bin that has room, and returns the items of each bin. With several
// dimensions that takes quadratic time, so a long list is dealt into samples that are packed apart.
func FirstFit(weights [][]int64, capacity []int64) (bins [][]int) {
	const scansAllowed = 400_000_000
	if len(capacity) == 1 {
		return firstFitByTree(weights, capacity[0])
	}
	n := len(weights)
	samples := 1 + n*n/scansAllowed
	for sample := range samples {
		var rooms []int64
		first, dimensions := len(bins), len(capacity)
		for item := sample; item < n; item += samples {
			at := 0
			for at < len(rooms) && !Fits(weights[item], rooms[at:]) {
				at += dimensions
			}
			if at == len(rooms) {
				rooms, bins = append(rooms, capacity...), append(bins, nil)
			}
			Add(rooms[at:], -1, weights[item])
			bins[first+at/dimensions] = append(bins[first+at/dimensions], item)
		}
	}
	return bins
}

// firstFitByTree keeps the largest room of each range of bins in a binary tree.
func firstFitByTree(weights [][]int64, capacity int64) (bins [][]int) {
	leaves := 1 << bits.Len(uint(len(weights)))
	room := make([]int64, 2*leaves)
	for node := range room {
		room[node] = capacity
	}
	for item, weight := range weights {
		node := 1
		for node < leaves {
			if node *= 2; room[node] < weight[0] {
				node++
			}
		}
		if node-leaves == len(bins) {
			bins = append(bins, nil)
		}
		bins[node-leaves] = append(bins[node-leaves], item)
		for room[node] -= weight[0]; node > 1; node /= 2 {
			room[node/2] = max(room[node], room[node^1])
		}
	}
	return bins
}
