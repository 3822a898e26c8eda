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
	// passing stands in for the shelf of bits that no label has kept. Most candidates have such bits.
	passing shelf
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

// shelfOf returns the number of a label's shelf, or -1, and the key that finds it.
func (s *search) shelfOf(h *shelves, vertex int32, bits []int64) (number int32, key uint64) {
	key = hashing.Mix(uint64(vertex))
	for _, word := range bits {
		key = hashing.Mix(key ^ uint64(word))
	}
	s.meter.spend(3, ticksPerExtension)
	number = h.index.first(key)
	for number >= 0 && (h.all[number].vertex != vertex || !slices.Equal(h.all[number].bits, bits)) {
		number = h.index.next(number, key)
	}
	return number, key
}

func (h *shelf) reset(vertex int32, bits []int64) {
	h.vertex, h.bits, h.rivals, h.seen = vertex, append(h.bits[:0], bits...), h.rivals[:0], 0
	h.front.clear()
}

// shelve lets a label dominate later ones.
func (s *search) shelve(side *side, vertex int32, label []int64) {
	h, bits := &side.shelves, label[s.flagsAt:s.extrasAt]
	number, key := s.shelfOf(h, vertex, bits)
	if number < 0 {
		number = int32(len(h.all))
		h.all = slices.Grow(h.all, 1)[:number+1]
		h.all[number].reset(vertex, bits)
		h.all[number].rivals = append(h.all[number].rivals, number)
		h.index.add(key)
		if st := &side.stations[vertex]; !s.allStrict {
			st.shelves, st.folds = append(st.shelves, number), append(st.folds, folded(bits))
		}
	}
	h.all[number].front.merge(label, side.stride)
}

// dominatedOnShelves is dominated for the labels of a vertex that have been shelved.
func (s *search) dominatedOnShelves(side *side, vertex int32, label []int64) bool {
	all, st, bits := side.shelves.all, &side.stations[vertex], label[s.flagsAt:s.extrasAt]
	own := &side.shelves.passing
	if number, _ := s.shelfOf(&side.shelves, vertex, bits); number >= 0 {
		own = &all[number]
	} else {
		own.reset(vertex, bits)
	}
	for i := 0; i < len(own.rivals) || s.findRival(all, st, own); i++ {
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
func (s *search) findRival(all []shelf, st *station, own *shelf) bool {
	lacking, first := ^folded(own.bits), own.seen
	own.seen = len(st.shelves)
	for i, bits := range st.folds[first:] {
		if bits&lacking != 0 {
			continue
		}
		if rival := st.shelves[first+i]; &all[rival] != own && s.bitsAllow(all[rival].bits, own.bits) {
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
