// Package ryanfoster branches on whether two packing sets share a path, after Ryan and Foster (1981).
package ryanfoster

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/split"
)

type settings struct {
	Priority int `json:"priority" help:"branching priority; a model's variables have 0 unless it says otherwise"`
}

// Plugin is the brancher "ryan-foster".
func Plugin() component.Plugin {
	return component.Define("ryan-foster", "branches on whether two packing sets are on the same path", settings{Priority: -2},
		func(s settings) component.Brancher { return &brancher{settings: s} })
}

type brancher struct {
	settings settings
	model    *model.Model
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if b.model = setup.Model; !slices.ContainsFunc(b.model.Sets, func(s model.Set) bool { return s.Packing }) {
		return component.Traits{Unfit: "the model has no packing sets"}, nil
	}
	return component.Traits{Pairs: true}, nil
}

func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	count := len(b.model.Sets)
	visited, together := make([]float64, count), map[int]float64{}
	for p, path := range request.Point.Paths {
		sets, weight := b.packingSets(path), request.Point.Weights[p]
		for i, second := range sets {
			visited[second] += weight
			for _, first := range sets[:i] {
				together[first*count+second] += weight
			}
		}
	}
	var rulings []split.Ruling
	for _, key := range slices.Sorted(maps.Keys(together)) {
		first, second, both := key/count, key%count, together[key]
		if balance := min(both, max(visited[first], visited[second])-both); balance > tolerance.Integrality {
			rules := func(together bool) model.Rules {
				return model.Rules{Pairs: []model.Pair{{First: int32(first), Second: int32(second), Together: together}}}
			}
			rulings = append(rulings, split.Ruling{Key: fmt.Sprintf("sets %d and %d", first, second), Appeal: balance, Down: rules(false), Up: rules(true)})
		}
	}
	return split.ProposeRules(&request, b.settings.Priority, rulings), nil
}

// packingSets lists those that a path visits, sorted and once each.
func (b *brancher) packingSets(path model.Path) (sets []int) {
	for _, arc := range path.Arcs {
		if set := b.model.Graphs[path.Graph].SetEntered(arc); set != model.None && b.model.Sets[set].Packing {
			sets = append(sets, int(set))
		}
	}
	slices.Sort(sets)
	return slices.Compact(sets)
}
