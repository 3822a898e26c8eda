package hungarian

import (
	"math"
	"slices"
)

// Wanderer is a [Neighbourhood] that can also lead away from a local optimum.
type Wanderer interface {
	// Leave returns new arcs for these tails, another one for the first at least, that cost at most slack more. Or nil.
	Leave(chosen, tails []int32, slack int64) []int32
}

const (
	// The patience is spent in rounds of annealing, each from the best solution.
	rounds = 3
	// The temperatures are multiples of the gap to the bound, for each node.
	hot, cold = 2.0, 0.1
	// A region is widened to so many tails, along the nearest arcs of those that it has.
	width, nearest = 10, 6
)

// wander takes a step of annealing. Every other one lies off the cycle, where the relaxation sees nothing to gain.
func (s *search) wander(cycle []int32) []int32 {
	round, phase := math.Modf(s.idleShare() * rounds)
	if int(round) != s.round {
		s.round = int(round)
		return s.best
	}
	s.tails = s.tails[:0]
	if s.random.IntN(2) == 0 {
		s.tails = append(s.tails, s.random.Int32N(int32(len(s.out))))
	} else {
		for _, arc := range cycle {
			s.tails = append(s.tails, s.graph.Tail[arc])
		}
	}
	s.widen()
	gap := float64(s.bestTotal - s.bound)
	temperature := hot * math.Pow(cold/hot, phase) * gap / float64(len(s.out))
	return s.wanderer.Leave(s.chosen, s.tails, int64(min(temperature*s.random.ExpFloat64(), gap)))
}

func (s *search) widen() {
	for tries := 3 * width; len(s.tails) < width && tries > 0; tries-- {
		out := s.out[s.tails[s.random.IntN(len(s.tails))]]
		if tail := s.entering[out[s.random.IntN(min(nearest, len(out)))].Head]; !slices.Contains(s.tails, tail) {
			s.tails = append(s.tails, tail)
		}
	}
}
