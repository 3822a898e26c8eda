package rank1

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// multipliers are numerators over a denominator.
type multipliers struct {
	numerators  []int32
	denominator int32
}

// multipliersFor returns the families that give facets of the set packing polytope (Bulhões, Pessoa, Protti and
// Uchoa 2018). For four and five rows they are all that are not dominated.
func multipliersFor(rows int) []multipliers {
	n := int32(rows)
	family := func(denominator int32, leading ...int32) multipliers {
		return multipliers{append(leading, slices.Repeat([]int32{1}, rows-len(leading))...), denominator}
	}
	families := []multipliers{family(n-1, n-2)}
	if rows >= 5 {
		families = append(families, family(n-1, n-3, 2), family(n, n-2, 2, 2), family(n-2, n-3, n-3, 2), family(n-1, n-2, n-2, 2, 2))
	}
	if rows%2 == 1 {
		families = append(families, family(2))
	}
	if rows%3 == 2 {
		families = append(families, family(3))
	}
	return families
}

// localSearch builds a cut of each family from each set and a partner, and improves it by exchanging sets.
func (f *finder) localSearch(ctx context.Context, rows int) {
	const partnersTried = 2
	sets := make([]int32, rows)
	for _, family := range multipliersFor(rows) {
		for first, partners := range f.partners {
			tried, previous := 0, 1.0
			for _, second := range partners {
				if tried == partnersTried || ctx.Err() != nil {
					break
				}
				// A partner of the same weight most likely has the same paths.
				if second.weight > previous-tolerance.Integrality {
					continue
				}
				tried, previous = tried+1, second.weight
				for i := range sets {
					sets[i] = model.None
				}
				sets[0], sets[1] = int32(first), second.set
				if f.climb(sets, family) {
					f.consider(sets, family.numerators, family.denominator)
				}
			}
		}
	}
}

// climb fills the empty places of a cut greedily, then puts the best set in each place in turn until none changes.
// It tells whether the cut came out violated.
func (f *finder) climb(sets []int32, family multipliers) bool {
	const credit, hopeless = 0.3, 0.35
	cut := model.Rank1Cut{Numerators: family.numerators, Denominator: int(family.denominator)}
	limit, value := float64(cut.Limit()), 0.0
	f.put(sets[0], family.numerators[0])
	f.put(sets[1], family.numerators[1])
	for place := 2; place < len(sets); place++ {
		if place == len(sets)-1 {
			value = f.refill(sets, place, family, 0)
		} else {
			f.refill(sets, place, family, credit)
		}
	}
	full := !slices.Contains(sets, model.None)
	for place, settled := 0, 1; full && settled < len(sets) && value > limit-hopeless; place = (place + 1) % len(sets) {
		if better := f.refill(sets, place, family, 0); better > value+tolerance.Integrality {
			value, settled = better, 0
		}
		settled++
	}
	for _, p := range f.touch(sets) {
		f.sums[p] = 0
	}
	return full && value >= limit+f.minViolation
}

// refill puts the best set in a place of the trial cut, and returns the left-hand side with it.
func (f *finder) refill(sets []int32, place int, family multipliers, credit float64) float64 {
	best, numerator := sets[place], family.numerators[place]
	if best != model.None {
		f.put(best, -numerator)
	}
	sets[place] = model.None
	value, bestGain := f.weigh(sets, numerator, family.denominator, credit), 0.0
	if best != model.None {
		bestGain = f.gains[best]
	}
	for set, gain := range f.gains {
		if gain > bestGain+tolerance.Zero && !slices.Contains(sets, int32(set)) {
			best, bestGain = int32(set), gain
		}
	}
	if sets[place] = best; best != model.None {
		f.put(best, numerator)
	}
	return value + bestGain
}
