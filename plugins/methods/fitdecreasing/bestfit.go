package fitdecreasing

import (
	"slices"

	"github.com/cutprice/cutprice/internal/binning"
)

// bestFit puts each item in turn into the fullest bin that has room. It returns nil if that would take long.
func (s *search) bestFit() (bins [][]int) {
	const mostScans = 20_000_000
	if len(s.weights)*len(s.bins) > mostScans {
		return nil
	}
	var rooms [][]int64
	var fills []float64
	for item, weight := range s.weights {
		best := -1
		for b, room := range rooms {
			if (best < 0 || fills[b] > fills[best]) && binning.Fits(weight, room) {
				best = b
			}
		}
		if best < 0 {
			best, bins, rooms, fills = len(bins), append(bins, nil), append(rooms, slices.Clone(s.capacity)), append(fills, 0)
		}
		binning.Add(rooms[best], -1, weight)
		bins[best], fills[best] = append(bins[best], item), fills[best]+s.kinds[s.kindOf[item]].size
		s.ticks += int64(len(rooms) / 4)
	}
	return bins
}
