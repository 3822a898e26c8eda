package lagrangian

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/plugins/internal/links"
)

// candidate is a set that the mean crosses between fewest and fewest+2 times.
type candidate struct {
	customers []int32
	fewest    int
	merit     float64
}

// branchOnSet is Fisher's rule: a set is served by the fewest vehicles that can hold it, or it is crossed at least
// twice more. It gives the children of a few sets a round of steps, and keeps the pair that has gained most.
func (s *search) branchOnSet(ctx context.Context, n *node) (best []*node) {
	bestScore, gap := 0.0, s.gap(n)
	for _, c := range s.candidates(n) {
		g, score := s.groupOf(c.customers), 1.0
		children := []*node{n.clone(), n.clone()}
		for i, r := range []row{{crossings: c.fewest, sense: atMost}, {crossings: c.fewest + 2, sense: atLeast}} {
			r.group, r.lasting = g, true
			children[i].rows = append(children[i].rows, r)
			gain := gap
			if core := s.evaluate(ctx, children[i]); core != nil {
				gain = min(gap, float64(s.ascend(ctx, core)-n.bound))
			}
			score *= max(gain, gap/100)
		}
		if score > bestScore {
			best, bestScore = children, score
		}
	}
	return best
}

// candidates grows a set from each customer along the mean. Sets that were branched on are left out, so the tree is finite.
func (s *search) candidates(n *node) (found []candidate) {
	support, seen := s.support(n), map[uint64]bool{}
	for _, r := range n.rows {
		seen[r.key] = seen[r.key] || r.lasting
	}
	for seed := range s.Depot {
		if c := s.grow(support, seed, seen); c.merit > 0 {
			found, seen[hashing.Multiset(c.customers)] = append(found, c), true
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	return found[:min(len(found), s.settings.Candidates)]
}

// grow adds the customer that is tied most to the set, again and again. It prefers large sets that lie halfway.
func (s *search) grow(support [][]links.Edge, seed int32, seen map[uint64]bool) (best candidate) {
	const widest = 0.7
	var customers []int32
	var crossings float64
	var load int64
	var key uint64
	ties := make([]float64, s.Nodes())
	for v := seed; ties[v] > 0 || len(customers) == 0; v = int32(slices.Index(ties, slices.Max(ties[:s.Depot]))) {
		crossings -= 2 * ties[v]
		customers, load, key, ties[v] = append(customers, v), load+s.Demands[v], key+hashing.Mix(uint64(v)), math.Inf(-1)
		for _, e := range support[v] {
			ties[e.To] += e.Flow
			crossings += e.Flow
		}
		fewest := 2 * int(s.Vehicles(load))
		off := math.Abs(crossings - float64(fewest) - 1)
		if merit := math.Sqrt(float64(len(customers))) / (off + 0.2) / float64(fewest); off < widest && merit > best.merit && !seen[key] {
			best = candidate{customers, fewest, merit}
		}
		s.ticks += int64(len(ties))
	}
	return best
}
