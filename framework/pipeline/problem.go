package pipeline

import (
	"cmp"
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/timing"
	"github.com/cutprice/cutprice/framework/model"
)

// Input is an instance and how to read it.
type Input struct {
	File component.File
	// Problem is a plugin's name. If it is empty, the content tells.
	Problem string
	// Options are the problem's settings, as a user would type them.
	Options map[string]string

	// settled, if set, takes the place of Options and of the choice of a pipeline.
	settled *settled
}

// loaded is a problem that has read its instance.
type loaded struct {
	component.Problem
	name, pipeline string
	instance       component.Instance
	config         *config.Config
	// options are the problem's settings as JSON.
	options []byte
}

// load reads the instance. If it returns a problem, with an error or not, the caller releases it.
func (s *Solver) load(ctx context.Context, input Input, choice Choice) (_ *loaded, err error) {
	ctx, span := timing.Begin(ctx, timing.Problem)
	defer span.End()
	if input.File, err = plain(ctx, input.File); err != nil {
		return nil, err
	}
	plugin, err := s.Identify(ctx, input)
	if err != nil {
		return nil, err
	}
	if input.settled != nil {
		return s.loadSettled(ctx, plugin, input)
	}
	options, err := config.Options(plugin.Description, input.Options, func(path string) (component.File, error) { return optionFile(ctx, path) })
	if err != nil {
		return nil, err
	}
	l := &loaded{name: plugin.Name, pipeline: plugin.Pipeline, options: options}
	// A choice that does not fit the problem's pipeline may yet fit the instance's.
	var misfit error
	if l.config, misfit = s.configure(ctx, plugin.Description, config.Hint{}, choice); misfit != nil && !isBadInput(misfit) {
		return nil, misfit
	}
	if l.Problem, err = open[component.Problem](s, plugin, options, misfit != nil || l.config.Linked(nil)); err != nil {
		return nil, err
	}
	if l.instance, err = l.Read(ctx, input.File); err != nil || l.instance.Pipeline == "" {
		return l, cmp.Or(misfit, err)
	}
	l.pipeline = l.instance.Pipeline
	l.config, err = s.configure(ctx, plugin.Description, config.Hint{File: input.File.Name, YAML: l.pipeline}, choice)
	return l, err
}

func (s *Solver) loadSettled(ctx context.Context, plugin Installed, input Input) (_ *loaded, err error) {
	l := &loaded{name: plugin.Name, options: input.settled.Options}
	if l.config, err = s.parse(ctx, input.settled.Pipeline); err == nil {
		l.Problem, err = open[component.Problem](s, plugin, l.options, l.config.Linked(nil))
	}
	if err != nil {
		return nil, err
	}
	l.instance, err = l.Read(ctx, input.File)
	return l, err
}

func (l *loaded) release() {
	if l != nil {
		release(l.Problem)
	}
}

// Verify checks a solution file against an instance. The answer gets an export or a view for each of the file endings.
func (s *Solver) Verify(ctx context.Context, input Input, solution component.File, endings ...string) (Result, error) {
	problem, err := s.load(ctx, input, Choice{})
	defer problem.release()
	if err == nil {
		err = problem.checkExports(endings)
	}
	if err == nil {
		solution, err = plain(ctx, solution)
	}
	if err != nil {
		return Result{}, s.Explain(err)
	}
	answer, err := problem.verify(ctx, solution)
	result := Result{Problem: problem.name, Instance: problem.instance.Name, Status: Feasible, Answer: &answer}
	if err == nil {
		problem.present(ctx, endings, &result)
	}
	return result, s.Explain(err)
}

// Convert builds a form of an instance, or with an empty name its model. That is nil if reading has shown that the
// instance is infeasible. The instance's Pipeline is never empty: it is the one that a solve would start from.
func (s *Solver) Convert(ctx context.Context, input Input, form string) (component.Instance, *model.Model, error) {
	problem, err := s.load(ctx, input, Choice{Sets: []string{"placement=linked"}})
	defer problem.release()
	if err != nil {
		return component.Instance{}, nil, s.Explain(err)
	}
	problem.instance.Pipeline = cmp.Or(problem.pipeline, "{}")
	if problem.instance.Infeasible != "" {
		return problem.instance, nil, nil
	}
	if unfit := problem.offers(form); unfit != "" {
		return problem.instance, nil, component.BadInput("%s: %s", input.File.Name, unfit)
	}
	m, err := problem.build(ctx, component.FormRequest{Form: form})
	return problem.instance, m, s.Explain(err)
}

// Generate writes a random instance of a problem.
func (s *Solver) Generate(ctx context.Context, name string, request component.GenerateRequest) (component.File, error) {
	plugin, err := s.Find(ctx, component.KindProblem, name)
	if err != nil {
		return component.File{}, err
	}
	problem, err := open[component.Problem](s, plugin, nil, false)
	if err != nil {
		return component.File{}, err
	}
	defer release(problem)
	file, err := problem.Generate(ctx, request)
	return file, s.Explain(err)
}
