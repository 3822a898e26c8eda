// Package follower branches on whether two packing sets are visited one directly after the other, after Bode (2013).
package follower

import (
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/plugins/internal/split"
	"github.com/cutprice/cutprice/plugins/internal/successions"
)

type settings struct {
	Priority int `json:"priority" help:"branching priority; a model's variables have 0 unless it says otherwise"`
}

// Plugin is the brancher "follower".
func Plugin() component.Plugin {
	return component.Define("follower", "branches on whether two packing sets follow each other on a path", settings{Priority: -1},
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
	return component.Traits{Followers: true}, nil
}

// Propose offers each pair that some path has side by side and some path does not keep together. That can be so at a
// flow of one, if paths repeat sets. Where there is no such pair, paths that share a set have the same sequence.
func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	var rulings []split.Ruling
	pairs, sequences := successions.Of(b.model, &request.Point)
	for _, pair := range pairs {
		apart := model.Follower{First: pair.First, Second: pair.Second}
		together := model.Follower{First: pair.First, Second: pair.Second, Together: true}
		broken := 0.0
		for p, sets := range sequences {
			if !together.Allows(sets) {
				broken += request.Point.Weights[p]
			}
		}
		if broken > 0 {
			rulings = append(rulings, split.Ruling{
				Key: fmt.Sprintf("followers %d and %d", pair.First, pair.Second), Appeal: min(pair.Flow, broken/2),
				Down: model.Rules{Followers: []model.Follower{apart}}, Up: model.Rules{Followers: []model.Follower{together}},
			})
		}
	}
	return split.ProposeRules(&request, b.settings.Priority, rulings), nil
}
