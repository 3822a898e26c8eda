package bucketgraph

import (
	"math/bits"
	"slices"
)

// candidate is a new label that awaits comparison with the others of its bucket.
type candidate struct {
	cost int64
	at   int
}

// sortCandidates orders them by cost. Plain numbers sort much faster than pairs, so a long list is first sorted by
// keys that hold the leading bits of a cost and a position.
func (s *search) sortCandidates() {
	const short = 12
	if len(s.order) > short {
		least, most := s.order[0].cost, s.order[0].cost
		for _, c := range s.order {
			least, most = min(least, c.cost), max(most, c.cost)
		}
		room := bits.Len(uint(len(s.order)))
		dropped := max(0, bits.Len64(uint64(most-least))+room-64)
		s.keys = s.keys[:0]
		for i, c := range s.order {
			s.keys = append(s.keys, uint64(c.cost-least)>>dropped<<room|uint64(i))
		}
		slices.Sort(s.keys)
		s.order, s.unsorted = s.unsorted[:0], s.order
		for _, key := range s.keys {
			s.order = append(s.order, s.unsorted[key&(1<<room-1)])
		}
	}
	for i, c := range s.order {
		for ; i > 0 && s.order[i-1].cost > c.cost; i-- {
			s.order[i] = s.order[i-1]
		}
		s.order[i] = c
	}
}
