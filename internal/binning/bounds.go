package binning

import (
	"slices"
	"sort"
)

// L2 is the bound of Martello and Toth (1990) on the number of bins. The weights ascend, and lie in 1..capacity.
// For each threshold, the small items from it on must fit beside the large ones that leave that much room, or open bins.
func L2(weights []int64, capacity int64) int {
	small := sort.Search(len(weights), func(i int) bool { return 2*weights[i] > capacity })
	var overflow, worst int64
	for i, large := small-1, small; i >= 0; i-- {
		for ; large < len(weights) && capacity-weights[large] >= weights[i]; large++ {
			overflow -= capacity - weights[large]
		}
		overflow += weights[i]
		worst = max(worst, overflow)
	}
	if worst == 0 {
		return len(weights) - small
	}
	return len(weights) - small + int((worst+capacity-1)/capacity)
}

// L3 strengthens [L2], in cubic time at worst: it sets aside bins that some optimal packing has, bounds the rest, drops
// the smallest item, and repeats.
func L3(weights []int64, capacity int64) (bound int) {
	rest, closed := slices.Clone(weights), 0
	for len(rest) > 0 {
		for item := len(rest) - 1; item >= 0; item = min(item, len(rest)) - 1 {
			weight := rest[item]
			rest = slices.Delete(rest, item, item+1)
			companions, dominant := bestCompanions(rest, capacity-weight)
			if !dominant {
				rest = slices.Insert(rest, item, weight)
				continue
			}
			for _, other := range companions {
				rest = slices.Delete(rest, other, other+1)
			}
			closed++
		}
		bound, rest = max(bound, closed+L2(rest, capacity)), rest[min(1, len(rest)):]
	}
	return bound
}

// bestCompanions looks for at most two items, the later first, that can stand in for any set that fits the room.
func bestCompanions(weights []int64, room int64) (items []int, dominant bool) {
	fitting := upTo(weights, room)
	largest := fitting - 1
	switch {
	case fitting == 0:
		return nil, true
	case fitting == 1 || weights[largest] == room:
		return []int{largest}, true
	case fitting > 2 && weights[0]+weights[1]+weights[2] <= room:
		return nil, false
	}
	second := upTo(weights[:largest], room-weights[largest]) - 1
	if second < 0 {
		if heaviestPair(weights[:largest], room) > weights[largest] {
			return nil, false
		}
		return []int{largest}, true
	}
	heavier := weights[second+1 : fitting]
	return []int{largest, second}, len(heavier) < 2 || heavier[0]+heavier[1] > room
}

// upTo counts the weights that are at most the limit.
func upTo(weights []int64, limit int64) int {
	count, _ := slices.BinarySearch(weights, limit+1)
	return count
}

func heaviestPair(weights []int64, room int64) (heaviest int64) {
	for low, high := 0, len(weights)-1; low < high; {
		if sum := weights[low] + weights[high]; sum > room {
			high--
		} else {
			heaviest, low = max(heaviest, sum), low+1
		}
	}
	return heaviest
}
