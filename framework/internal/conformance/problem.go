package conformance

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/model"
)

var letter = component.File{Name: "letter.txt", Content: []byte("Dear planner,\nthe lorries are late again.\n")}

// onInstances makes a test of a problem on its own instances.
func onInstances(try func(context.Context, *Subject, *instance, *tally) error) func(context.Context, *Subject) error {
	return func(ctx context.Context, subject *Subject) error {
		var t tally
		return t.verdict(subject.eachInstance(ctx, subject.Plugin, &t, func(in *instance) error { return try(ctx, subject, in, &t) }))
	}
}

func problemGenerates(ctx context.Context, problem component.Problem) error {
	request := component.GenerateRequest{Size: 12, Seed: 1}
	first, err := problem.Generate(ctx, request)
	if isBadInput(err) {
		return fmt.Errorf("%w: %w", ErrUntested, err)
	}
	again, againErr := problem.Generate(ctx, request)
	if err := cmp.Or(err, againErr); err != nil || !bytes.Equal(first.Content, again.Content) {
		return cmp.Or(err, errors.New("the same size and seed gave two different instances"))
	}
	return nil
}

func problemRecognizes(ctx context.Context, _ *Subject, in *instance, t *tally) error {
	t.tried++
	if yes, err := in.problem.Recognize(ctx, in.file); err != nil || !yes {
		return cmp.Or(err, fmt.Errorf("it does not recognise %s", in.origin))
	}
	for _, other := range []component.File{letter, {Name: "empty.txt"}} {
		if yes, err := in.problem.Recognize(ctx, other); err != nil || yes {
			return cmp.Or(err, fmt.Errorf("it claims a file that holds only %q", other.Content))
		}
	}
	return nil
}

var number = regexp.MustCompile(`\d+`)

// problemRefuses cuts a file short and replaces its numbers. Some of the results are still instances.
func problemRefuses(ctx context.Context, _ *Subject, in *instance, t *tally) error {
	content, random := in.file.Content, seeded(t.tried)
	t.tried++
	damaged := [][]byte{letter.Content, content[:random.IntN(len(content)+1)], content[:len(content)/2]}
	numbers := number.FindAllIndex(content, -1)
	for i := 0; i < 10 && len(numbers) > 0; i++ {
		at, word := numbers[random.IntN(len(numbers))], []string{"x", "-1", "NaN", "1e999", ""}[i%5]
		damaged = append(damaged, slices.Concat(content[:at[0]], []byte(word), content[at[1]:]))
	}
	for i, content := range damaged {
		read, err := in.problem.Read(ctx, component.File{Name: "damaged.txt", Content: content})
		switch {
		case err == nil && i == 0:
			err = errors.New("it reads a letter as an instance")
		case err == nil && read.Infeasible == "":
			if _, err = in.build(ctx, ""); err != nil && !isBadInput(err) {
				err = fmt.Errorf("it reads a damaged file, and then fails to model it: %w", err)
			}
		case err != nil && !isBadInput(err):
			err = fmt.Errorf("a damaged file must give component.BadInput, not: %w", err)
		}
		if err != nil && !isBadInput(err) {
			return fmt.Errorf("%w\nthe file was %.400q", err, content)
		}
	}
	return nil
}

func problemAgrees(ctx context.Context, subject *Subject, in *instance, t *tally) error {
	if in.Infeasible != "" {
		t.excuse("the instances are infeasible")
		return nil
	}
	if _, err := in.problem.Verify(ctx, letter); !isBadInput(err) {
		return fmt.Errorf("given a letter for a solution, Verify must give component.BadInput, but its error is: %w", cmp.Or(err, errors.New("none")))
	}
	return in.eachForm(ctx, func(s *sample, _ string, m *model.Model) error {
		if m.RCAP != nil {
			return nil
		}
		return subject.visit(s, m, t, func(s *sample) error {
			t.excuse("no solution of its models was found")
			for _, found := range s.solutions(ctx) {
				t.tried++
				if err := in.checkSolution(ctx, s, found); err != nil {
					return fmt.Errorf("%w\nthe solution has\n%s", err, s.show(found))
				}
			}
			return nil
		})
	})
}

func (in *instance) checkSolution(ctx context.Context, s *sample, found *known) error {
	sense := 1.0
	if s.model.Maximize {
		sense = -1
	}
	answer, err := s.decode(ctx, found.Solution)
	if err != nil {
		return fmt.Errorf("it rejects a solution of its own model: %w", err)
	}
	if cost := sense * answer.Objective; !near(cost, found.cost) && (!s.model.Detours || cost > found.cost) {
		return fmt.Errorf("it values a solution at %v, but its model at %v", answer.Objective, sense*found.cost)
	}
	if in.Bound != nil && sense**in.Bound > sense*answer.Objective && !near(*in.Bound, answer.Objective) {
		return fmt.Errorf("its bound %v rules out a solution with the objective %v", *in.Bound, answer.Objective)
	}
	for _, content := range [][]byte{answer.JSON, fmt.Appendf(nil, `{"format": 1, "solution": %s}`, answer.JSON)} {
		verified, err := in.problem.Verify(ctx, component.File{Name: "solution.json", Content: content})
		if err != nil {
			return fmt.Errorf("it does not verify its own solution %s: %w", content, err)
		}
		if !near(verified.Objective, answer.Objective) {
			return fmt.Errorf("it decodes the objective %v, but verifies %s as %v", answer.Objective, content, verified.Objective)
		}
	}
	return in.checkView(ctx, answer)
}

func (in *instance) checkView(ctx context.Context, answer component.Answer) error {
	presenter, able := in.problem.(component.Presenter)
	if !able {
		return nil
	}
	view, err := presenter.Present(ctx, component.Answer{Objective: answer.Objective, JSON: answer.JSON})
	if err = cmp.Or(err, guard.CheckView(&view)); err != nil {
		return fmt.Errorf("it does not present its own solution %s: %w", answer.JSON, err)
	}
	if in.Geographic && (view.Map == nil || view.Map.Frame != component.Globe) {
		return errors.New("it calls the instance geographic, but presents no map on the globe")
	}
	return nil
}
