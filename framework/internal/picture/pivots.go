package picture

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/frontier"
)

// spreadPivots picks each pivot as far as can be from the earlier ones, and returns their distances to all places.
// A place that cannot be reached counts as just beyond the farthest that can.
func spreadPivots(places int, springs []spring, count int) (pivots []int32, distances [][]float64) {
	leaving := make([][]spring, places)
	for _, s := range springs {
		leaving[s.from] = append(leaving[s.from], s)
		leaving[s.to] = append(leaving[s.to], spring{to: s.from, length: s.length})
	}
	nearest, pivot, farthest := slices.Repeat([]float64{math.Inf(1)}, places), 0, 0.0
	for range count {
		row := shortestWays(leaving, int32(pivot))
		for to, length := range row {
			if nearest[to] = min(nearest[to], length); !math.IsInf(length, 1) {
				farthest = max(farthest, length)
			}
		}
		pivots, distances = append(pivots, int32(pivot)), append(distances, row)
		pivot = slices.Index(nearest, slices.Max(nearest))
	}
	for _, row := range distances {
		for to := range row {
			row[to] = min(row[to], farthest+1)
		}
	}
	return pivots, distances
}

func shortestWays(leaving [][]spring, source int32) []float64 {
	lengths := slices.Repeat([]float64{math.Inf(1)}, len(leaving))
	var open frontier.Queue[float64]
	lengths[source] = 0
	open.Push(source, 0)
	for {
		at, found := open.Next(lengths, math.Inf(1))
		if !found {
			return lengths
		}
		for _, s := range leaving[at] {
			if lengths[at]+s.length < lengths[s.to] {
				lengths[s.to] = lengths[at] + s.length
				open.Push(s.to, lengths[s.to])
			}
		}
	}
}
