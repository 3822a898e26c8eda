package bucketgraph

import (
	"testing"

	"github.com/cutprice/cutprice/internal/testkit"
)

func TestEachBitCountsInOneGroupOfASketch(t *testing.T) {
	if sumGroups == nil {
		t.Skip("this processor has no sieves")
	}
	for seed := range 200 {
		random := testkit.Seeded(seed)
		state := make([]int64, 1+seed%13)
		units, sums := make([]uint8, 64*len(state)), [24]int{}
		for bit := range units {
			if units[bit] = uint8(random.IntN(256)); random.IntN(2+seed%20) == 0 {
				state[bit/64] |= 1 << (bit % 64)
				sums[bit%64%24] += int(units[bit])
			}
		}
		want, got := sketch{1, 2, 3}, sketch{1, 2, 3, -1, -1, -1}
		for group, sum := range sums {
			want[groupsAt+group/8] |= int64(min(sum, 255)) << (8 * (group % 8))
		}
		if sumGroups(&got, state, units); got != want {
			t.Fatalf("seed %d: %x, not %x", seed, got, want)
		}
	}
}
