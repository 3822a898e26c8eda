package knapsack

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
)

const (
	unreachable = math.MaxInt64
	// forwardWidth limits the lists of the forward pass, which only adds variety.
	forwardWidth = 256
	// From largeCapacity on, the lists are long enough to be worth a first try for very good paths alone.
	largeCapacity = 8192
)

// joint is a path: two trails and the arc between them, if any.
type joint struct {
	cost                   int64
	forward, arc, backward int32
}

type search struct {
	program
	lists
	sack       *sack
	relaxation relaxation
	meter      meter
	// completions[i] lists the ways to make the steps from i on.
	completions [][]label
	beginnings  []label
	// joints are the paths of negative reduced cost that were found, the best first.
	joints []joint
}

// solve finds a best path if that has a negative reduced cost, and if more are wanted the best through other arcs.
func (s *search) solve(k *sack, graphPrice float64, prices *component.Prices, wanted int) {
	s.sack, s.joints = k, s.joints[:0]
	s.meter.add(3 * len(k.moves))
	if !s.prepare(k, graphPrice, prices) {
		return
	}
	for _, limit := range s.limits() {
		if s.findJoints(limit, wanted > 1); len(s.joints) == 0 {
			continue
		}
		// A limit just above the best path leaves too few others, and column generation would crawl.
		if looser := s.joints[0].cost / 2; wanted > 1 && looser > limit {
			s.findJoints(looser, true)
		}
		return
	}
}

// findJoints finds paths that cost less than limit, a best one among them.
func (s *search) findJoints(limit int64, varied bool) {
	s.joints = s.joints[:0]
	whole := s.labelBackward(limit)
	if len(whole) == 0 || whole[len(whole)-1].cost >= limit {
		return
	}
	best := whole[len(whole)-1]
	if s.joints = append(s.joints, joint{cost: best.cost, arc: model.None, backward: best.trail}); varied {
		s.labelForward(limit)
	}
	slices.SortStableFunc(s.joints, func(a, b joint) int { return cmp.Compare(a.cost, b.cost) })
}

// limits returns the reduced costs to look below, in turn. The last is zero.
func (s *search) limits() []int64 {
	if s.capacity < largeCapacity {
		return []int64{0}
	}
	s.relaxation.reset(s.steps)
	all := s.relaxation.fill()
	least := min(0, s.base-int64(all.savings(float64(s.capacity))))
	return []int64{least - least/8, least / 2, 0}
}

// labelBackward returns whole paths. They include a best one if that costs less than limit.
func (s *search) labelBackward(limit int64) []label {
	for len(s.completions) <= len(s.steps) {
		s.completions = append(s.completions, nil)
	}
	s.links = append(s.links[:0], link{})
	s.relaxation.reset(s.steps)
	labels := s.keep(s.completions[len(s.steps)], []label{{cost: s.base}})
	s.completions[len(s.steps)] = labels
	for i, step := range slices.Backward(s.steps) {
		if len(labels) == 0 || s.meter.spent() {
			return nil
		}
		s.relaxation.remove(i)
		labels = s.keep(s.completions[i], s.promising(s.extend(labels, step.options, true), limit))
		s.completions[i] = labels
	}
	return labels
}

// promising drops the labels that the relaxation cannot bring below limit.
func (s *search) promising(labels []label, limit int64) []label {
	rest, start := s.relaxation.fill(), len(labels)
	for _, l := range slices.Backward(labels) {
		if float64(l.cost-limit) < rest.savings(float64(s.capacity-l.level)) {
			start--
			labels[start] = l
		}
	}
	s.meter.add(len(labels) + len(s.relaxation.items) - len(rest.items))
	return labels[start:]
}

// labelForward adds for each option the best path through it that costs less than limit.
func (s *search) labelForward(limit int64) {
	s.beginnings = append(s.beginnings[:0], label{})
	for i, step := range s.steps {
		for _, o := range step.options {
			if j := s.bestThrough(o, s.completions[i+1]); j.cost < limit {
				s.joints = append(s.joints, j)
			}
		}
		s.beginnings = s.keep(s.beginnings, s.completable(s.extend(s.beginnings, step.options, false), s.completions[i+1], limit))
	}
}

func (s *search) bestThrough(o option, completions []label) joint {
	best := joint{cost: unreachable}
	s.meter.add(2 * len(s.beginnings))
	for _, l := range s.beginnings {
		level := max(l.level+o.use, o.lower)
		if completions = within(completions, s.capacity-level); level > o.upper || len(completions) == 0 {
			break
		}
		if rest := completions[len(completions)-1]; l.cost+o.cost+rest.cost < best.cost {
			best = joint{cost: l.cost + o.cost + rest.cost, forward: l.trail, arc: o.arc, backward: rest.trail}
		}
	}
	return best
}

// completable drops the labels that no completion brings below limit. Of too many it keeps the best of each run.
func (s *search) completable(labels, completions []label, limit int64) []label {
	s.meter.add(2 * len(labels))
	kept := labels[:0]
	for run := range slices.Chunk(labels, 1+len(labels)/forwardWidth) {
		best, least := label{}, limit
		for _, l := range run {
			if completions = within(completions, s.capacity-l.level); len(completions) == 0 {
				break
			}
			if cost := l.cost + completions[len(completions)-1].cost; cost < least {
				best, least = l, cost
			}
		}
		if least < limit {
			kept = append(kept, best)
		}
	}
	return kept
}

// bound is at most zero and at most the reduced cost of any path.
func (s *search) bound() float64 {
	if len(s.joints) == 0 {
		return 0
	}
	return s.unscaled(s.joints[0].cost)
}

// visit calls a function with each arc that a path's trails record.
func (s *search) visit(j joint, take func(arc int32)) {
	if j.arc != model.None {
		take(j.arc)
	}
	for _, trail := range [2]int32{j.forward, j.backward} {
		for ; trail != 0; trail = s.links[trail].previous {
			s.meter.add(1)
			take(s.links[trail].arc)
		}
	}
}

// key is the same for joints that make the same path.
func (s *search) key(j joint) (key uint64) {
	s.visit(j, func(arc int32) {
		if arc != s.usual[s.sack.stageOf[arc]] {
			key += hashing.Mix(uint64(arc) + 1)
		}
	})
	return key
}

func (s *search) arcsOf(j joint) []int32 {
	arcs := slices.Clone(s.usual)
	s.meter.add(20 + len(arcs)/4)
	s.visit(j, func(arc int32) { arcs[s.sack.stageOf[arc]] = arc })
	return arcs
}
