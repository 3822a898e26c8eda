package pipeline

import (
	"context"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/model"
)

// Input is an instance and how to read it.
type Input struct {
	File component.File
	// Problem is a plugin's name. If it is empty, the content tells.
	Problem string
	// Options are the problem's settings, as a user would type them.
	Options map[string]string
}

// loaded is a problem that has read its instance.
type loaded struct {
	component.Problem
	name     string
	instance component.Instance
	config   *config.Config
}

func (s *Solver) load(ctx context.Context, input Input, choice Choice) (*loaded, error) {
	plugin, err := s.identify(ctx, input)
	if err != nil {
		return nil, err
	}
	options, err := config.Options(plugin.Description, input.Options)
	if err != nil {
		return nil, err
	}
	l := &loaded{name: plugin.Name}
	if l.config, err = s.configure(plugin.Description, choice); err != nil {
		return nil, err
	}
	if l.Problem, err = open[component.Problem](s, plugin, options, l.config.Linked(nil)); err != nil {
		return nil, err
	}
	l.instance, err = l.Read(ctx, input.File)
	return l, err
}

// identify asks the built-in problems directly: which pipeline applies, and so the placement, depends on the answer.
func (s *Solver) identify(ctx context.Context, input Input) (Installed, error) {
	if input.Problem != "" {
		return s.find(component.KindProblem, input.Problem)
	}
	var all, fitting []string
	for _, plugin := range s.installed {
		if plugin.Kind != component.KindProblem {
			continue
		}
		problem, err := open[component.Problem](s, plugin, nil, true)
		if err != nil {
			return Installed{}, err
		}
		fits, err := problem.Recognize(ctx, input.File)
		if err != nil {
			return Installed{}, err
		}
		if all = append(all, plugin.Name); fits {
			fitting = append(fitting, plugin.Name)
		}
	}
	switch len(fitting) {
	case 0:
		return Installed{}, component.BadInput("%s:1: the file is not one of any known problem (%s); name the problem with --problem to learn why",
			input.File.Name, strings.Join(all, ", "))
	case 1:
		return s.find(component.KindProblem, fitting[0])
	}
	return Installed{}, component.BadInput("%s: the file could be %s; choose with --problem", input.File.Name, strings.Join(fitting, " or "))
}

// Verify checks a solution file against an instance.
func (s *Solver) Verify(ctx context.Context, input Input, solution component.File) (Result, error) {
	problem, err := s.load(ctx, input, Choice{})
	if err != nil {
		return Result{}, err
	}
	answer, err := problem.Verify(ctx, solution)
	return Result{Problem: problem.name, Instance: problem.instance.Name, Status: Feasible, Answer: &answer}, err
}

// Convert builds a form of an instance, or with an empty name its model. That is nil if reading has shown that the
// instance is infeasible.
func (s *Solver) Convert(ctx context.Context, input Input, form string) (component.Instance, *model.Model, error) {
	problem, err := s.load(ctx, input, Choice{Sets: []string{"placement=linked"}})
	if err != nil {
		return component.Instance{}, nil, err
	}
	if problem.instance.Infeasible != "" {
		return problem.instance, nil, nil
	}
	if unfit := problem.offers(form); unfit != "" {
		return problem.instance, nil, component.BadInput("%s: %s", input.File.Name, unfit)
	}
	m, err := problem.build(ctx, component.FormRequest{Form: form})
	return problem.instance, m, err
}

// Generate writes a random instance of a problem.
func (s *Solver) Generate(ctx context.Context, name string, request component.GenerateRequest) (component.File, error) {
	plugin, err := s.find(component.KindProblem, name)
	if err != nil {
		return component.File{}, err
	}
	problem, err := open[component.Problem](s, plugin, nil, false)
	if err != nil {
		return component.File{}, err
	}
	return problem.Generate(ctx, request)
}
