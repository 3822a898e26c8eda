// Package carp is the capacitated arc routing problem: serve every required street once, on closed walks from one
// depot whose demands fit a vehicle, at the least total cost of the streets walked.
package carp

import (
	"context"
	_ "embed"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type options struct {
	Vehicles    int     `json:"vehicles" help:"use exactly this many routes, each of which serves an edge" min:"1"`
	MaxVehicles int     `json:"max_vehicles" help:"use at most this many routes" min:"1"`
	VehicleCost float64 `json:"vehicle_cost" help:"cost of each route" min:"0" max:"1e12"`
	tableOptions
}

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "carp".
func Plugin() component.Plugin {
	plugin := component.Define("carp", "capacitated arc routing, from Valencia, English and numeric files and tables of streets", options{},
		func(o options) component.Problem { return &problem{options: o} })
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct {
	options  options
	instance *instance
	// graph is the task graph, once the model has been built.
	graph *model.Graph
	// streets is the graph of that form, once it has been built.
	streets *model.Graph
}

var errNotRead = errors.New("no instance has been read")

func (p *problem) Recognize(ctx context.Context, file component.File) (bool, error) {
	h := table.Find(ctx, file, streetTable, p.options.Options)
	return (h != nil && h.Fits) || dialectOf(file) != nil || looksNumeric(file), nil
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	listed, err := readListing(ctx, file, p.options.tableOptions)
	if err != nil {
		return component.Instance{}, err
	}
	in, err := newInstance(listed, p.options)
	if err != nil {
		return component.Instance{}, err
	}
	*p = problem{options: p.options, instance: in}
	read := component.Instance{Name: in.name, Infeasible: in.whyInfeasible(), Notes: listed.notes(in), Forms: []string{formOneIndex, formStreets}}
	if read.Geographic = in.labels.geographic; read.Infeasible == "" {
		read.Bound = new(in.quickBound())
	}
	return read, nil
}

func (p *problem) Model(ctx context.Context, request component.ModelRequest) (*model.Model, error) {
	if p.instance == nil {
		return nil, errNotRead
	}
	var initial []walk
	if len(request.Initial.Content) > 0 {
		var err error
		if initial, _, err = p.instance.readWalks(request.Initial); err != nil {
			return nil, err
		}
	}
	m, err := p.instance.taskModel(ctx, p.instance.routesAlong(initial))
	if err == nil {
		p.graph = &m.Graphs[0]
	}
	return m, err
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.graph == nil {
		return component.Answer{}, errors.New("no model has been built")
	}
	return p.instance.answerOf(routesOf(p.graph, solution))
}

func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.instance == nil {
		return component.Answer{}, errNotRead
	}
	walks, stated, err := p.instance.readWalks(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer := p.instance.answer(walks)
	if answer.Stated = text.Misstated(stated, answer.Objective); p.graph != nil {
		answer.Solution = solutionOf(p.graph, p.instance.routesAlong(walks))
	}
	return answer, nil
}
