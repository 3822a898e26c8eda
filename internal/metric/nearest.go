package metric

import (
	"cmp"
	"context"
	"slices"
)

// Nearest lists for each point that many others, nearest first. It looks outwards along one axis until that alone is too far.
func (s *Space) Nearest(ctx context.Context, count int) [][]int32 {
	exact, axis := metrics[s.Metric].exact, s.widestAxis()
	sorted := make([]int32, len(s.Points))
	for i := range sorted {
		sorted[i] = int32(i)
	}
	slices.SortStableFunc(sorted, func(a, b int32) int { return cmp.Compare(s.Points[a][axis], s.Points[b][axis]) })
	near := make([][]int32, len(sorted))
	for rank := 0; rank < len(sorted) && ctx.Err() == nil; rank++ {
		var found []int32
		var distances []float64
		own := &s.Points[sorted[rank]]
		// look tells whether a point further out could still be of use.
		look := func(other int) bool {
			if other < 0 || other >= len(sorted) {
				return false
			}
			point, abreast := &s.Points[sorted[other]], *own
			if abreast[axis] = point[axis]; len(found) == count && exact(own, &abreast) >= distances[count-1] {
				return false
			}
			distance := exact(own, point)
			if at, _ := slices.BinarySearch(distances, distance); at < count {
				kept := min(len(found), count-1)
				found, distances = slices.Insert(found[:kept], at, sorted[other]), slices.Insert(distances[:kept], at, distance)
			}
			return true
		}
		for step, below, above := 1, true, true; below || above; step++ {
			below, above = below && look(rank-step), above && look(rank+step)
		}
		near[sorted[rank]] = found
	}
	return near
}

// widestAxis avoids those that wrap around: longitude, and the first motor of a diffractometer.
func (s *Space) widestAxis() int {
	switch s.Metric {
	case "GEO":
		return 0
	case "XRAY1", "XRAY2":
		return 1
	}
	extent := func(axis int) float64 {
		order := func(a, b [3]float64) int { return cmp.Compare(a[axis], b[axis]) }
		return slices.MaxFunc(s.Points, order)[axis] - slices.MinFunc(s.Points, order)[axis]
	}
	if extent(1) > extent(0) {
		return 1
	}
	return 0
}
