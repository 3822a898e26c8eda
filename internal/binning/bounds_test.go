package binning

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func fewestBins(weights, rooms []int64, capacity int64) int {
	if len(weights) == 0 {
		return len(rooms)
	}
	weight, rest := weights[len(weights)-1], weights[:len(weights)-1]
	best := fewestBins(rest, append(slices.Clone(rooms), capacity-weight), capacity)
	for bin := range rooms {
		if rooms[bin] >= weight && best > len(rooms) {
			rooms[bin] -= weight
			best = min(best, fewestBins(rest, rooms, capacity))
			rooms[bin] += weight
		}
	}
	return best
}

func TestBoundsLieBetweenTheVolumeAndTheOptimum(t *testing.T) {
	l2Gains, l3Gains := 0, 0
	for seed := range uint64(5000) {
		random := rand.New(rand.NewPCG(seed, 0))
		capacity, volume := 8+random.Int64N(60), int64(0)
		weights := make([]int64, random.IntN(10))
		for i := range weights {
			weights[i] = []int64{1 + random.Int64N(capacity), capacity/5 + random.Int64N(capacity/3)}[seed%2]
			volume += weights[i]
		}
		slices.Sort(weights)
		bounds := []int{int((volume + capacity - 1) / capacity), L2(weights, capacity), L3(weights, capacity), fewestBins(weights, nil, capacity)}
		if !slices.IsSorted(bounds) {
			t.Fatalf("%v in bins of %d: the volume, L2, L3 and the optimum are %v", weights, capacity, bounds)
		}
		l2Gains, l3Gains = l2Gains+bounds[1]-bounds[0], l3Gains+bounds[2]-bounds[1]
	}
	if l2Gains == 0 || l3Gains == 0 {
		t.Errorf("L2 gains %d bins and L3 %d more", l2Gains, l3Gains)
	}
}
