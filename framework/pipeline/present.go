package pipeline

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/internal/timing"
)

// viewEndings are the formats that are made of a [component.View], unless the problem exports them itself.
func (l *loaded) viewEndings() []string {
	endings := []string{".csv", ".svg", ".html"}
	if l.instance.Geographic {
		endings = append(endings, ".geojson")
	}
	return slices.DeleteFunc(endings, func(ending string) bool { return slices.Contains(l.instance.Exports, ending) })
}

// checkExports refuses a file ending that the solution cannot be written as.
func (l *loaded) checkExports(endings []string) error {
	offered := slices.Concat([]string{".json"}, l.instance.Exports, l.viewEndings())
	for _, ending := range endings {
		switch {
		case slices.Contains(offered, ending):
		case ending == ".geojson":
			return component.BadInput("this instance has no latitudes, so its solution cannot be written as .geojson; choose from %s", strings.Join(offered, ", "))
		default:
			return component.BadInput("a %s solution cannot be written as %s; choose from %s", l.name, ending, strings.Join(offered, ", "))
		}
	}
	return nil
}

func (l *loaded) needsView(endings []string) bool {
	return slices.ContainsFunc(endings, func(ending string) bool { return slices.Contains(l.viewEndings(), ending) })
}

// leaveTimeToPresent ends a search early if the files of its huge solution would take too long after the time limit.
func (b *board) leaveTimeToPresent(ctx context.Context) {
	const perValue, grace, period = 15 * time.Microsecond, time.Second, 100 * time.Millisecond
	deadline, limited := ctx.Deadline()
	if !limited || !b.problem.needsView(strings.Fields(b.job.Export)) {
		return
	}
	for ; ctx.Err() == nil; time.Sleep(period) {
		b.mutex.Lock()
		if b.answer != nil && time.Until(deadline)+grace < perValue*time.Duration(bytes.Count(b.answer.JSON, []byte(","))) {
			b.stop(context.DeadlineExceeded)
		}
		b.mutex.Unlock()
	}
}

// present gives the result's answer its view if one of the endings needs it. A failure costs the view and no more.
func (l *loaded) present(ctx context.Context, endings []string, result *Result) {
	presenter, able := l.Problem.(component.Presenter)
	if !able || !l.needsView(endings) || result.Answer == nil {
		return
	}
	answer := component.Answer{Objective: result.Answer.Objective, JSON: result.Answer.JSON}
	view, err := timing.Call(context.WithoutCancel(ctx), timing.Problem, presenter.Present, answer)
	if err == nil {
		err = guard.CheckView(&view)
	}
	if err != nil {
		result.Notes = append(result.Notes, fmt.Sprintf("the problem %s could not present its solution: %v", l.name, err))
		return
	}
	result.Answer.View = &view
}
