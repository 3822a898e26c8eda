package pipeline

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// Identify returns the problem that an input names, or else the one that recognises its file. The built-in problems
// are asked directly, because the placement depends on the answer. Outside ones are started if none of them fits, or
// if the user has named their folder.
func (s *Solver) Identify(ctx context.Context, input Input) (Installed, error) {
	if input.Problem != "" {
		return s.Find(ctx, component.KindProblem, input.Problem)
	}
	var err error
	if input.File, err = plain(ctx, input.File); err != nil {
		return Installed{}, err
	}
	fitting, failures := s.recognize(ctx, input.File, false)
	if len(failures) > 0 {
		return Installed{}, failures[0]
	}
	asking := ctx
	if len(fitting) > 0 {
		var cancel context.CancelFunc
		asking, cancel = context.WithTimeout(ctx, secondOpinion(ctx))
		defer cancel()
	}
	s.ask(asking, func(c *candidate) bool { return c.named || len(fitting) == 0 })
	more, failures := s.recognize(asking, input.File, true)
	if fitting = append(fitting, more...); ctx.Err() != nil && len(fitting) != 1 {
		return Installed{}, ctx.Err()
	}
	switch {
	case len(fitting) == 1:
		return s.Find(ctx, component.KindProblem, fitting[0])
	case len(fitting) > 1:
		return Installed{}, component.BadInput("%s: the file could be %s; choose with --problem", input.File.Name, strings.Join(fitting, " or "))
	case len(failures) > 0:
		return Installed{}, fmt.Errorf("%s: no problem has recognised the file, and one has failed: %w", input.File.Name, failures[0])
	}
	if advice := plaintext.Advice(input.File.Content); advice != "" {
		return Installed{}, component.BadInput("%s: no problem reads the file: %s", input.File.Name, advice)
	}
	return Installed{}, component.BadInput("%s:1: the file is not one of any known problem (%s); name the problem with --problem to learn why%s",
		input.File.Name, strings.Join(s.namesOf(component.KindProblem), ", "), strings.Join(append([]string{""}, s.Troubles()...), "\n"))
}

// secondOpinion is how long to wait for outside problems when a built-in one fits already.
func secondOpinion(ctx context.Context) time.Duration {
	const longest, shareOfLimit = 3 * time.Second, 4
	if deadline, limited := ctx.Deadline(); limited {
		return min(longest, time.Until(deadline)/shareOfLimit)
	}
	return longest
}

func (s *Solver) recognize(ctx context.Context, file component.File, outside bool) (fitting []string, failures []error) {
	for _, plugin := range s.installed {
		if plugin.Kind != component.KindProblem || (plugin.Path != "") != outside {
			continue
		}
		fits := false
		problem, err := open[component.Problem](s, plugin, nil, true)
		if err == nil {
			fits, err = problem.Recognize(ctx, file)
			release(problem)
		}
		if err != nil {
			failures = append(failures, err)
		} else if fits {
			fitting = append(fitting, plugin.Name)
		}
	}
	return fitting, failures
}

// release frees a component that holds something outside this process's heap.
func release(made any) {
	if closer, closes := made.(io.Closer); closes {
		_ = closer.Close()
	}
}
