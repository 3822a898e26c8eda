// Package rank1 separates limited-memory rank-1 cuts over packing sets, after Pecin, Pessoa, Poggi and Uchoa (2017).
package rank1

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/symmetry"
)

type settings struct {
	MaxRows      int     `json:"max_rows" help:"most packing sets in a cut" min:"1" max:"7"`
	MaxCuts      int     `json:"max_cuts" help:"most cuts of a round for each number of rows; half as many again for three" min:"1"`
	MaxPerSet    int     `json:"max_per_set" help:"most cuts of a round that share a set" min:"1"`
	MinViolation float64 `json:"min_violation" help:"least violation for which a cut is made" min:"0.0001"`
}

// Plugin is the separator "rank1".
func Plugin() component.Plugin {
	return component.Define("rank1", "limited-memory rank-1 cuts of 1 and 3 to 7 rows",
		settings{MaxRows: 5, MaxCuts: 50, MaxPerSet: 6, MinViolation: 0.02},
		func(s settings) component.Separator { return &separator{settings: s} })
}

type separator struct {
	settings settings
	model    *model.Model
	// mirrors holds the reverse of each arc of the symmetric graphs. It is made for the first arc memory.
	mirrors [][]int32
}

func (s *separator) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	s.model, s.mirrors = setup.Model, nil
	if !slices.ContainsFunc(s.model.Sets, func(set model.Set) bool { return set.Packing }) {
		return component.Traits{Unfit: "the model has no packing sets"}, nil
	}
	return component.Traits{Rank1: true}, nil
}

// violated is a cut, still with full memory, and by how much the point violates it.
type violated struct {
	model.Rank1Cut
	violation float64
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	const stepsPerWork = 600
	f := newFinder(s.model, &request.Point, s.settings.MinViolation)
	f.singles()
	if s.settings.MaxRows >= 3 {
		f.triples(ctx)
	}
	for rows := 4; rows <= s.settings.MaxRows; rows++ {
		f.localSearch(ctx, rows)
	}
	if request.Memory == model.ArcMemory && s.mirrors == nil {
		for g := range s.model.Graphs {
			s.mirrors = append(s.mirrors, symmetry.Mirror(&s.model.Graphs[g]))
		}
	}
	response := component.SeparateResponse{Work: int64(f.steps/stepsPerWork) + 1}
	for _, cut := range s.choose(f.found) {
		if cut.Kind = request.Memory; cut.Kind != model.FullMemory {
			cut.Memory = s.leastMemory(&cut, f)
		}
		response.Rank1 = append(response.Rank1, cut)
	}
	return response, ctx.Err()
}

// choose takes the most violated cuts, spread over the sets: many cuts on one set make its labels incomparable.
func (s *separator) choose(found []violated) (cuts []model.Rank1Cut) {
	// A cut with more rows or a larger denominator has a larger memory and a denser row.
	merit := func(v violated) float64 { return v.violation / float64(len(v.Sets)+v.Denominator) }
	slices.SortStableFunc(found, func(a, b violated) int { return cmp.Compare(merit(b), merit(a)) })
	perSet, perSize := make([]int, len(s.model.Sets)), map[int]int{}
	for _, cut := range found {
		most := s.settings.MaxCuts
		if len(cut.Sets) == 3 {
			most += most / 2
		}
		if perSize[len(cut.Sets)] >= most || slices.ContainsFunc(cut.Sets, func(set int32) bool { return perSet[set] >= s.settings.MaxPerSet }) {
			continue
		}
		perSize[len(cut.Sets)]++
		for _, set := range cut.Sets {
			perSet[set]++
		}
		cuts = append(cuts, cut.Rank1Cut)
	}
	return cuts
}
