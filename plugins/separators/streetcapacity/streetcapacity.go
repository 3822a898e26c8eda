// Package streetcapacity separates the capacity cuts of arc routing (Belenguer and Benavent 1998): the vehicles that
// the streets at a group of vertices need must each cross its border twice, serving or not.
package streetcapacity

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/borders"
)

type settings struct {
	MaxCuts      int     `json:"max_cuts" help:"most cuts of a round" min:"1"`
	MinViolation float64 `json:"min_violation" help:"least shortfall of deadheads for which a cut is made" min:"0.0001"`
}

// Plugin is the separator "street-capacity".
func Plugin() component.Plugin {
	return component.Define("street-capacity", "capacity cuts on a street network, by minimum cuts and local search",
		settings{MaxCuts: 50, MinViolation: 0.01}, func(s settings) component.Separator { return &separator{settings: s} })
}

type separator struct {
	settings settings
	streets  *borders.Streets
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	s.streets, traits, err = borders.Load(setup.Model)
	return traits, err
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	h := s.streets.Harvest(&request.Point, s.settings.MinViolation)
	newFinder(h).find(ctx, s.settings.MaxCuts)
	return h.Response("street-capacity", s.settings.MaxCuts), ctx.Err()
}
