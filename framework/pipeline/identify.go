package pipeline

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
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
	fitting, failures := s.recognize(ctx, input, false)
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
	more, failures := s.recognize(asking, input, true)
	if fitting = append(fitting, more...); ctx.Err() != nil && len(fitting) != 1 {
		return Installed{}, ctx.Err()
	}
	if takers := slices.DeleteFunc(slices.Clone(fitting), func(name string) bool { return !s.takes(name, input.Options) }); len(takers) > 0 {
		fitting = takers
	}
	switch {
	case len(fitting) == 1:
		return s.Find(ctx, component.KindProblem, fitting[0])
	case len(fitting) > 1:
		return Installed{}, component.BadInput("%s: the file could be %s; choose with --problem", input.File.Name, strings.Join(fitting, " or "))
	case len(failures) > 0:
		return Installed{}, fmt.Errorf("%s: no problem has recognised the file, and one has failed: %w", input.File.Name, failures[0])
	}
	return Installed{}, s.unrecognised(ctx, input)
}

// secondOpinion is how long to wait for outside problems when a built-in one fits already.
func secondOpinion(ctx context.Context) time.Duration {
	const longest, shareOfLimit = 3 * time.Second, 4
	if deadline, limited := ctx.Deadline(); limited {
		return min(longest, time.Until(deadline)/shareOfLimit)
	}
	return longest
}

func (s *Solver) recognize(ctx context.Context, input Input, outside bool) (fitting []string, failures []error) {
	for _, plugin := range s.installed {
		if plugin.Kind != component.KindProblem || (plugin.Path != "") != outside {
			continue
		}
		fits := false
		problem, err := s.glance(plugin, input.Options)
		if err == nil {
			fits, err = askWhileTimeLasts(ctx, problem, input.File, outside)
		}
		if err != nil && !outside {
			return nil, []error{err}
		}
		if err != nil {
			failures = append(failures, err)
		} else if fits {
			fitting = append(fitting, plugin.Name)
		}
	}
	return fitting, failures
}

// askWhileTimeLasts leaves a built-in problem behind if it is still counting the numbers of a huge file when the time
// is up. It releases the problem.
func askWhileTimeLasts(ctx context.Context, problem component.Problem, file component.File, outside bool) (bool, error) {
	const quick = 1 << 20
	var fits bool
	done := make(chan error, 1)
	ask := func() {
		var err error
		fits, err = problem.Recognize(ctx, file)
		release(problem)
		done <- err
	}
	if outside || len(file.Content) <= quick {
		ask()
		return fits, <-done
	}
	go ask()
	select {
	case err := <-done:
		return fits, err
	case <-ctx.Done():
		return false, ctx.Err()
	}
}

// glance opens a problem with those options that it has, since they may say how to read a file. A wrong one is
// reported once the problem is known, and no further file is read yet.
func (s *Solver) glance(plugin Installed, options map[string]string) (component.Problem, error) {
	own := optionsOf(plugin, options)
	name := func(path string) (component.File, error) { return component.File{Name: path}, nil }
	maps.DeleteFunc(own, func(key, value string) bool {
		_, err := config.Options(plugin.Description, map[string]string{key: value}, name)
		return err != nil
	})
	settings, _ := config.Options(plugin.Description, own, name)
	return open[component.Problem](s, plugin, settings, true)
}

// optionsOf picks those options that a problem has.
func optionsOf(problem Installed, options map[string]string) map[string]string {
	own := maps.Clone(options)
	maps.DeleteFunc(own, func(key, _ string) bool {
		return !slices.ContainsFunc(problem.Settings, func(s component.Setting) bool { return s.Name == strings.ReplaceAll(key, "-", "_") })
	})
	return own
}

// takes tells whether a problem has all the options.
func (s *Solver) takes(name string, options map[string]string) bool {
	return slices.ContainsFunc(s.installed, func(p Installed) bool {
		return p.Kind == component.KindProblem && p.Name == name && len(optionsOf(p, options)) == len(options)
	})
}

// release frees a component that holds something outside this process's heap.
func release(made any) {
	if closer, closes := made.(io.Closer); closes {
		_ = closer.Close()
	}
}
