package rank1

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// mostStretches limits the search over which stretches of a path to remember. Beyond it all are.
const mostStretches = 8

// leastMemory returns a small memory under which each of the point's paths keeps its full coefficient.
func (s *separator) leastMemory(cut *model.Rank1Cut, f *finder) []model.Indices {
	memory := make([]model.Indices, len(s.model.Graphs))
	for _, p := range slices.Sorted(slices.Values(f.touch(cut.Sets))) {
		path := f.paths[p].path
		items := &memory[path.Graph].Items
		numerators, stretches := s.stretches(cut, path, *items)
		chosen := cheapestStretches(numerators, stretches, int32(cut.Denominator))
		for i, stretch := range stretches {
			if chosen < 0 || chosen>>i&1 == 1 {
				*items = append(*items, stretch...)
			}
		}
	}
	for g := range memory {
		slices.Sort(memory[g].Items)
		memory[g].Items = slices.Compact(memory[g].Items)
	}
	return memory
}

// stretches returns the numerators that a path meets, and between each two what the memory lacks to link them.
func (s *separator) stretches(cut *model.Rank1Cut, path model.Path, known []int32) (numerators []int32, stretches [][]int32) {
	g := &s.model.Graphs[path.Graph]
	onArcs := len(g.ArcSet) > 0
	var lacking []int32
	need := func(item int32) {
		if len(numerators) > 0 && !slices.Contains(known, item) {
			lacking = append(lacking, item)
		}
	}
	for _, arc := range path.Arcs {
		member := slices.Index(cut.Sets, g.SetEntered(arc))
		if cut.Kind == model.ArcMemory && (member < 0 || !onArcs) {
			// With the reverse arc too, the pricer can go on using the graph's symmetry.
			if need(arc); s.mirrors[path.Graph] != nil {
				need(s.mirrors[path.Graph][arc])
			}
		}
		if member >= 0 {
			if len(numerators) > 0 {
				stretches, lacking = append(stretches, lacking), nil
			}
			numerators = append(numerators, cut.Numerators[member])
		}
		if cut.Kind == model.VertexMemory && (member < 0 || onArcs) {
			need(g.Head[arc])
		}
	}
	return numerators, stretches
}

// cheapestStretches returns as bits the stretches that give the full coefficient with the fewest new items, or -1
// for all.
func cheapestStretches(numerators []int32, stretches [][]int32, denominator int32) int {
	if len(stretches) > mostStretches {
		return -1
	}
	coefficient := func(chosen int) (whole int32) {
		sum := int32(0)
		for i, numerator := range numerators {
			if sum += numerator; chosen>>i&1 == 0 {
				whole, sum = whole+sum/denominator, 0
			}
		}
		return whole
	}
	all := 1<<len(stretches) - 1
	best, fewest, full := all, math.MaxInt, coefficient(all)
	for chosen := 0; chosen <= all; chosen++ {
		items := 0
		for i, stretch := range stretches {
			items += len(stretch) * (chosen >> i & 1)
		}
		if items < fewest && coefficient(chosen) == full {
			best, fewest = chosen, items
		}
	}
	return best
}
