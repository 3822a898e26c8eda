package bucketgraph

import (
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// enumerate lists the elementary paths within the gap. It follows eliminate, whose labels tell which partial paths
// can be completed, and runs on the windows that it returned.
func (s *search) enumerate(request *component.ReduceRequest, windows []window, paths *component.PathList) error {
	defer s.setWindows(s.windows)
	defer func() { s.sweep = sweep{} }()
	s.setWindows(windows)
	s.openCourses(0)
	l, bound := newListing(s, request), s.bound
	tallyWords := visitedAt + (s.network.sets+63)/64
	list := func(c *course, to int64, against *side) (*side, error) {
		halves := &side{}
		s.begin(halves, c, s.stride+tallyWords)
		l.begin()
		return halves, s.run(sweep{side: halves, to: to, against: against, bound: bound, listing: l})
	}
	forward, err := list(s.ahead, s.half, s.opposite)
	backward := forward
	if err == nil && !s.symmetric {
		backward, err = list(s.back, s.network.main.limit-s.half-1, &s.forward)
	}
	if err != nil {
		return err
	}
	found := roster{words: tallyWords, most: request.MaxPaths}
	if err := s.pairUp(l, forward, backward, bound, &found); err != nil {
		return err
	}
	for _, j := range found.joints {
		s.arcs = s.appendPath(s.arcs[:0], forward, backward, j)
		paths.Append(model.Path{Graph: s.graph, Arcs: s.arcs})
	}
	return nil
}

// pairUp joins the halves that visit no set in common.
func (s *search) pairUp(l *listing, forward, backward *side, bound int64, found *roster) error {
	first, whole := make([]int64, found.words), make([]int64, found.words)
	return s.crossings(forward, backward, &bound, func(number int32, step *step) error {
		set := int32(model.None)
		if s.network.setsOnArcs {
			set = step.set
		}
		if !l.add(first, forward.label(number)[l.tallyAt:], step.arc, set) {
			return nil
		}
		s.meet(backward, step.to, bound, func(other int32, _ int64) int64 {
			if combine(whole, first, backward.label(other)[l.tallyAt:]) {
				s.meter.spend(1, ticksPerLabel)
				found.offer(whole, joint{forward: number, arc: step.arc, backward: other})
			}
			return bound
		})
		if len(found.joints) > found.most {
			return errSpent
		}
		return s.meter.check()
	})
}

// combine writes the tally of two halves, and tells whether they make an elementary path.
func combine(whole, first, second []int64) bool {
	for w := visitedAt; w < len(whole); w++ {
		if first[w]&second[w] != 0 {
			return false
		}
		whole[w] = first[w] | second[w]
	}
	whole[signatureAt] = first[signatureAt] + second[signatureAt]
	setTrueCost(whole, trueCost(first)+trueCost(second))
	return !replaced(whole)
}

// roster keeps a cheapest path for each signature and group of visited sets.
type roster struct {
	words, most int
	joints      []joint
	tallies     []int64
	index       chains
}

func (r *roster) offer(tally []int64, j joint) {
	key := tallyKey(tally, 0)
	for number := r.index.first(key); number >= 0; number = r.index.next(number, key) {
		if known := r.tallies[int(number)*r.words:][:r.words]; slices.Equal(known[signatureAt:], tally[signatureAt:]) {
			if trueCost(tally) < trueCost(known) {
				known[trueCostAt], r.joints[number] = tally[trueCostAt], j
			}
			return
		}
	}
	r.joints, r.tallies = append(r.joints, j), appendWords(r.tallies, tally)
	r.index.add(key)
}
