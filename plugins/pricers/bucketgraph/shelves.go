package bucketgraph

import (
	"slices"

	"github.com/cutprice/cutprice/internal/hashing"
)

// shelves takes the place of the stations' fronts where labels have flags or requests. Few labels of a vertex have
// bits that allow them to dominate a given one, so those with the same bits share a front.
type shelves struct {
	all   []shelf
	index chains
}

type shelf struct {
	vertex int32
	bits   []int64
	front  front
	// rivals lists the shelves whose labels may dominate this one's, among the first seen of its vertex.
	rivals []int32
	seen   int
}

func (h *shelves) clear() {
	h.all = h.all[:0]
	h.index.clear()
}

// shelfOf returns the number of a label's shelf, which is made if it is new.
func (s *search) shelfOf(side *side, vertex int32, label []int64) int32 {
	h, bits, key := &side.shelves, label[s.flagsAt:s.extrasAt], hashing.Mix(uint64(vertex))
	for _, word := range bits {
		key = hashing.Mix(key ^ uint64(word))
	}
	s.meter.spend(3, ticksPerExtension)
	for number := h.index.first(key); number >= 0; number = h.index.next(number, key) {
		if h.all[number].vertex == vertex && slices.Equal(h.all[number].bits, bits) {
			return number
		}
	}
	number := int32(len(h.all))
	h.all = slices.Grow(h.all, 1)[:number+1]
	made := &h.all[number]
	made.vertex, made.bits, made.rivals, made.seen = vertex, append(made.bits[:0], bits...), append(made.rivals[:0], number), 0
	made.front.clear()
	h.index.add(key)
	return number
}

// shelve lets a label dominate later ones.
func (s *search) shelve(side *side, vertex int32, label []int64) {
	number := s.shelfOf(side, vertex, label)
	own := &side.shelves.all[number]
	if st := &side.stations[vertex]; len(own.front.labels) == 0 && !s.allStrict {
		st.shelves, st.folds = append(st.shelves, number), append(st.folds, folded(own.bits))
	}
	own.front.merge(label, side.stride)
}

// dominatedOnShelves is dominated for the labels of a vertex that have been shelved.
func (s *search) dominatedOnShelves(side *side, vertex int32, label []int64) bool {
	number := s.shelfOf(side, vertex, label)
	all, st := side.shelves.all, &side.stations[vertex]
	own := &all[number]
	for i := 0; i < len(own.rivals) || s.findRival(all, st, number); i++ {
		rival := own.rivals[i]
		s.meter.spend(1, ticksPerVisit)
		if labels := all[rival].front.labels; len(labels) > 0 && labels[costAt] <= label[costAt] && s.dominated(label, labels) {
			// A shelf that has dominated once is likely to do so again.
			own.rivals[i], own.rivals[i/2] = own.rivals[i/2], rival
			return true
		}
	}
	return false
}

// findRival looks on through the shelves of a station until it has added one to the rivals of a shelf.
func (s *search) findRival(all []shelf, st *station, number int32) bool {
	own := &all[number]
	lacking, first := ^folded(own.bits), own.seen
	own.seen = len(st.shelves)
	for i, bits := range st.folds[first:] {
		if bits&lacking != 0 {
			continue
		}
		if rival := st.shelves[first+i]; rival != number && s.bitsAllow(all[rival].bits, own.bits) {
			own.rivals, own.seen = append(own.rivals, rival), first+i+1
			s.meter.spend(i/2+ticksPerExtension, 1)
			return true
		}
	}
	s.meter.spend((own.seen-first)/2, 1)
	return false
}

// folded lays words over each other. That of a subset is a subset.
func folded(words []int64) (fold int64) {
	for _, word := range words {
		fold |= word
	}
	return fold
}

// bitsAllow tells whether the first flags and requests are among the second, and lack none that is strict.
func (s *search) bitsAllow(first, second []int64) bool {
	for w, strict := range s.strict {
		if (first[w]^second[w])&(first[w]|strict) != 0 {
			return false
		}
	}
	return true
}
