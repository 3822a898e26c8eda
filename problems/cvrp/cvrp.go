// Package cvrp is the capacitated vehicle routing problem: serve every customer once, on routes from one depot whose
// demands fit a vehicle, at the least total distance.
package cvrp

import (
	"context"
	_ "embed"
	"errors"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

type options struct {
	Vehicles    int     `json:"vehicles" help:"use exactly this many routes, none of them empty" min:"1"`
	MaxVehicles int     `json:"max_vehicles" help:"use at most this many routes" min:"1"`
	VehicleCost float64 `json:"vehicle_cost" help:"cost of each route" min:"0" max:"1e12"`
	Rounding    string  `json:"rounding" help:"of distances from coordinates, if not as the file's format says" choices:"nearest none trunc1 trunc2"`
}

// Plugin is the problem "cvrp".
func Plugin() component.Plugin {
	return component.Define("cvrp", "capacitated vehicle routing, from TSPLIB and CVRPLIB files", options{},
		func(o options) component.Problem { return &problem{options: o} })
}

// AsymmetricPlugin is the problem "acvrp". It differs in the files that it recognises and generates.
func AsymmetricPlugin() component.Plugin {
	return component.Define("acvrp", "capacitated vehicle routing with distances that depend on the direction", options{},
		func(o options) component.Problem { return &problem{options: o, asymmetric: true} })
}

//go:embed longroutes.yaml
var longRoutes string

// pipeline begins with branch-and-cut for long directed routes, where the two-index bound is tight and pricing is slow.
func (in *instance) pipeline() string {
	const long = 15
	if !in.symmetric && in.offersTwoIndex() && len(in.customers) >= long*in.Least() {
		return longRoutes
	}
	return ""
}

type problem struct {
	options    options
	asymmetric bool
	instance   *instance
	// graph is the model's, once that has been built.
	graph *model.Graph
	forms map[string]form
}

var errNotRead = errors.New("no instance has been read")

var types = []string{"CVRP", "ACVRP", "VRP"}

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	keywords := tsplib.Keywords(file)
	if words := strings.Fields(keywords["TYPE"]); len(words) > 0 {
		return slices.Contains(types, words[0]) && (words[0] == "ACVRP") == p.asymmetric, nil
	}
	_, hasCapacity := keywords["CAPACITY"]
	_, hasDimension := keywords["DIMENSION"]
	return hasCapacity && hasDimension && !p.asymmetric, nil
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	in, err := readInstance(file, p.options)
	if err != nil {
		return component.Instance{}, err
	}
	p.instance, p.graph, p.forms = in, nil, map[string]form{}
	return component.Instance{
		Name: in.name, Infeasible: in.whyInfeasible(), Bound: in.quickBound(ctx), Exports: []string{".sol", ".tour"}, Forms: in.forms(),
		Pipeline: in.pipeline(),
	}, nil
}

func (p *problem) Model(ctx context.Context, request component.ModelRequest) (*model.Model, error) {
	if p.instance == nil {
		return nil, errNotRead
	}
	var initial solutionFile
	if len(request.Initial.Content) > 0 {
		var err error
		if initial, err = p.instance.readSolution(request.Initial); err != nil {
			return nil, err
		}
	}
	m, err := p.instance.model(ctx, initial.routes)
	if err == nil {
		p.graph = &m.Graphs[0]
	}
	return m, err
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.graph == nil {
		return component.Answer{}, errors.New("no model has been built")
	}
	return p.instance.checkedAnswer(routesOf(p.graph, solution))
}

func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.instance == nil {
		return component.Answer{}, errNotRead
	}
	read, err := p.instance.readSolution(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer := p.instance.answer(read.routes)
	answer.Stated = text.Misstated(read.cost, answer.Objective)
	if p.graph != nil {
		answer.Solution = solutionOf(p.graph, read.routes)
	}
	return answer, nil
}
