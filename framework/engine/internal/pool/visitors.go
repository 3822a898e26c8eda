package pool

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// visitors lists for each set the paths that visit it, of a range of a pool's paths and numbered from its start.
type visitors [][]int32

func (v visitors) list(p *Pool, first, end int) {
	for set := range v {
		v[set] = v[set][:0]
	}
	for i := first; i < end; i++ {
		path := p.Paths.At(i)
		graph := &p.model.Graphs[path.Graph]
		for _, arc := range path.Arcs {
			if set := graph.SetEntered(arc); set != model.None {
				v[set] = append(v[set], int32(i-first))
			}
		}
	}
}

// members lists each path as often as its coefficient in a cut says, in the memory of an old list, and counts the visits
// to the cut's sets. Remainders has room for each path.
func (v visitors) members(old []int32, cut *model.Rank1Cut, remainders []uint8) (members []int32, visits int) {
	for _, set := range cut.Sets {
		visits += len(v[set])
	}
	clear(remainders)
	members = slices.Grow(old[:0], visits)[:visits]
	count, denominator := 0, int32(cut.Denominator)
	for t, set := range cut.Sets {
		for _, i := range v[set] {
			// No branch: whether the sum reaches the denominator cannot be predicted.
			over := int32(remainders[i]) + cut.Numerators[t] - denominator
			short := over >> 31
			remainders[i], members[count] = uint8(over+denominator&short), i
			count += int(1 + short)
		}
	}
	return members[:count], visits
}
