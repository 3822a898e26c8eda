// Package assignmentbound bounds an RCAP by dropping its resource constraint.
package assignmentbound

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
)

// Plugin is the method "assignment-bound".
func Plugin() component.Plugin {
	plugin := component.Define("assignment-bound", "the bound of the optimal assignment", struct{}{},
		func(struct{}) component.Method { return &method{} })
	plugin.Form = component.FormRCAP
	return plugin
}

type method struct{ model *model.Model }

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if m.model = setup.Model; m.model.RCAP == nil {
		return component.Traits{Unfit: "the model is no RCAP"}, nil
	}
	return component.Traits{}, nil
}

func (m *method) Step(ctx context.Context, _ component.StepRequest) (component.StepResponse, error) {
	g := m.model.RCAP
	result, err := assignment.Solve(ctx, g.Nodes(), g.Tail, g.Head, m.model.Variables.Cost)
	return component.StepResponse{Bound: new(m.model.Offset + result.Bound), Done: true, Work: result.Work}, err
}
