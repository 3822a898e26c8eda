package cli

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"github.com/cutprice/cutprice/framework/component"
)

// notifier returns how to tell the user of an event, or if quiet only of a warning.
func (a *app) notifier(quiet bool) func(line string) {
	return func(line string) {
		if quiet && !strings.HasPrefix(line, "warning") {
			return
		}
		if term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
			// A live line of progress is drawn again below.
			_, _ = io.WriteString(a.stderr, "\r\x1b[K")
		}
		a.tell(line)
	}
}

// joinCluster returns how to leave it.
func (s *solveCommand) joinCluster(ctx context.Context) (leave func(), err error) {
	link, err := s.cluster.coordinate(ctx, s.job.Notify)
	if link == nil {
		return func() {}, err
	}
	s.job.Cluster, s.job.WorkersOnly = link, s.cluster.workersOnly
	return link.Close, nil
}

// prepareLongSolve checks the flags of checkpoints.
func (s *solveCommand) prepareLongSolve() error {
	if s.job.Notify = s.notifier(s.quiet); s.jsonProgress {
		s.job.Notify = func(string) {}
	}
	if s.job.Checkpoint == "" && s.job.CheckpointInterval > 0 {
		return component.BadInput("--checkpoint-interval needs --checkpoint")
	}
	for _, output := range s.outputs.paths {
		if s.job.Checkpoint != "" && isSamePlace(s.job.Checkpoint, output) {
			return component.BadInput("--output %s would overwrite the checkpoint", output)
		}
	}
	return nil
}

// isSamePlace tells whether two paths name one file, which need not exist yet.
func isSamePlace(a, b string) bool {
	isSame := func(a, b string) bool {
		first, firstErr := os.Stat(a)
		second, secondErr := os.Stat(b)
		return firstErr == nil && secondErr == nil && os.SameFile(first, second)
	}
	return isSame(a, b) || (filepath.Base(a) == filepath.Base(b) && isSame(filepath.Dir(a), filepath.Dir(b)))
}
