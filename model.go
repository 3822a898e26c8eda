package cutprice

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// SolveModel solves a model from a [model.Builder]. It ignores the options' Problem and ProblemOptions, and reports
// errors as [SolveFile] does.
func SolveModel(ctx context.Context, m *model.Model, options Options) (Result[model.Solution], error) {
	if m == nil || m.RCAP != nil {
		return Result[model.Solution]{Status: Unknown}, component.BadInput("the model is nil or an RCAP, which is solved from its file")
	}
	if err := m.Validate(); err != nil {
		return Result[model.Solution]{Status: Unknown}, component.BadInput("%v", err)
	}
	plugin := component.Define("given-model", "a model of the calling program", struct{}{}, func(struct{}) component.Problem { return given{model: m} })
	// Variables alone cannot tell apart paths that are alike.
	plugin.Pipeline = "branching: [expression, cutset, variable, resource, ryan-foster]"
	options.Problem, options.ProblemOptions, options.Plugins = plugin.Name, nil, append(slices.Clip(options.Plugins), plugin)
	outcome, err := solve(ctx, component.File{Name: "model"}, options)
	result := Result[model.Solution]{Status: outcome.Status, Progress: outcome.Progress, Reason: outcome.Reason}
	if outcome.Solution != nil {
		err = errors.Join(err, json.Unmarshal(outcome.Solution, &result.Solution))
	}
	return result, err
}

// given is a problem that is nothing but a model. A solve calls no other of the contract's methods on it.
type given struct {
	component.Problem
	model *model.Model
}

func (given) Read(context.Context, component.File) (component.Instance, error) {
	return component.Instance{}, nil
}

func (g given) Model(context.Context, component.ModelRequest) (*model.Model, error) {
	return g.model, nil
}

func (g given) Decode(_ context.Context, solution model.Solution) (answer component.Answer, err error) {
	if answer.Objective, err = g.model.Cost(solution); err != nil {
		return answer, err
	}
	if g.model.Maximize {
		answer.Objective = 0 - answer.Objective
	}
	answer.JSON, err = json.Marshal(solution)
	return answer, err
}
