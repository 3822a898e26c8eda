package bwtsp

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
)

// Present marks the black nodes.
func (p *problem) Present(ctx context.Context, answer component.Answer) (component.View, error) {
	view, err := p.Problem.Present(ctx, answer)
	if err != nil {
		return view, err
	}
	for _, node := range p.instance.graph.Colours.Black {
		view.Map.Places[node].Role, view.Map.Places[node].Detail = component.RoleDepot, "black node"
	}
	return view, nil
}
