package tests

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// shell runs cutprice in a folder of its own, as a user would.
type shell struct {
	*testing.T
	folder, temporary string
	environment       []string
}

func newShell(t *testing.T) *shell {
	// A socket's path must be short, and that of t.TempDir has the test's name in it.
	temporary, err := os.MkdirTemp("", "t")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(temporary) })
	folder := t.TempDir()
	return &shell{T: t, folder: folder, temporary: temporary, environment: []string{asCommand + "=1", "HOME=" + folder, "TMPDIR=" + temporary}}
}

func (s *shell) write(name, content string) {
	if err := os.WriteFile(filepath.Join(s.folder, name), []byte(content), 0o644); err != nil {
		s.Fatal(err)
	}
}

func (s *shell) read(name string) string {
	content, err := os.ReadFile(filepath.Join(s.folder, name))
	if err != nil {
		s.Fatal(err)
	}
	return string(content)
}

type invocation struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func (s *shell) command(arguments ...string) *invocation {
	self, err := os.Executable()
	if err != nil {
		s.Fatal(err)
	}
	run := &invocation{Cmd: exec.CommandContext(s.Context(), self, arguments...)}
	run.Dir, run.Env, run.Stdout, run.Stderr = s.folder, s.environment, &run.stdout, &run.stderr
	return run
}

// expect runs a command, checks its exit code and that it says something, and returns its standard output.
func (s *shell) expect(code int, says string, arguments ...string) string {
	s.Helper()
	run := s.command(arguments...)
	_ = run.Run()
	if output := run.stdout.String() + run.stderr.String(); run.ProcessState.ExitCode() != code || !strings.Contains(output, says) {
		s.Errorf("cutprice %s: expected exit %d and %q, but got exit %d and\n%s", strings.Join(arguments, " "), code, says, run.ProcessState.ExitCode(), output)
	}
	return run.stdout.String()
}

type jsonResult struct {
	Format, Nodes                     int
	Problem, Instance, Status, Reason string
	Objective, Bound, Gap             *float64
	Solution                          *struct{ Routes []struct{ Nodes []int } }
}

func parseResult(t *testing.T, text string) (result jsonResult) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &result); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return result
}
