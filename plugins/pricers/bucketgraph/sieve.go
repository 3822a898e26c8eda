package bucketgraph

import "math/bits"

// A sketch is what a sieve knows of a label: its cost in the cut table's units, its main resource, its ng-memory, and a
// byte for each group of cuts with the penalties of those that have a remainder. What one label's bytes exceed
// another's by is at most what it must be cheaper by to dominate.
type sketch [sketchWords]int64

const (
	groupsAt    = 3
	sketchWords = 6
	// sieveLanes is how many sketches are compared at a time.
	sieveLanes = 4
	// fewestSievedCuts is the number of cuts with a penalty from which sketches repay their making.
	fewestSievedCuts = 20
)

// sift returns the place of the first sketch, from some place on, that may dominate the given one, whose ng-word has the
// bits that it lacks. If there is none, it returns the complement of the place where the costs got too high.
// It is nil without vector instructions, and fronts then serve in place of sieves.
var sift func(words []int64, room, from int, s *sketch) int

// sumGroups writes a sketch's groups. The place of a bit in the state decides its group, and units has its weight.
// It is nil where sift is.
var sumGroups func(s *sketch, state []int64, units []uint8)

// sieve takes the place of a front where there are many cuts. Nearly all labels that fail to dominate fail on the sketches.
type sieve struct {
	// words has a row of room entries for each word of the sketches, and one for the labels' places. The entries are sorted by
	// cost, and count of them are followed by sieveLanes of no use.
	words       []int64
	room, count int
	labels      []int64
}

func (v *sieve) clear() { v.count, v.labels = 0, v.labels[:0] }

// reserve makes room for more entries.
func (v *sieve) reserve(more int) {
	if needed := v.count + more + sieveLanes; needed > v.room {
		// With rows an odd number of cache lines long, they do not compete for the same sets of the cache.
		room := (2*needed)&^7 | 8
		words := make([]int64, (sketchWords+1)*room)
		for row := range sketchWords + 1 {
			copy(words[row*room:], v.words[row*v.room:][:v.count])
		}
		v.words, v.room = words, room
	}
}

func (v *sieve) seal() {
	for i := range sieveLanes {
		v.words[v.count+i] = 2 * unreachable
	}
}

// push adds a label that costs no less than the others.
func (v *sieve) push(label []int64, s *sketch) {
	v.reserve(1)
	for row, word := range s {
		v.words[row*v.room+v.count] = word
	}
	v.words[sketchWords*v.room+v.count] = int64(len(v.labels))
	v.labels, v.count = append(v.labels, label...), v.count+1
	v.seal()
}

// merge adds the labels of another sieve.
func (v *sieve) merge(other *sieve) {
	v.reserve(other.count)
	old, offset := v.count, int64(len(v.labels))
	for added := other.count; added > 0; added-- {
		end := old
		for old > 0 && v.words[old-1] > other.words[added-1] {
			old--
		}
		for row := range sketchWords + 1 {
			words := v.words[row*v.room:]
			if end > old {
				copy(words[old+added:], words[old:end])
			}
			words[old+added-1] = other.words[row*other.room+added-1]
		}
		v.words[sketchWords*v.room+old+added-1] += offset
	}
	v.labels, v.count = append(v.labels, other.labels...), v.count+other.count
	v.seal()
}

// weighGroups gives each field its penalty in units, such that all but the dearest tenth leave room in a byte.
func (t *cutTable) weighGroups() {
	const typicalBits = 6
	t.unit = max(0, bits.Len64(uint64(t.placed[len(t.placed)/10].penalty))-typicalBits)
	t.units = zeroed(t.units, len(t.fields))
	for _, p := range t.placed {
		t.units[p.bit] = uint8(min(p.penalty>>t.unit, 255))
	}
}

func (s *search) drawSketch(drawn *sketch, label []int64) {
	drawn[costAt], drawn[mainAt], drawn[ngAt] = label[costAt]>>s.table.unit, label[mainAt], label[ngAt]
	sumGroups(drawn, label[cutsAt:s.flagsAt], s.table.units)
}

// dominatedIn is dominated for the labels of a sieve. It leaves the label's sketch on the desk.
func (s *search) dominatedIn(v *sieve, label []int64) (found bool) {
	s.drawSketch(&s.sketch, label)
	s.asked = s.sketch
	s.asked[ngAt] = s.live &^ label[ngAt]
	at, passed := 0, 0
	for ; v.count > 0 && !found; at, passed = at+1, passed+1 {
		if at = sift(v.words, v.room, at, &s.asked); at < 0 {
			at = ^at
			break
		}
		other := v.labels[v.words[sketchWords*v.room+at]:][:s.stride]
		found = other[costAt] <= label[costAt] && atMost(other[s.extrasAt:], label[s.extrasAt:]) &&
			s.table.covers(label[costAt]-other[costAt], other[cutsAt:s.flagsAt], label[cutsAt:s.flagsAt])
	}
	s.meter.spend(at/3+ticksPerExtension*(2+passed), 1)
	return found
}
