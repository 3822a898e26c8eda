// Package restrictedmaster has the MIP solver combine the columns that a node has generated.
package restrictedmaster

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
)

type heuristic struct {
	Nodes int     `json:"nodes" help:"nodes of the MIP solver in one call" min:"1"`
	Share float64 `json:"share" help:"part of the engine's work above which it is not called again" min:"0" max:"1"`
}

// Plugin is the heuristic "restricted-master".
func Plugin() component.Plugin {
	return component.Define("restricted-master", "solves the master's columns as a MIP", heuristic{Nodes: 100, Share: 0.1},
		func(h heuristic) component.Heuristic { return h })
}

func (heuristic) Load(context.Context, component.Setup) (component.Traits, error) {
	return component.Traits{}, nil
}

func (h heuristic) Advise(_ context.Context, request component.AdviseRequest) (component.Advice, error) {
	if !request.First || float64(request.Work) > h.Share*float64(request.TotalWork) {
		return component.Advice{Action: component.Stop}, nil
	}
	return component.Advice{Action: component.SolveColumns, NodeLimit: h.Nodes}, nil
}
