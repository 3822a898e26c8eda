package fitdecreasing

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/internal/binning"
)

// search has too few bins for all items, and keeps the rest in a pool. It visits the bins in rounds, and refills each
// with the most valuable choice of its own items and those of the pool. An item is worth its size at first, and gains
// in value while it waits in the pool, so that awkward items push out those that are easier to place.
type search struct {
	weights  [][]int64
	capacity []int64
	random   *rand.Rand
	kinds    []kind
	kindOf   []int
	// shares turn a weight into a size.
	shares []float64

	bins [][]int
	pool []int
	// slack is the size of the room that all bins together leave when all items are packed.
	slack float64
	// next is the bin to visit. Those from intact on were emptied at the start of the round.
	next, intact int
	rounds       int
	knapsack     knapsack
	ticks        int64
}

// kind is what equal items share, so that they do not take turns in pushing each other out.
type kind struct{ size, value float64 }

// regime says how a round changes the values.
type regime struct {
	// raise is the most that a waiting item gains, relative to its size, and decay the part of all gains that is lost.
	raise, decay float64
	// spill is the most bins that are emptied into the pool.
	spill int
}

// regimes take turns: bins that must be filled exactly need values close to the sizes, while bins of few items in
// several dimensions need values that are far from them.
var regimes = []regime{{0.02, 0.1, 3}, {0.01, 0.001, 3}, {0.3, 0.01, 2}}

// leastSize makes even an item that weighs nothing worth packing.
const leastSize = 100 * noise

// firstTurn is the number of rounds in a regime's first turn. Turns grow longer.
const firstTurn = 100

func newSearch(p *binning.Packing, random *rand.Rand) *search {
	s := &search{weights: p.Weights, capacity: p.Capacity, random: random, shares: sharesOf(p)}
	for item, weight := range p.Weights {
		if item == 0 || !slices.Equal(weight, p.Weights[item-1]) {
			size := max(s.sizeOf(weight), leastSize)
			s.kinds = append(s.kinds, kind{size, size})
		}
		s.kindOf = append(s.kindOf, len(s.kinds)-1)
	}
	s.knapsack = knapsack{weights: p.Weights, room: slices.Clone(p.Capacity)}
	return s
}

// sharesOf weighs the dimensions by how scarce they are, such that a whole bin has the size one.
func sharesOf(p *binning.Packing) []float64 {
	shares, sum := make([]float64, len(p.Capacity)), 0.0
	for d, capacity := range p.Capacity {
		volume := 1.0
		for _, weight := range p.Weights {
			volume += float64(weight[d]) / float64(capacity)
		}
		shares[d] = volume * volume
		sum += shares[d]
	}
	for d, capacity := range p.Capacity {
		shares[d] /= sum * float64(capacity)
	}
	return shares
}

func (s *search) sizeOf(weight []int64) (size float64) {
	for d, w := range weight {
		size += s.shares[d] * float64(w)
	}
	return size
}

func (s *search) fill(bin []int) (size float64) {
	for _, item := range bin {
		size += s.kinds[s.kindOf[item]].size
	}
	return size
}

// start takes a solution and does away with its least full bin.
func (s *search) start(bins [][]int) {
	s.bins, s.pool, s.rounds, s.slack = nil, nil, 0, float64(len(bins)-1)+sizeTolerance+leastSize*float64(len(s.weights))
	for _, bin := range bins {
		s.bins, s.slack = append(s.bins, slices.Clone(bin)), s.slack-s.fill(bin)
	}
	if s.intact = len(bins); s.intact > 0 {
		s.spill()
		s.bins = s.bins[:s.intact]
	}
	s.ticks += int64(1 + len(s.weights) + 20*len(bins))
}

// spill empties the least full of the intact bins into the pool, and moves it behind them.
func (s *search) spill() {
	emptiest, least := 0, math.Inf(1)
	for b, bin := range s.bins[:s.intact] {
		if fill := s.fill(bin); fill < least {
			emptiest, least = b, fill
		}
	}
	s.intact--
	s.swap(emptiest, s.intact)
	s.pool, s.bins[s.intact] = append(s.pool, s.bins[s.intact]...), s.bins[s.intact][:0]
	s.ticks += int64(len(s.weights) / 3)
}

func (s *search) swap(a, b int) { s.bins[a], s.bins[b] = s.bins[b], s.bins[a] }

// advance visits some bins, and tells whether all items are packed.
func (s *search) advance() bool {
	const visits = 16
	for k := 0; k < visits && len(s.pool) > 0; k++ {
		if s.next >= len(s.bins) {
			s.endRound()
		}
		if other := s.random.IntN(len(s.bins)); other != s.next && max(other, s.next) < s.intact {
			s.gather(s.next, other)
		}
		s.refill(s.next)
		s.next++
	}
	return len(s.pool) == 0
}

func (s *search) endRound() {
	turn := int(math.Sqrt(0.25+2*float64(s.rounds)/firstTurn) - 0.5)
	r := regimes[turn%len(regimes)]
	for k := range s.kinds {
		s.kinds[k].value += r.decay * (s.kinds[k].size - s.kinds[k].value)
	}
	for _, item := range s.pool {
		k := &s.kinds[s.kindOf[item]]
		k.value += r.raise * s.random.Float64() * k.size
	}
	s.random.Shuffle(len(s.bins), s.swap)
	s.next, s.intact, s.rounds = 0, len(s.bins), s.rounds+1
	for range min(s.random.IntN(r.spill+1), len(s.bins)-1) {
		s.spill()
	}
	s.ticks += int64(len(s.kinds)/4 + len(s.bins) + len(s.pool))
}
