package comb

import (
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/support"
)

// shrunk merges groups in a random order, so that the blossoms of the result are combs with larger teeth. Each merge
// leaves an edge that could be a tooth. Later attempts also take groups whose border is somewhat more than two.
func shrunk(original *support.Graph, random *rand.Rand, attempt int) *support.Graph {
	g := original.Compact()
	looseness := []float64{0, 0, 0.3, 0, 0.55, 0.7}[attempt%6]
	s := shrinker{Graph: g, random: random, tight: 2 + looseness + tolerance.Integrality, squares: attempt > 0}
	for merged, order := true, random.Perm(len(g.Links)); merged; {
		merged = false
		for _, group := range order {
			merged = s.mergeAt(group) || merged
		}
		if attempt > 1 && random.IntN(4) == 0 {
			break
		}
	}
	return g.Compact()
}

type shrinker struct {
	*support.Graph
	random *rand.Rand
	// tight is the largest border of a set that is taken for a tooth or for a half of one.
	tight   float64
	squares bool
}

func (s *shrinker) jointBorder(group int, link support.Link) float64 {
	return s.Border[group] + s.Border[link.To] - 2*link.Value
}

// mergeAt merges a group with a neighbour if they form a tight set, alone and also with a third group or a tight pair.
func (s *shrinker) mergeAt(a int) bool {
	links := s.Links[a]
	if len(links) == 0 {
		return false
	}
	for i, shift := 0, s.random.IntN(len(links)); i < len(links); i++ {
		link := links[(i+shift)%len(links)]
		border, b := s.jointBorder(a, link), link.To
		if border > s.tight {
			continue
		}
		for _, onward := range links {
			c := onward.To
			if c == b {
				continue
			}
			toC := onward.Value + s.Between(b, c)
			if border+s.Border[c]-2*toC <= s.tight {
				s.Merge(a, b)
				return true
			}
			if !s.squares {
				continue
			}
			at := slices.IndexFunc(s.Links[c], func(pair support.Link) bool {
				d, other := pair.To, s.jointBorder(c, pair)
				return d != a && d != b && other <= s.tight && border+other-2*(toC+s.Between(a, d)+s.Between(b, d)) <= s.tight
			})
			if at >= 0 && s.random.IntN(2) == 0 {
				s.Merge(c, s.Links[c][at].To)
				s.Merge(a, b)
				return true
			}
		}
	}
	return false
}
