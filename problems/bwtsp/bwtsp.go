// Package bwtsp is the black-and-white travelling salesman problem: the shortest tour in which the number of white
// nodes, and the distance, from each black node to the next are limited.
package bwtsp

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
	"github.com/cutprice/cutprice/problems/routing"
)

//go:embed pipeline.yaml
var pipeline string

type options struct {
	Rounding string `json:"rounding" help:"of distances from coordinates, if not as the file's format says" choices:"nearest none trunc1 trunc2"`
}

// Plugin is the problem "bwtsp".
func Plugin() component.Plugin {
	plugin := component.Define("bwtsp", "a tour with limits on the white nodes and the distance between two black ones", options{}, newProblem)
	plugin.Pipeline = pipeline
	return plugin
}

// problem is one route from the first black node to the kit, which checks and describes it. The model is its own.
type problem struct {
	*routing.Problem
	instance *instance
	modelled bool
}

func newProblem(o options) component.Problem {
	p := &problem{}
	read := func(file component.File, _ routing.Options) (*routing.Instance, error) {
		var err error
		if p.instance, err = readInstance(file, o.Rounding); err != nil {
			return nil, err
		}
		p.modelled = false
		return &p.instance.Instance, nil
	}
	p.Problem = routing.New(routing.Format{Recognize: recognize, Read: read, Generate: stops.Generate("bwtsp", ".vrp", generate)}, routing.Options{})
	return p
}

func recognize(file component.File) bool {
	return slices.Index(strings.Fields(tsplib.Keywords(file)["TYPE"]), kind) == 0
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	read, err := p.Problem.Read(ctx, file)
	if err == nil {
		read.Infeasible = p.instance.whyInfeasible(ctx)
	}
	return read, err
}

func (p *problem) Model(ctx context.Context, _ component.ModelRequest) (*model.Model, error) {
	if p.instance == nil {
		return nil, errors.New("no instance has been read")
	}
	m, err := p.instance.model(ctx)
	p.modelled = err == nil
	return m, err
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if !p.modelled {
		return component.Answer{}, errors.New("no model has been built")
	}
	order, err := p.instance.graph.Order(&solution)
	if err != nil {
		return component.Answer{}, fmt.Errorf("the stretches do not fit together: %w", err)
	}
	first := slices.Index(order, p.instance.Fleet[0].Start)
	return p.Answer([]routing.Route{{Customers: slices.Concat(order[first+1:], order[:first])}})
}

func (p *problem) Verify(ctx context.Context, file component.File) (component.Answer, error) {
	answer, err := p.Problem.Verify(ctx, file)
	if err != nil || !p.modelled {
		return answer, err
	}
	routes, err := p.Routes(file)
	if err == nil {
		answer.Solution = p.instance.graph.Solution(p.instance.order(routes[0]), answer.Objective)
	}
	return answer, err
}
