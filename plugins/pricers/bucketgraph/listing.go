package bucketgraph

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
)

// In an enumeration a label has a tally after its usual words.
const (
	// trueCostAt holds a float64. It is infinite once another label has replaced this one.
	trueCostAt = iota
	// signatureAt holds the sum of the keys of the path's terms in the essential sums.
	signatureAt
	// visitedAt starts a bit for each set.
	visitedAt
)

// listing makes a sweep keep every elementary partial path, except those that a truly cheaper one can replace.
type listing struct {
	tallyAt, flagsAt, openAt, extrasAt int
	trueCosts                          []float64
	signatures                         []int64
	// rivals finds the labels of the current sweep by vertex, signature and visited sets.
	rivals     chains
	vertices   []int32
	labelsLeft int
}

func newListing(s *search, request *component.ReduceRequest) *listing {
	g := s.network.graph
	l := &listing{
		tallyAt: s.stride, flagsAt: s.flagsAt, openAt: s.openAt, extrasAt: s.extrasAt, labelsLeft: request.MaxLabels,
		trueCosts: make([]float64, g.Arcs()), signatures: make([]int64, g.Arcs()),
	}
	keys := make([]int64, len(request.Costs))
	for i, sum := range request.Essential {
		for t, variable := range sum.Variables {
			keys[variable] += int64(hashing.Mix(hashing.Mix(uint64(i)) ^ math.Float64bits(sum.Coefficients[t])))
		}
	}
	for _, w := range s.windows {
		l.trueCosts[w.arc] = g.SumOver(w.arc, request.Costs)
		for _, variable := range g.VariablesOf(w.arc) {
			l.signatures[w.arc] += keys[variable]
		}
	}
	return l
}

func trueCost(tally []int64) float64 { return math.Float64frombits(uint64(tally[trueCostAt])) }

func setTrueCost(tally []int64, cost float64) { tally[trueCostAt] = int64(math.Float64bits(cost)) }

func replaced(tally []int64) bool { return math.IsInf(trueCost(tally), 1) }

// tallyKey is the same for tallies that differ in their true cost only.
func tallyKey(tally []int64, seed uint64) uint64 {
	for _, word := range tally[signatureAt:] {
		seed = hashing.Mix(seed ^ uint64(word))
	}
	return seed
}

// add writes the tally of a path that goes on along an arc and visits a set, or None. It fails on a second visit.
func (l *listing) add(to, from []int64, arc, set int32) bool {
	if replaced(from) || (set != model.None && from[visitedAt+set>>6]&(1<<(set&63)) != 0) {
		return false
	}
	copy(to, from)
	setTrueCost(to, trueCost(from)+l.trueCosts[arc])
	to[signatureAt] += l.signatures[arc]
	if set != model.None {
		to[visitedAt+set>>6] |= 1 << (set & 63)
	}
	return true
}

func (l *listing) extend(label, from []int64, step *step) bool {
	return l.add(label[l.tallyAt:], from[l.tallyAt:], step.arc, step.set)
}

// begin starts a sweep, whose label 0 has no rivals.
func (l *listing) begin() {
	l.rivals, l.vertices = chains{}, []int32{model.None}
	l.rivals.add(0)
}

// admit appends a label to a side unless one there can replace it, and marks those that it replaces.
func (l *listing) admit(s *side, vertex int32, label []int64) error {
	tally := label[l.tallyAt:]
	key := tallyKey(tally, hashing.Mix(uint64(vertex)))
	for number := l.rivals.first(key); number >= 0; number = l.rivals.next(number, key) {
		rival := s.label(number)
		if l.vertices[number] != vertex || !slices.Equal(rival[l.tallyAt+signatureAt:], tally[signatureAt:]) {
			continue
		}
		if l.replaces(rival, label) {
			return nil
		}
		if l.replaces(label, rival) {
			setTrueCost(rival[l.tallyAt:], math.Inf(1))
		}
	}
	if l.labelsLeft--; l.labelsLeft < 0 {
		return errSpent
	}
	s.labels, l.vertices = appendWords(s.labels, label), append(l.vertices, vertex)
	l.rivals.add(key)
	return nil
}

func (l *listing) replaces(first, second []int64) bool {
	return trueCost(first[l.tallyAt:]) <= trueCost(second[l.tallyAt:]) && first[mainAt] <= second[mainAt] &&
		isSubset(first[l.flagsAt:l.openAt], second[l.flagsAt:l.openAt]) && slices.Equal(first[l.openAt:l.extrasAt], second[l.openAt:l.extrasAt]) &&
		atMost(first[l.extrasAt:l.tallyAt], second[l.extrasAt:l.tallyAt])
}
