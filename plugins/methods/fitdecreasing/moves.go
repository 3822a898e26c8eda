package fitdecreasing

import (
	"slices"

	"github.com/cutprice/cutprice/internal/binning"
)

// offer makes up to that many random items of a list the knapsack's candidates, and returns the others.
func (s *search) offer(items []int, most int) []int {
	for ; most > 0 && len(items) > 0; most-- {
		last := len(items) - 1
		if last >= most {
			other := s.random.IntN(len(items))
			items[other], items[last] = items[last], items[other]
		}
		kind := s.kindOf[items[last]]
		k := &s.kinds[kind]
		s.knapsack.add(candidate{item: items[last], kind: kind, size: k.size, value: k.value, density: k.value / k.size})
		items = items[:last]
	}
	return items
}

// refill exchanges items between a bin and the pool. A bin that wastes more than the slack is in no solution, so it
// is emptied if no better filling is found.
func (s *search) refill(b int) {
	const mostOfBin, mostOfPool = 16, 12
	k := &s.knapsack
	k.reset(s.capacity)
	kept := s.offer(s.bins[b], mostOfBin)
	for _, item := range kept {
		binning.Add(k.room, -1, s.weights[item])
	}
	space := s.sizeOf(k.room)
	worth, waste := 0.0, space
	for _, c := range k.candidates {
		worth, waste = worth+c.value, waste-c.size
	}
	if waste > s.slack {
		worth = 0
	}
	waiting := s.offer(s.pool, mostOfPool)
	chosen := k.solve(space, s.slack, worth)
	s.ticks += k.ticks() + int64(len(kept))
	if chosen != 0 || (waste > s.slack && len(kept) == 0) {
		s.bins[b], s.pool = k.deal(chosen, kept, waiting)
	}
}

// gather repacks two bins such that the second is as full as can be, which gathers their free room in the first.
func (s *search) gather(a, b int) {
	// The jitter orders the items at random, and lets an equally full bin pass for a better one.
	const mostItems, jitter = 64, 1e-9
	if len(s.bins[a])+len(s.bins[b]) > mostItems {
		return
	}
	k := &s.knapsack
	k.reset(s.capacity)
	for _, bin := range [2][]int{s.bins[a], s.bins[b]} {
		for _, item := range bin {
			size, density := s.kinds[s.kindOf[item]].size, 1+jitter*s.random.Float64()
			k.add(candidate{item: item, kind: s.kindOf[item], size: size, value: size * density, density: density})
		}
	}
	chosen := k.solve(1, 1, max(s.fill(s.bins[a]), s.fill(s.bins[b])))
	if s.ticks += k.ticks(); chosen == 0 {
		return
	}
	for position, c := range k.candidates {
		if chosen>>position&1 == 0 {
			binning.Add(k.room, -1, s.weights[c.item])
		}
	}
	if slices.Min(k.room) >= 0 {
		s.bins[b], s.bins[a] = k.deal(chosen, s.bins[b][:0], s.bins[a][:0])
	}
}
