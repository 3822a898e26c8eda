// Package rcap is the resource constrained assignment problem, read from its own file or made of a railway timetable.
package rcap

import (
	"cmp"
	"context"
	"errors"
	"math"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/resourcepaths"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/rail"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Plugin is the problem "rcap".
func Plugin() component.Plugin {
	plugin := component.Define("rcap", "resource constrained assignment: an RCAP file, or rolling stock for a GTFS feed", rail.Defaults(),
		func(o rail.Options) component.Problem { return &problem{options: o} })
	plugin.Pipeline = resourcepaths.Pipeline
	return plugin
}

type problem struct {
	options  rail.Options
	instance *instance
	// paths is the engine's model, once that has been built.
	paths *resourcepaths.Form
}

var errNotRead = errors.New("no instance has been read")

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	if rail.Recognize(file) {
		return true, nil
	}
	has := func(word string) bool { return text.Mentions(file, word) }
	return !has("cutprice_model") &&
		(has("rcap") || (!has("problem") && has("nodes") && has("arcs") && has("bound"))), nil
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	p.instance, p.paths = nil, nil
	if strings.HasPrefix(string(file.Content[:min(2, len(file.Content))]), "PK") {
		return p.readFeed(ctx, file)
	}
	if p.options != rail.Defaults() {
		return component.Instance{}, component.BadInput("%s: the options of a timetable do not apply to an RCAP file", file.Name)
	}
	in, err := readFile(ctx, file)
	if err != nil {
		return component.Instance{}, err
	}
	p.instance = in
	name := cmp.Or(in.name, text.Stem(file))
	return component.Instance{Name: name, Infeasible: in.whyInfeasible(), Forms: []string{component.FormRCAP}}, nil
}

func (p *problem) readFeed(ctx context.Context, file component.File) (component.Instance, error) {
	plan, err := rail.Read(ctx, file, p.options)
	if err != nil {
		return component.Instance{}, err
	}
	read := component.Instance{Name: plan.Name, Infeasible: plan.Infeasible, Bound: plan.Bound, Notes: plan.Notes, Geographic: true}
	if plan.Model != nil {
		p.instance, read.Forms = &instance{model: plan.Model, scale: 1, plan: plan}, []string{component.FormRCAP}
	}
	return read, nil
}

func (p *problem) Model(ctx context.Context, _ component.ModelRequest) (_ *model.Model, err error) {
	if p.instance == nil {
		return nil, errNotRead
	}
	if p.paths, err = resourcepaths.Of(ctx, p.instance.model); err != nil {
		return nil, err
	}
	return p.paths.Model, nil
}

func (p *problem) Decode(ctx context.Context, solution model.Solution) (component.Answer, error) {
	if p.paths == nil {
		return component.Answer{}, errors.New("no model has been built")
	}
	arcs, err := p.paths.Decode(solution)
	if err != nil {
		return component.Answer{}, err
	}
	return p.DecodeForm(ctx, component.FormSolution{Solution: new(model.Choosing(arcs))})
}

func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.instance == nil {
		return component.Answer{}, component.BadInput("%s: the instance has no solution", file.Name)
	}
	cycles, stated, err := p.instance.readSolution(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer, err := p.instance.answer(cycles)
	if stated != nil && math.Abs(*stated-answer.Objective) > tolerance.Zero*(1+math.Abs(*stated)) {
		answer.Stated = stated
	}
	if p.paths != nil {
		answer.Solution = p.paths.Encode(cycles)
	}
	return answer, err
}

func (p *problem) Form(context.Context, component.FormRequest) (*model.Model, error) {
	if p.instance == nil {
		return nil, errNotRead
	}
	return p.instance.model, nil
}

func (p *problem) DecodeForm(_ context.Context, solution component.FormSolution) (component.Answer, error) {
	if p.instance == nil || solution.Solution == nil {
		return component.Answer{}, errNotRead
	}
	cycles, err := p.instance.check(solution.Solution.Unmapped.Variables)
	if err != nil {
		return component.Answer{}, err
	}
	if plan := p.instance.plan; plan != nil {
		cycles = plan.Tidy(cycles)
	}
	return p.instance.answer(cycles)
}

func (p *problem) EncodeForm(_ context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	if p.instance == nil {
		return component.FormSolution{}, errNotRead
	}
	cycles, _, err := p.instance.readSolution(component.File{Name: "solution.json", Content: answer.JSON})
	var arcs []int32
	for _, cycle := range cycles {
		arcs = append(arcs, cycle...)
	}
	return component.FormSolution{Form: answer.Form, Solution: new(model.Choosing(arcs))}, err
}

// Generate writes a timetable. Its graph is an RCAP file once converted.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	if request.Size < 1 || request.Size > maxNodes {
		return component.File{}, component.BadInput("the number of runs is %d, but must lie between 1 and %d", request.Size, maxNodes)
	}
	return component.File{Name: "feed.zip", Content: rail.Generate(request.Size, request.Seed)}, nil
}
