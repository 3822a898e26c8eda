package bucketgraph

import (
	"slices"
)

// front holds copies of a vertex's labels side by side in the order of their costs, for dominance checks.
type front struct {
	labels []int64
}

func (f *front) clear() { f.labels = f.labels[:0] }

// merge adds labels that are sorted by cost.
func (f *front) merge(labels []int64, stride int) {
	old := len(f.labels)
	f.labels = slices.Grow(f.labels, len(labels))[:old+len(labels)]
	for added := len(labels); added > 0; added -= stride {
		label, end := labels[added-stride:added], old
		for old > 0 && f.labels[old-stride+costAt] > label[costAt] {
			old -= stride
		}
		copy(f.labels[old+added:], f.labels[old:end])
		copy(f.labels[old+added-stride:], label)
	}
}

// dominated tells whether one of some labels, sorted by cost, does at least as well as label on every completion.
// Unless it is careful, it looks at costs and resources only.
func (s *search) dominated(label, others []int64) bool {
	stride, flagsAt, extrasAt := s.stride, s.flagsAt, s.extrasAt
	cost, main, forgotten, exact := label[costAt], label[mainAt], s.live&^label[ngAt], s.careful
	if !exact {
		forgotten = 0
	}
	at, found := 0, false
	for ; at < len(others) && !found; at += stride {
		other := others[at : at+stride]
		slack := cost - other[costAt]
		if slack < 0 {
			break
		}
		found = other[ngAt]&forgotten == 0 && other[mainAt] <= main && s.bitsAllow(other[flagsAt:], label[flagsAt:]) && atMost(other[extrasAt:], label[extrasAt:]) &&
			(!exact || s.table.covers(slack, other[cutsAt:flagsAt], label[cutsAt:flagsAt]))
	}
	s.meter.spend(at/stride, ticksPerCheck)
	return found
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

func atMost(first, second []int64) bool {
	for i, value := range first {
		if value > second[i] {
			return false
		}
	}
	return true
}
