package blackwhite

import (
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/internal/tour"
)

// The costs of the steps in ticks, of which about 100 pass in a microsecond.
const ticksPerWork, ticksPerMove, ticksPerNode, ticksPerCheckedNode = 100, 15, 1, 5

// search makes random moves on a ring.
type search struct {
	ring
	random *rand.Rand
	// unit is the length of a typical edge, and penalties the price of each kind of excess.
	unit      float64
	penalties excess
	pieces    []piece
	ticks     int64
}

func newSearch(t *tour.Graph, distance func(from, to int) float64, random *rand.Rand) *search {
	return &search{ring: newRing(t, distance), random: random}
}

// begin starts from a tour, at a random black node, since moves leave the first where it is.
func (s *search) begin(order []int) {
	first := slices.Index(order, s.Colours.Black[s.random.IntN(len(s.Colours.Black))])
	s.lay(slices.Concat(order[first:], order[:first]))
	s.unit = max(s.whole.length/float64(s.Nodes), 1e-9)
	s.penalties = excess{white: s.unit, length: 1}
}

// adjustPenalties keeps the search near the border of the limits.
func (s *search) adjustPenalties() {
	adjusted := func(penalty, excess, unit float64) float64 {
		const rise, fall, least, most = 1.02, 0.99, 0.01, 1e4
		if excess > 0 {
			return min(penalty*rise, most*unit)
		}
		return max(penalty*fall, least*unit)
	}
	s.penalties = excess{adjusted(s.penalties.white, s.whole.excess.white, s.unit), adjusted(s.penalties.length, s.whole.excess.length, 1)}
}

func (s *search) price(o outcome) float64 {
	return o.length + s.penalties.white*o.excess.white + s.penalties.length*o.excess.length
}

// try draws a move, and tells whether it was accepted.
func (s *search) try(temperature float64) bool {
	s.ticks += ticksPerMove
	if !s.draw() || s.price(s.judge(s.pieces)) >= s.price(s.whole)+temperature*s.random.ExpFloat64() {
		return false
	}
	s.rearrange(s.pieces)
	s.ticks += int64(s.Nodes * ticksPerNode)
	return true
}

// draw picks a node and mostly a near one, and cuts the ring next to them. It fails if that changes nothing.
func (s *search) draw() bool {
	const farShare, longestString = 8, 5
	node, other := s.random.IntN(s.Nodes), s.random.IntN(s.Nodes)
	if near := s.Near[node]; len(near) > 0 && s.random.IntN(farShare) > 0 {
		other = int(near[s.random.IntN(len(near))])
	}
	// A cut at p lies between the places p and p+1.
	side := func(node int) int { return (s.place[node] + s.Nodes - s.random.IntN(2)) % s.Nodes }
	near := func(cut int) int {
		return min(max(cut+(1+s.random.IntN(1+s.random.IntN(longestString)))*(1-2*s.random.IntN(2)), 0), s.Nodes-1)
	}
	var room [4]int
	cuts := append(room[:0], side(node), side(other))
	switch s.random.IntN(5) {
	case 0:
	case 1, 2:
		cuts = append(cuts, near(cuts[0]))
	case 3:
		cuts = append(cuts, near(cuts[0]), near(cuts[1]))
	default:
		if near := s.Near[s.order[cuts[1]]]; len(near) > 0 {
			cuts = append(cuts, side(int(near[s.random.IntN(len(near))])))
		}
	}
	slices.Sort(cuts)
	return s.reorder(slices.Compact(cuts))
}

// reorder puts the pieces between the cuts in the opposite order. One alone is turned round, and two outer ones at random.
func (s *search) reorder(cuts []int) bool {
	last := len(cuts) - 1
	s.pieces = append(s.pieces[:0], piece{0, cuts[0]})
	for k := last; k > 0; k-- {
		p := piece{cuts[k-1] + 1, cuts[k]}
		if last == 1 || ((k == 1 || k == last) && p.to-p.from < s.Nodes/2 && s.random.IntN(3) == 0) {
			p.from, p.to = p.to, p.from
		}
		s.pieces = append(s.pieces, p)
	}
	s.pieces = append(s.pieces, piece{cuts[last] + 1, s.Nodes})
	return cuts[last]-cuts[0] > 1
}
