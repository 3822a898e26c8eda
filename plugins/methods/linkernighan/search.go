package linkernighan

import (
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// search kicks a tour and repairs it by chains, again and again, and takes back each kick that leaves it longer.
type search struct {
	chain
	random *rand.Rand
	// waiting holds the nodes at which a chain may still start.
	waiting   []int32
	isWaiting []bool
	// total is the tour's length. The journal leads back to one of length settled, if kicked is set.
	total, settled float64
	kicked         bool
	// idleKicks counts those since the last that paid.
	idleKicks int
	// heat is the mean loss that is not taken back. It falls to zero by cooling a kick.
	heat, cooling float64
}

// start begins a run from a tour.
func (s *search) start(order []int) {
	s.set(order)
	s.total, s.idleKicks, s.heat = s.lengthOf(order), 0, 0
	s.noise, s.ticks = tolerance.Summation*s.total, s.ticks+int64(10*len(order))
	if len(order) < 3 {
		return
	}
	for _, node := range s.random.Perm(len(order)) {
		s.wake(int32(node))
	}
}

func (s *search) wake(nodes ...int32) {
	for _, node := range nodes {
		if !s.isWaiting[node] {
			s.isWaiting[node], s.waiting = true, append(s.waiting, node)
		}
	}
}

// descend tries the chains of one waiting node.
func (s *search) descend() {
	node := s.waiting[0]
	s.waiting, s.isWaiting[node] = s.waiting[1:], false
	for range 2 {
		if gain := s.improve(node); gain > 0 {
			s.total -= gain
			s.wake(s.touched...)
		}
		s.mirror()
	}
	if s.ticks += 4; !s.kicked {
		s.journal = s.journal[:0]
	}
}

// trial kicks the tour and repairs it.
func (s *search) trial() {
	s.settled, s.kicked, s.journal = s.total, true, s.journal[:0]
	for s.kick(); len(s.waiting) > 0; {
		s.descend()
	}
	s.heat = max(0, s.heat-s.cooling)
	if s.idleKicks++; s.total < s.settled-s.noise || s.heat > 0 {
		s.idleKicks = 0
	}
	if s.total > s.settled+s.heat*s.random.ExpFloat64() {
		s.undo(0)
		s.total = s.settled
	}
	s.kicked = false
}

// kick is a double bridge: it cuts four edges that a random walk meets, and puts three paths in the opposite order.
func (s *search) kick() {
	const attempts, longestWalk = 12, 12
	var cuts []int32
	at, walk := s.random.Int32N(int32(s.Nodes)), 1+s.random.IntN(longestWalk)
	for range attempts {
		if !slices.Contains(cuts, at) && !s.isFixed(at, s.next(at)) && len(cuts) < 4 {
			cuts = append(cuts, at)
		}
		for step := 0; step < walk && len(cuts) < 4; step++ {
			if near := s.outOf[at]; len(near) > 0 && s.random.IntN(4) > 0 {
				at = near[s.random.IntN(len(near))].node
			} else {
				at = s.next(at)
			}
		}
	}
	if s.ticks += int64(20 + 4*walk); len(cuts) < 4 {
		return
	}
	origin := cuts[0]
	slices.SortFunc(cuts, func(a, b int32) int { return int(s.stepsTo(origin, a) - s.stepsTo(origin, b)) })
	var after [4]int32
	for i, cut := range cuts {
		after[i] = s.next(cut)
	}
	for i, cut := range cuts {
		s.total += s.length(cut, after[(i+2)%4]) - s.length(cut, after[i])
		s.wake(cut, after[i])
	}
	s.reverse(after[0], cuts[3])
	for i := range 3 {
		s.reverse(cuts[i+1], after[i])
	}
}
