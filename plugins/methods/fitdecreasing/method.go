// Package fitdecreasing finds good solutions of packing models.
package fitdecreasing

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/binning"
)

// Plugin is the method "fit-decreasing".
func Plugin() component.Plugin {
	return component.Define("fit-decreasing", "first fit decreasing, for packing models", struct{}{},
		func(struct{}) component.Method { return &method{} })
}

type method struct{ packing *binning.Packing }

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if m.packing = binning.Of(setup.Model); m.packing == nil {
		return component.Traits{Unfit: "the model is not one of packing items into equal bins"}, nil
	}
	return component.Traits{}, nil
}

func (m *method) Step(context.Context, component.StepRequest) (component.StepResponse, error) {
	return component.StepResponse{Solution: new(m.packing.Solution(binning.FirstFit(m.packing.Weights, m.packing.Capacity))), Done: true}, nil
}
