package conformance

import (
	"context"
	"errors"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// instance is a problem that has read a file.
type instance struct {
	component.Instance
	problem component.Problem
	file    component.File
	// origin tells a reader how to get the file.
	origin string
}

func isBadInput(err error) bool {
	_, bad := errors.AsType[*component.InputError](err)
	return bad
}

// eachInstance goes through the subject's files, or else small ones from the problem's generator. A generator that
// refuses a size, as bad input, is excused.
func (subject *Subject) eachInstance(ctx context.Context, plugin component.Plugin, t *tally, use func(*instance) error) error {
	const generated, smallest, sizes = 10, 4, 5
	count := len(subject.Files)
	if count == 0 {
		count = generated
	}
	for i := range count {
		err := using(guarded(plugin), func(problem component.Problem) (err error) {
			in := &instance{problem: problem}
			if len(subject.Files) > 0 {
				in.file, in.origin = subject.Files[i], subject.Files[i].Name
			} else {
				request := component.GenerateRequest{Size: smallest + i%sizes, Seed: uint64(i + 1)}
				in.origin = fmt.Sprintf("the instance of `cutprice generate %s --size %d --seed %d`", plugin.Name, request.Size, request.Seed)
				if in.file, err = problem.Generate(ctx, request); isBadInput(err) {
					t.excuse(fmt.Sprintf("%s generates no small instance: %v", plugin.Name, err))
					return nil
				}
			}
			if err == nil {
				in.Instance, err = problem.Read(ctx, in.file)
			}
			if err != nil {
				return fmt.Errorf("%w\non %s", err, in.origin)
			}
			return use(in)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// eachForm builds the model and each further form. A sample that it passes on still lacks its master.
func (in *instance) eachForm(ctx context.Context, use func(s *sample, form string, m *model.Model) error) error {
	for _, form := range append([]string{""}, in.Forms...) {
		s := &sample{name: in.origin, decode: in.problem.Decode}
		m, err := in.build(ctx, form)
		if form != "" {
			s.name += fmt.Sprintf(", in the form %q", form)
			s.decode = func(ctx context.Context, solution model.Solution) (component.Answer, error) {
				return in.problem.(component.Reformulator).DecodeForm(ctx, component.FormSolution{Form: form, Solution: &solution})
			}
		}
		if isBadInput(err) {
			continue
		}
		if err != nil {
			return fmt.Errorf("%w\non %s", err, s.name)
		}
		if err := use(s, form, m); err != nil {
			return err
		}
	}
	return nil
}

func (in *instance) build(ctx context.Context, form string) (m *model.Model, err error) {
	if form == "" {
		m, err = in.problem.Model(ctx, component.ModelRequest{})
	} else {
		m, err = in.problem.(component.Reformulator).Form(ctx, component.FormRequest{Form: form})
	}
	if err != nil {
		return nil, err
	}
	return m, m.Validate()
}
