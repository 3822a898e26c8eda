package packing

import (
	"slices"

	"github.com/cutprice/cutprice/internal/binning"
)

// dominantBins returns bins that some optimal solution has. The weights fall.
func dominantBins(weights [][]int64, capacity []int64) [][]int {
	if len(capacity) == 1 {
		return reduceLine(column(weights, 0), capacity[0])
	}
	return reduceVectors(weights, capacity)
}

// reduceVectors fixes an item with all that could join it if they fit together, or with one that is at least as
// large as each of the others if no two of them fit.
func reduceVectors(weights [][]int64, capacity []int64) (bins [][]int) {
	const mostComparisons = 20_000_000
	if len(weights)*len(weights)*len(capacity) > mostComparisons {
		return nil
	}
	packed := make([]bool, len(weights))
	for item, weight := range weights {
		if packed[item] {
			continue
		}
		room := slices.Clone(capacity)
		binning.Add(room, -1, weight)
		var partners []int
		for other := range weights {
			if other != item && !packed[other] && binning.Fits(weights[other], room) {
				partners = append(partners, other)
			}
		}
		if candidates := pick(weights, partners); !binning.Fits(total(candidates, len(room)), room) {
			if !firstDominates(candidates, room) {
				continue
			}
			partners = partners[:1]
		}
		partners = append(partners, item)
		for _, member := range partners {
			packed[member] = true
		}
		bins = append(bins, partners)
	}
	return bins
}

func total(weights [][]int64, dimensions int) []int64 {
	sum := make([]int64, dimensions)
	for _, weight := range weights {
		binning.Add(sum, 1, weight)
	}
	return sum
}

func firstDominates(candidates [][]int64, room []int64) bool {
	const mostCandidates = 50
	if len(candidates) > mostCandidates {
		return false
	}
	for k, candidate := range candidates {
		if !binning.Fits(candidate, candidates[0]) ||
			slices.ContainsFunc(candidates[:k], func(other []int64) bool { return fitTogether(candidate, other, room) }) {
			return false
		}
	}
	return true
}

func fitTogether(a, b, room []int64) bool {
	for d := range room {
		if a[d]+b[d] > room[d] {
			return false
		}
	}
	return true
}
