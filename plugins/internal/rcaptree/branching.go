package rcaptree

import (
	"math"

	"github.com/cutprice/cutprice/internal/assignment"
)

// branching is the state of the choice of an arc.
type branching struct {
	candidates []candidate
	// history has an entry for each arc, once the rule has asked for one.
	history []appearances
}

// candidate is an arc that is not fixed, on an infeasible path or cycle of some length.
type candidate struct{ arc, length int32 }

// appearances sums up the relaxations that have chosen an arc.
type appearances struct{ total, count float64 }

// chooseArc returns None if the assignment is feasible, or if one of its violations is fixed altogether.
func (t *Tree) chooseArc() (arc int32, feasible bool) {
	g, b := t.graph, &t.branching
	b.candidates = b.candidates[:0]
	t.ticks += 6 * int64(g.Nodes())
	curable := g.Violations(t.solver.Chosen(), func(arcs []int32) bool {
		known := len(b.candidates)
		for _, arc := range arcs {
			if len(t.solver.Out(g.Tail[arc])) > 1 {
				b.candidates = append(b.candidates, candidate{arc, int32(len(arcs))})
			}
		}
		return len(b.candidates) > known
	})
	if !curable || len(b.candidates) == 0 {
		return assignment.None, curable
	}
	t.remember()
	best := b.candidates
	for _, p := range t.options.Rule {
		if len(best) > 1 {
			best = t.keepBest(best, p)
		}
	}
	return best[0].arc, false
}

func (t *Tree) remember() {
	b := &t.branching
	if !t.options.Rule.has(averageObjective) {
		return
	}
	if b.history == nil {
		b.history = make([]appearances, t.graph.Arcs())
	}
	for _, arc := range t.solver.Chosen() {
		b.history[arc].total += float64(t.solver.Value())
		b.history[arc].count++
	}
}

// keepBest filters candidates in place. On a large graph it may run out of work, and drop those that it has not seen.
func (t *Tree) keepBest(candidates []candidate, p preference) []candidate {
	kept, best, end := candidates[:0], math.Inf(-1), t.Ticks()+sliceWork*assignment.TicksPerWork
	for _, c := range candidates {
		var score float64
		if p.maximize {
			score = t.score(c, p.criterion, best)
		} else {
			score = -t.score(c, p.criterion, math.Inf(-1))
		}
		if score > best {
			kept, best = kept[:0], score
		}
		if score == best {
			kept = append(kept, c)
		}
		if t.Ticks() > end {
			break
		}
	}
	return kept
}

// score may return any value below toBeat in place of a lesser one.
func (t *Tree) score(c candidate, by criterion, toBeat float64) float64 {
	switch by {
	case localBound:
		return t.cheapestExchange(c.arc, toBeat)
	case averageObjective:
		return t.branching.history[c.arc].total / t.branching.history[c.arc].count
	case pathLength:
		return float64(c.length)
	}
	mark := t.solver.Mark()
	defer t.solver.Restore(mark)
	if t.decide(c.arc, false); t.solver.Advance(t.limit, sliceWork) == assignment.Exceeded {
		return float64(assignment.Unlimited)
	}
	return float64(t.solver.Value())
}

// cheapestExchange is what it costs to get rid of an arc by a parallel one, or by swapping heads with another tail.
func (t *Tree) cheapestExchange(arc int32, toBeat float64) float64 {
	g, s := t.graph, t.solver
	tail, head := g.Tail[arc], g.Head[arc]
	least := assignment.Unlimited
	for _, entering := range s.Out(tail) {
		t.ticks += 3
		first := s.Reduced(tail, entering)
		if first >= least || entering.ID == arc {
			continue
		}
		switch other := s.Entering(entering.Head); {
		case other == tail:
			least = first
		case !t.orbits.same(head, entering.Head) && !t.orbits.same(tail, other):
			t.ticks += 4
			for _, closing := range g.Between(other, head) {
				if s.Has(closing) {
					least = min(least, first+s.Reduced(other, s.Entry(closing)))
				}
			}
		}
		if float64(least) < toBeat {
			break
		}
	}
	return float64(least)
}
