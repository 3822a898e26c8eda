package knapsacktree

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/internal/testkit"
)

// bestGain tries every subset that has all bids of with and none of without.
func bestGain(bids []bid, room int32, rewards []float64, with, without int) float64 {
	best := math.Inf(-1)
	for subset := range 1 << len(bids) {
		cells, gain := int32(0), 0.0
		for i, b := range bids {
			if subset>>i&1 == 1 {
				cells, gain = cells+b.cells, gain+rewards[b.task]-b.cost
			}
		}
		if cells <= room && subset&with == with && subset&without == 0 {
			best = max(best, gain)
		}
	}
	return best
}

func checkKnapsacks(t *testing.T) {
	var k knapsack
	for seed := range 400 {
		random := testkit.Seeded(seed)
		room, scale := random.Int32N(1+int32(seed)), math.Pow10(seed%25-12)
		bids, rewards := make([]bid, 1+seed%9), make([]float64, 9)
		for i := range bids {
			bids[i] = bid{task: int32(i), cost: scale * random.Float64(), cells: random.Int32N(room+1) / (1 + random.Int32N(3))}
			rewards[i] = 2 * scale * random.Float64()
		}
		exceedsBarely := func(what string, found, truth float64) {
			if found < truth-1e-14*scale || found > truth+1e-6*scale {
				t.Fatalf("seed %d: %s gains %v, not %v", seed, what, truth, found)
			}
		}
		gain, taken := k.pack(bids, room, rewards, nil)
		exceedsBarely("the best packing", gain, bestGain(bids, room, rewards, 0, 0))
		subset := 0
		for _, place := range taken {
			subset |= 1 << place
		}
		exceedsBarely("the packing that was found", gain, bestGain(bids, room, rewards, subset, ^subset))
		regrets := make([]regret, len(bids))
		gain = k.weigh(bids, room, rewards, regrets)
		for i, r := range regrets {
			exceedsBarely("taking a bid", gain-r.taking, bestGain(bids, room, rewards, 1<<i, 0))
			exceedsBarely("leaving a bid", gain-r.leaving, bestGain(bids, room, rewards, 0, 1<<i))
		}
	}
}

func TestKnapsacksEqualExhaustiveSearch(t *testing.T) { checkKnapsacks(t) }

func TestSoTheyDoWithoutVectorInstructions(t *testing.T) {
	raising, summing := raiseVectors, bestSumVectors
	defer func() { raiseVectors, bestSumVectors = raising, summing }()
	raiseVectors, bestSumVectors = nil, nil
	checkKnapsacks(t)
}
