package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// attempt is what some problems say when they are made to read a file.
type attempt struct {
	problems []string
	says     string
	line     int
}

// unrecognised explains a file that no problem claims. It is often a damaged one, and the reader that gets farthest
// in it knows the cause.
func (s *Solver) unrecognised(ctx context.Context, input Input) error {
	const mostShown = 3
	name := input.File.Name
	if advice := plaintext.Advice(input.File.Content); advice != "" {
		return component.BadInput("%s: no problem reads the file: %s", name, advice)
	}
	attempts := s.attempts(ctx, input)
	slices.SortStableFunc(attempts, func(a, b attempt) int { return cmp.Or(b.line-a.line, len(b.problems)-len(a.problems)) })
	line, details := 1, []string{""}
	for _, a := range attempts[:min(len(attempts), mostShown)] {
		if a.line >= attempts[0].line-1 {
			line, details = max(line, a.line), append(details, fmt.Sprintf("  as %s: %s", a.problems[0], a.says))
		}
	}
	return component.BadInput("%s:%d: the file is not one of any known problem (%s); name the problem with --problem to learn why%s",
		name, line, strings.Join(s.namesOf(component.KindProblem), ", "), strings.Join(append(details, s.Troubles()...), "\n"))
}

func (s *Solver) attempts(ctx context.Context, input Input) (attempts []attempt) {
	const largest, patience = 1 << 22, time.Second
	if len(input.File.Content) > largest {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	located := regexp.MustCompile(`^(?:\[.*?\])?:(\d+): `)
	for _, plugin := range s.installed {
		if plugin.Kind != component.KindProblem || plugin.Path != "" || !s.takes(plugin.Name, input.Options) || ctx.Err() != nil {
			continue
		}
		problem, err := s.glance(plugin, input.Options)
		if err == nil {
			_, err = problem.Read(ctx, input.File)
			release(problem)
		}
		if !isBadInput(err) {
			continue
		}
		k := slices.IndexFunc(attempts, func(a attempt) bool { return a.says == err.Error() })
		if k < 0 {
			k, attempts = len(attempts), append(attempts, attempt{says: err.Error(), line: 1})
		}
		if match := located.FindStringSubmatch(strings.TrimPrefix(err.Error(), input.File.Name)); match != nil {
			// To get past one line says nothing, since some formats start with any name.
			if line, _ := strconv.Atoi(match[1]); line > 2 {
				attempts[k].line = line
			}
		}
		attempts[k].problems = append(attempts[k].problems, plugin.Name)
	}
	return attempts
}
