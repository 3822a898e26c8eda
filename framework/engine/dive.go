package engine

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// diveAfter makes some rounds of cuts, and then binds together the sets that the paths mostly visit together,
// until the pool is settled.
func (s *search) diveAfter(ctx context.Context, firstRounds int) error {
	for step := 0; ; step++ {
		outcome, err := s.converge(ctx, colgen.Goal{Floor: s.floor()})
		if err == nil && !s.closed() {
			err = s.reducePool(ctx, &outcome)
		}
		if err != nil || s.closed() {
			return err
		}
		point := s.master.Point()
		if _, err := s.rounds.Separate(ctx, component.SeparateRequest{Point: point}, true); err != nil {
			return err
		}
		if step >= firstRounds && !s.bind(likeliestPairs(s.model, &point)) {
			return nil
		}
	}
}

// likeliestPairs lists the pairs of packing sets that a point most nearly keeps together, of those that it does not quite.
func likeliestPairs(m *model.Model, point *component.Point) (pairs [][2]int32) {
	const margin = 0.02
	together := map[[2]int32]float64{}
	for p, path := range point.Paths {
		sets := slices.DeleteFunc(m.Graphs[path.Graph].SetsOn(path), func(set int32) bool { return !m.Sets[set].Packing })
		slices.Sort(sets)
		for i, second := range sets {
			for _, first := range sets[:i] {
				together[[2]int32{first, second}] += point.Weights[p]
			}
		}
	}
	var best [2]int32
	most := 0.0
	for pair, weight := range together {
		if weight < 1-tolerance.Integrality && (weight > most || (weight == most && slices.Compare(pair[:], best[:]) < 0)) {
			best, most = pair, weight
		}
	}
	for pair, weight := range together {
		// Above two thirds, no two of the pairs can be at odds.
		if pair == best || (weight < 1-tolerance.Integrality && weight > max(most-margin, 2.0/3)) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// bind drops the paths that visit only one set of a pair, and tells whether the master had any.
func (s *search) bind(pairs [][2]int32) bool {
	partners, stamps, stamp := make([][]int32, len(s.model.Sets)), make([]int, len(s.model.Sets)), 0
	for _, pair := range pairs {
		partners[pair[0]], partners[pair[1]] = append(partners[pair[0]], pair[1]), append(partners[pair[1]], pair[0])
	}
	parts := func(path model.Path) bool {
		sets := s.model.Graphs[path.Graph].SetsOn(path)
		stamp++
		for _, set := range sets {
			stamps[set] = stamp
		}
		return slices.ContainsFunc(sets, func(set int32) bool {
			return slices.ContainsFunc(partners[set], func(other int32) bool { return stamps[other] != stamp })
		})
	}
	s.filterPool(func(path model.Path) bool { return !parts(path) })
	return s.master.DropPaths(func(c *master.ColumnSlot) bool { return parts(c.Path) })
}
