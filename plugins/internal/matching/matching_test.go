package matching

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/internal/testkit"
)

const absent = 1 << 40

func cheapestPairing(cost [][]int64) int64 {
	best := slices.Repeat([]int64{absent}, 1<<len(cost))
	best[0] = 0
	for set := 1; set < len(best); set++ {
		first := bits.TrailingZeros(uint(set))
		for other := first + 1; other < len(cost); other++ {
			if set>>other&1 == 1 {
				best[set] = min(best[set], best[set^1<<first^1<<other]+cost[other][first])
			}
		}
	}
	return best[len(best)-1]
}

func TestMatchingsEqualExhaustiveSearch(t *testing.T) {
	for seed := range 3000 {
		random := testkit.Seeded(seed)
		var g Graph
		cost, spread, density := make([][]int64, 2+2*random.IntN(7)), []int64{3, 20, 1000}[seed%3], 0.2+0.8*random.Float64()
		for a := range cost {
			g.Vertex()
			cost[a] = slices.Repeat([]int64{absent}, a)
			for b := range a {
				if random.Float64() < density {
					// Clusters of three make odd cycles likely.
					cost[a][b] = random.Int64N(spread) + int64(min(1, a/3-b/3))*random.Int64N(2*spread)
					g.Connect(int32(a), int32(b), cost[a][b])
				}
			}
		}
		want := cheapestPairing(cost)
		if got, found := g.Solve(t.Context(), absent/2); found != (want < absent) || (found && got != want) {
			t.Fatalf("seed %d: the matching costs %d (found: %v), not %d", seed, got, found, want)
		}
	}
}
