package metric

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// sweep looks outwards from a point along one axis, until that alone is too far.
type sweep struct {
	*Space
	exact  func(a, b *[3]float64) float64
	axis   int
	sorted []int32
	// abreast is scratch.
	abreast [3]float64
}

// Neighbours lists for each point about its count nearest, and the nearest in each quadrant around it. The latter link
// clusters.
func (s *Space) Neighbours(ctx context.Context, count int) (nearest, around [][]int32) {
	w := sweep{Space: s, exact: metrics[s.Metric].exact, axis: s.widestAxis(), sorted: make([]int32, len(s.Points))}
	for i := range w.sorted {
		w.sorted[i] = int32(i)
	}
	slices.SortStableFunc(w.sorted, func(a, b int32) int { return cmp.Compare(s.Points[a][w.axis], s.Points[b][w.axis]) })
	nearest, around = make([][]int32, len(s.Points)), make([][]int32, len(s.Points))
	for rank := 0; rank < len(w.sorted) && ctx.Err() == nil; rank++ {
		point := w.sorted[rank]
		nearest[point], around[point] = w.nearest(rank, count), append(w.quadrants(rank, -1), w.quadrants(rank, 1)...)
	}
	return nearest, around
}

// within tells whether the axis alone leaves the point of another rank nearer than a limit.
func (w *sweep) within(rank, other int, limit float64) bool {
	if other < 0 || other >= len(w.sorted) {
		return false
	}
	own := &w.Points[w.sorted[rank]]
	w.abreast = *own
	w.abreast[w.axis] = w.Points[w.sorted[other]][w.axis]
	return w.exact(own, &w.abreast) < limit
}

func (w *sweep) between(rank, other int) float64 {
	return w.exact(&w.Points[w.sorted[rank]], &w.Points[w.sorted[other]])
}

func (w *sweep) nearest(rank, count int) (found []int32) {
	var distances []float64
	limit := math.Inf(1)
	look := func(other int) bool {
		if !w.within(rank, other, limit) {
			return false
		}
		if distance := w.between(rank, other); distance < limit {
			at, _ := slices.BinarySearch(distances, distance)
			kept := min(len(found), count-1)
			if found, distances = slices.Insert(found[:kept], at, w.sorted[other]), slices.Insert(distances[:kept], at, distance); len(found) == count {
				limit = distances[count-1]
			}
		}
		return true
	}
	for step, below, above := 1, true, true; below || above; step++ {
		below, above = below && look(rank-step), above && look(rank+step)
	}
	return found
}

// quadrants searches the two on one side of the axis.
func (w *sweep) quadrants(rank, direction int) []int32 {
	const farthest = 1000
	found, least := []int32{-1, -1}, [2]float64{math.Inf(1), math.Inf(1)}
	level := w.Points[w.sorted[rank]][1-w.axis]
	for step := 1; step <= farthest && w.within(rank, rank+step*direction, max(least[0], least[1])); step++ {
		other, side := rank+step*direction, 0
		if w.Points[w.sorted[other]][1-w.axis] > level {
			side = 1
		}
		if distance := w.between(rank, other); distance < least[side] {
			found[side], least[side] = w.sorted[other], distance
		}
	}
	return slices.DeleteFunc(found, func(point int32) bool { return point < 0 })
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
