package rank1

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// visit is a path of the point with the packing sets that it visits, as often as it does.
type visit struct {
	path   model.Path
	weight float64
	sets   []int32
}

// finder searches a point for violated cuts. It holds one trial cut, as each path's sum of numerators.
type finder struct {
	minViolation float64
	// paths are sorted by falling weight.
	paths []visit
	// visitors lists for each set the paths that visit it, as often as they do.
	visitors [][]int32
	// partners lists for each set those that share paths with it, by falling weight.
	partners [][]partner

	sums    []int32
	gains   []float64
	stamps  []int
	stamp   int
	touched []int32

	seen  map[uint64]bool
	found []violated
	steps int
}

type partner struct {
	set    int32
	weight float64
}

func newFinder(m *model.Model, point *component.Point, minViolation float64) *finder {
	f := &finder{
		minViolation: minViolation, visitors: make([][]int32, len(m.Sets)), partners: make([][]partner, len(m.Sets)),
		gains: make([]float64, len(m.Sets)), seen: map[uint64]bool{},
	}
	for p, path := range point.Paths {
		v := visit{path: path, weight: point.Weights[p]}
		for _, arc := range path.Arcs {
			if set := m.Graphs[path.Graph].SetEntered(arc); set != model.None && m.Sets[set].Packing {
				v.sets = append(v.sets, set)
			}
		}
		f.paths = append(f.paths, v)
	}
	slices.SortStableFunc(f.paths, func(a, b visit) int { return cmp.Compare(b.weight, a.weight) })
	f.sums, f.stamps = make([]int32, len(f.paths)), make([]int, len(f.paths))
	for p, v := range f.paths {
		for _, set := range v.sets {
			f.visitors[set] = append(f.visitors[set], int32(p))
		}
	}
	for set := range f.visitors {
		f.listPartners(int32(set))
	}
	return f
}

func (f *finder) listPartners(set int32) {
	clear(f.gains)
	for _, p := range f.visitors[set] {
		for _, other := range f.paths[p].sets {
			f.gains[other] += f.paths[p].weight
		}
	}
	for other, weight := range f.gains {
		if weight > 0 && int32(other) != set {
			f.partners[set] = append(f.partners[set], partner{int32(other), weight})
		}
	}
	slices.SortStableFunc(f.partners[set], func(a, b partner) int { return cmp.Compare(b.weight, a.weight) })
}

// put adds a set to the trial cut, or takes it out if the numerator is negative.
func (f *finder) put(set, numerator int32) {
	for _, p := range f.visitors[set] {
		f.sums[p] += numerator
	}
}

// touch lists, once each, the paths that visit one of the sets.
func (f *finder) touch(sets []int32) []int32 {
	f.stamp++
	f.touched = f.touched[:0]
	for _, set := range sets {
		if set == model.None {
			continue
		}
		for _, p := range f.visitors[set] {
			if f.stamps[p] != f.stamp {
				f.stamps[p], f.touched = f.stamp, append(f.touched, p)
			}
		}
		f.steps += 2 * len(f.visitors[set])
	}
	return f.touched
}

// consider records a cut if it is violated and new. The trial cut must be empty.
func (f *finder) consider(sets, numerators []int32, denominator int32) {
	key := uint64(denominator)
	for i, set := range sets {
		key += hashing.Mix(uint64(set)*model.MaxDenominator + uint64(numerators[i]))
	}
	if f.seen[key] {
		return
	}
	f.seen[key] = true
	for i, set := range sets {
		f.put(set, numerators[i])
	}
	cut := violated{Rank1Cut: model.Rank1Cut{Sets: sets, Numerators: numerators, Denominator: int(denominator)}}
	cut.violation = -float64(cut.Limit())
	for _, p := range f.touch(sets) {
		cut.violation += f.paths[p].weight * float64(f.sums[p]/denominator)
		f.sums[p] = 0
	}
	if cut.violation < f.minViolation {
		return
	}
	cut.Sets, cut.Numerators = slices.Sorted(slices.Values(sets)), nil
	for _, set := range cut.Sets {
		cut.Numerators = append(cut.Numerators, numerators[slices.Index(sets, set)])
	}
	f.found = append(f.found, cut)
}

// singles finds the sets that a path visits twice.
func (f *finder) singles() {
	for set := range f.visitors {
		f.consider([]int32{int32(set)}, []int32{1}, 2)
	}
}

// triples tries every third set with every pair that shares at least a third of a path, as one pair of any violated
// triple of elementary paths does.
func (f *finder) triples(ctx context.Context) {
	// Sets that always go together make many equivalent cuts.
	const thirdsPerPair = 3
	var thirds []partner
	for first, partners := range f.partners {
		for _, second := range partners {
			if second.weight < 1.0/3 || ctx.Err() != nil {
				break
			}
			if int(second.set) < first || second.weight > 1-tolerance.Integrality {
				continue
			}
			pair := []int32{int32(first), second.set}
			f.put(pair[0], 1)
			f.put(pair[1], 1)
			value := f.weigh(pair, 1, 2, 0)
			f.put(pair[0], -1)
			f.put(pair[1], -1)
			thirds = thirds[:0]
			for third, gain := range f.gains {
				if value+gain >= 1+f.minViolation && !slices.Contains(pair, int32(third)) {
					thirds = append(thirds, partner{int32(third), gain})
				}
			}
			slices.SortStableFunc(thirds, func(a, b partner) int { return cmp.Compare(b.weight, a.weight) })
			for _, third := range thirds[:min(len(thirds), thirdsPerPair)] {
				f.consider([]int32{pair[0], pair[1], third.set}, []int32{1, 1, 1}, 2)
			}
		}
	}
}

// weigh returns the left-hand side of the trial cut, whose sets are given, and leaves in gains what each set would
// add to it with that numerator. A path that only comes nearer to a whole step counts with the share credit.
func (f *finder) weigh(sets []int32, numerator, denominator int32, credit float64) (value float64) {
	clear(f.gains)
	for _, p := range f.touch(sets) {
		v := &f.paths[p]
		whole := uint32(f.sums[p]) / uint32(denominator)
		remainder, gain := f.sums[p]-int32(whole)*denominator, v.weight
		value += v.weight * float64(whole)
		if remainder+numerator < denominator {
			gain *= credit * float64(remainder) / float64(denominator)
		}
		if gain > 0 {
			for _, set := range v.sets {
				f.gains[set] += gain
			}
			f.steps += len(v.sets)
		}
	}
	f.steps += len(f.gains) + 6*len(f.touched)
	return value
}
