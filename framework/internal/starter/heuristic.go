package starter

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// Heuristic dives: it has the engine fix the heaviest path and solve the rest, until that is a solution or hopeless.
func Heuristic(name string) component.Plugin {
	return component.Define(name, "fixes the heaviest path again and again", heuristicSettings{Share: 0.2},
		func(s heuristicSettings) component.Heuristic { return &heuristic{settings: s} })
}

type heuristicSettings struct {
	Share float64 `json:"share" help:"part of the engine's work above which no dive starts" min:"0" max:"1"`
}

type heuristic struct {
	settings heuristicSettings
	// fixed counts the paths of this dive. It is zero between dives, and after a restart of the process.
	fixed int
}

func (h *heuristic) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if len(setup.Model.Graphs) == 0 {
		return component.Traits{Unfit: "the model has no paths"}, nil
	}
	return component.Traits{}, nil
}

func (h *heuristic) Advise(_ context.Context, request component.AdviseRequest) (component.Advice, error) {
	point, goOn := request.Point, h.fixed > 0
	if request.First {
		h.fixed, goOn = 0, float64(request.Work) <= h.settings.Share*float64(request.TotalWork)
	}
	if !goOn || request.DeadEnd || len(point.Paths) == 0 {
		h.fixed = 0
		return component.Advice{Action: component.Stop}, nil
	}
	heaviest := slices.Index(point.Weights, slices.Max(point.Weights))
	h.fixed++
	return component.Advice{Action: component.Fix, Keep: h.fixed - 1, Paths: point.Paths[heaviest : heaviest+1]}, nil
}
