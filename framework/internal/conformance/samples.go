package conformance

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/model"
)

// sample is a model that is small enough to search exhaustively.
type sample struct {
	*master
	name   string
	random *rand.Rand
	// decode is the last word of the model's problem on a solution. It is nil for a model without one.
	decode func(context.Context, model.Solution) (component.Answer, error)
	pool   []*known
}

// accepts tells whether a solution of the model is one of the problem, which lazy rows and relaxations leave open.
func (s *sample) accepts(ctx context.Context, found *known) bool {
	if found == nil || s.model.Relaxation || len(s.model.Lazy) == 0 {
		return found != nil && !s.model.Relaxation
	}
	_, err := s.decode(ctx, found.Solution)
	return err == nil
}

// solutions returns some of the best and some arbitrary ones.
func (s *sample) solutions(ctx context.Context) []*known {
	if s.pool == nil {
		s.pool = []*known{}
		for _, share := range []float64{0, 0.1, 0.3, 1, 1, 3, 10, 10} {
			if found := s.shaken(s.random, share).solution(ctx); s.accepts(ctx, found) {
				s.pool = append(s.pool, found)
			}
		}
	}
	return s.pool
}

func (s *sample) show(found *known) string {
	var parts []string
	for _, path := range found.Paths {
		g := &s.model.Graphs[path.Graph]
		vertices := []int32{g.Source}
		for _, arc := range path.Arcs {
			vertices = append(vertices, g.Head[arc])
		}
		parts = append(parts, fmt.Sprintf("a path of %q by the vertices %v and the arcs %v", g.Name, vertices, path.Arcs))
	}
	for i, j := range found.Unmapped.Variables {
		parts = append(parts, fmt.Sprintf("variable %d at %v", j, found.Unmapped.Coefficients[i]))
	}
	return strings.Join(parts, "\n")
}

// tally counts the models that a claim was tried on, and says why others were left out.
type tally struct {
	tried   int
	excuses []string
}

func (t *tally) excuse(why string) {
	if !slices.Contains(t.excuses, why) {
		t.excuses = append(t.excuses, why)
	}
}

// verdict makes a claim that found no occasion untested.
func (t *tally) verdict(err error) error {
	if err == nil && t.tried == 0 {
		return fmt.Errorf("%w: %s", ErrUntested, strings.Join(t.excuses[:min(len(t.excuses), 4)], "; "))
	}
	return err
}

// onModels makes a test that loads a guarded component with each sample that it fits. Try returns ErrUntested if
// the sample gave no occasion, which lack words.
func onModels[C component.Loader](lack string, try func(context.Context, C, component.Traits, *sample) error) func(context.Context, *Subject) error {
	return func(ctx context.Context, subject *Subject) error {
		var t tally
		return t.verdict(subject.eachModel(ctx, &t, func(s *sample) error {
			return using(guarded(subject.Plugin), func(loaded C) error {
				traits, err := loaded.Load(ctx, component.Setup{Model: s.model, Seed: 1})
				if err != nil {
					return err
				}
				if traits.Unfit != "" {
					t.excuse("it does not fit: " + traits.Unfit)
				} else if err = try(ctx, loaded, traits, s); errors.Is(err, ErrUntested) {
					t.excuses = slices.Compact(append([]string{lack}, t.excuses...))
				} else if t.tried++; err != nil {
					return err
				}
				return nil
			})
		}))
	}
}

func guarded(plugin component.Plugin) component.Plugin {
	construct := plugin.New
	plugin.New = func(settings []byte) (any, error) {
		made, err := construct(settings)
		if err != nil {
			return nil, err
		}
		return guard.Wrap(plugin.Description, made), nil
	}
	return plugin
}

// visit passes on a model as a sample, unless it is too large, and says in an error where it came from.
func (subject *Subject) visit(s *sample, m *model.Model, t *tally, use func(*sample) error) (err error) {
	mostColumns, mostRows := 1500, 200
	if len(subject.Files) > 0 {
		mostColumns, mostRows = 20_000, len(m.Rows)
	}
	if len(m.Rows) <= mostRows {
		s.master = newMaster(m, mostColumns)
	}
	if s.master == nil {
		t.excuse("some models are too large for exhaustive search")
		return nil
	}
	s.random = seeded(len(s.columns))
	if err = use(s); err == nil {
		return nil
	}
	if fault, isFault := errors.AsType[*guard.Fault](err); isFault {
		err = fault.Cause
	}
	return fmt.Errorf("%w\non %s", err, s.name)
}

// eachModel goes through the models of the form that the subject works on: those of the problems, and random ones.
func (subject *Subject) eachModel(ctx context.Context, t *tally, use func(*sample) error) error {
	const randomModels = 32
	rcap := subject.Plugin.Form == component.FormRCAP
	for _, problem := range subject.Problems {
		err := subject.eachInstance(ctx, problem, t, func(in *instance) error {
			if in.Infeasible != "" {
				return nil
			}
			return in.eachForm(ctx, func(s *sample, form string, m *model.Model) error {
				if wanted := subject.Plugin.Form; (m.RCAP != nil) != rcap || (wanted != "" && form != wanted) {
					return nil
				}
				return subject.visit(s, m, t, use)
			})
		})
		if err != nil {
			return err
		}
	}
	for seed := 0; seed < randomModels && len(subject.Files) == 0 && (rcap || subject.Plugin.Form == ""); seed++ {
		m, err := randomModel(seed, rcap)
		if err == nil {
			err = subject.visit(&sample{name: fmt.Sprint("random model ", seed)}, m, t, use)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}
