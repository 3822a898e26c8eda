package starter

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Separator finds subset-row cuts: at most one path visits two or more of three packing sets. A cut over the model's
// variables would go into the response's Rows, and need no Traits.
func Separator(name string) component.Plugin {
	return component.Define(name, "subset-row cuts on three packing sets", separatorSettings{MaxCuts: 5, MinViolation: 0.1},
		func(s separatorSettings) component.Separator { return &separator{settings: s} })
}

type separatorSettings struct {
	MaxCuts      int     `json:"max_cuts" help:"most cuts of a round" min:"1"`
	MinViolation float64 `json:"min_violation" help:"least violation for which a cut is made" min:"0.001" max:"0.5"`
}

type separator struct {
	settings separatorSettings
	model    *model.Model
}

func (s *separator) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if s.model = setup.Model; !slices.ContainsFunc(s.model.Sets, func(set model.Set) bool { return set.Packing }) {
		return component.Traits{Unfit: "the model has no packing sets"}, nil
	}
	return component.Traits{Rank1: true}, nil
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (response component.SeparateResponse, err error) {
	point := &request.Point
	// visits counts, for each packing set of a path in use, how often each path visits it.
	var sets []int32
	visits := map[int32][]int{}
	for p, path := range point.Paths {
		for _, set := range s.model.Graphs[path.Graph].SetsOn(path) {
			if !s.model.Sets[set].Packing {
				continue
			}
			if visits[set] == nil {
				sets, visits[set] = append(sets, set), make([]int, len(point.Paths))
			}
			visits[set][p]++
		}
	}
	slices.Sort(sets)
	for i, first := range sets {
		for j, second := range sets[:i] {
			for _, third := range sets[:j] {
				if len(response.Rank1) == s.settings.MaxCuts || ctx.Err() != nil {
					return response, ctx.Err()
				}
				if response.Work++; crowding(point.Weights, visits[first], visits[second], visits[third]) > 1+s.settings.MinViolation {
					response.Rank1 = append(response.Rank1, model.Rank1Cut{Sets: []int32{third, second, first}, Numerators: []int32{1, 1, 1}, Denominator: 2})
				}
			}
		}
	}
	return response, nil
}

// crowding is the left-hand side of the cut on three sets.
func crowding(weights []float64, first, second, third []int) (sum float64) {
	for p, weight := range weights {
		sum += weight * float64((first[p]+second[p]+third[p])/2)
	}
	return sum
}
