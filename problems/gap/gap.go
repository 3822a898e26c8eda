// Package gap is the generalized assignment problem: give every task to one agent, within the agents' capacities, at
// the least total cost or the greatest total profit.
package gap

import (
	"context"
	_ "embed"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type options struct {
	Index int    `json:"index" help:"the instance to solve in a file of several, from 1" min:"1"`
	Sense string `json:"sense" help:"whether the file holds costs to minimise or profits to maximise" choices:"min max"`
}

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "gap".
func Plugin() component.Plugin {
	plugin := component.Define("gap", "generalized assignment, from OR-Library files", options{Sense: "min"},
		func(o options) component.Problem { return &problem{options: o} })
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct {
	options  options
	instance *instance
	// chains describes the model's graphs, once that has been built.
	chains []agentChain
}

var errNotRead = errors.New("no instance has been read")

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	return !text.IsJSON(file) && ((fitsCounts(file, single) && !beginsAsPacking(file)) || fitsCounts(file, counted)), nil
}

func (p *problem) Read(_ context.Context, file component.File) (component.Instance, error) {
	in, err := readInstance(file, p.options)
	if err != nil {
		return component.Instance{}, err
	}
	p.instance, p.chains = in, nil
	return component.Instance{Name: in.name, Infeasible: in.whyInfeasible(), Bound: in.quickBound()}, nil
}

func (p *problem) Model(ctx context.Context, _ component.ModelRequest) (m *model.Model, err error) {
	if p.instance == nil {
		return nil, errNotRead
	}
	m, p.chains, err = p.instance.model(ctx)
	return m, err
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.chains == nil {
		return component.Answer{}, errors.New("no model has been built")
	}
	assignment, err := assignmentOf(p.chains, p.instance.tasks, solution)
	if err != nil {
		return component.Answer{}, err
	}
	return p.instance.answer(assignment)
}

func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.instance == nil {
		return component.Answer{}, errNotRead
	}
	assignment, stated, err := readSolution(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer, err := p.instance.answer(assignment)
	if err != nil {
		return component.Answer{}, component.BadInput("%s: %v", file.Name, err)
	}
	if stated != nil && misstates(*stated, answer.Objective) {
		answer.Stated = stated
	}
	if p.chains != nil {
		answer.Solution = solutionOf(p.chains, assignment)
	}
	return answer, nil
}
