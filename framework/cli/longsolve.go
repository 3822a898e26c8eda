package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"github.com/cutprice/cutprice/framework/component"
)

// prepareLongSolve checks the flags of checkpoints and clusters.
func (s *solveCommand) prepareLongSolve() error {
	s.job.Notify = func(line string) {
		if !s.jsonProgress && (!s.quiet || strings.HasPrefix(line, "warning")) {
			if term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
				// The live line is drawn again below.
				_, _ = io.WriteString(s.stderr, "\r\x1b[K")
			}
			s.tell(line)
		}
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
