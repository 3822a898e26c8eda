package bucketgraph

import (
	"math/bits"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// ngSets holds a label's ng-memory in one word. Each set has a bit, and sets that no vertex remembers together may
// share one.
type ngSets struct {
	bit []int64
	// at lists the sets that each vertex remembers, its own among them.
	at [][]int32
	// bitsAt has their bits.
	bitsAt []int64
}

func newNgSets(n *network, neighbourhoods []model.Indices) ngSets {
	holders := make([][]int32, n.sets)
	for v := range int32(n.graph.Vertices) {
		var sets []int32
		if int(v) < len(neighbourhoods) {
			sets = neighbourhoods[v].Items
		}
		for _, set := range sets {
			holders[set] = append(holders[set], v)
		}
		if own := n.graph.SetAt(v); own != model.None && !slices.Contains(sets, own) {
			holders[own] = append(holders[own], v)
		}
	}
	ng := ngSets{bit: make([]int64, n.sets), at: make([][]int32, n.vertices)}
	taken := make([]int64, n.vertices)
	for set, vertices := range holders {
		var clashes int64
		for _, v := range vertices {
			clashes |= taken[v]
		}
		ng.bit[set] = 1 << (set % 64)
		if clashes != -1 {
			ng.bit[set] = 1 << lowestBit(^clashes)
		}
		// Where no bit is free the set is forgotten, which only relaxes the search.
		for _, v := range vertices {
			if taken[v]&ng.bit[set] == 0 {
				taken[v] |= ng.bit[set]
				ng.at[v] = append(ng.at[v], int32(set))
			}
		}
	}
	ng.bitsAt = taken
	return ng
}

// bitAt returns a set's bit if the vertex remembers the set, and zero if not.
func (ng *ngSets) bitAt(vertex, set int32) int64 {
	if slices.Contains(ng.at[vertex], set) {
		return ng.bit[set]
	}
	return 0
}

// mark fills in the ng masks of the steps that leave a vertex. The scratch has a zero for each set.
func (ng *ngSets) mark(from int32, steps []step, scratch []int64) {
	for _, set := range ng.at[from] {
		scratch[set] = ng.bit[set]
	}
	for i := range steps {
		s := &steps[i]
		for _, set := range ng.at[s.to] {
			s.keep |= scratch[set]
		}
		if s.set != model.None {
			s.forbid, s.add = scratch[s.set], ng.bitAt(s.to, s.set)
		}
	}
	for _, set := range ng.at[from] {
		scratch[set] = 0
	}
}

func lowestBit(word int64) int { return bits.TrailingZeros64(uint64(word)) & 63 }

func countBits(word int64) int { return bits.OnesCount64(uint64(word)) }
