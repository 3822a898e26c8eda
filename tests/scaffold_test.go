package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The kinds share a folder, so that the framework's copy is compiled once.
func TestEveryScaffoldBuildsPassesAndSolves(t *testing.T) {
	if _, err := exec.LookPath("make"); err != nil || testing.Short() {
		t.Skip("it needs make, and compiles nine programs")
	}
	s := newShell(t)
	self, err := os.Executable()
	s.must(err)
	s.must(os.Symlink(self, filepath.Join(s.temporary, "cutprice")))
	for kind := range victims {
		s.must(os.RemoveAll(filepath.Join(s.folder, "my plugin")))
		advice := s.expect(0, "third_party/cutprice", "plugin", "new", string(kind), "mine", "--dir", "my plugin")
		_, commands, _ := strings.Cut(advice, "\n\n")
		run := exec.CommandContext(t.Context(), "sh", "-ec", commands+"go vet .")
		run.Dir, run.Env = s.folder, append(os.Environ(), asCommand+"=1", "CGO_ENABLED=0", "PATH="+s.temporary+":"+os.Getenv("PATH"))
		if output, err := run.CombinedOutput(); err != nil || !strings.Contains(string(output), "0 failed") || !strings.Contains(string(output), ", objective ") {
			t.Errorf("%s: %v\n%s", kind, err, output)
		}
	}
}

func TestAScaffoldOverwritesNothing(t *testing.T) {
	s := shellWithLine(t)
	s.write("main.go", "precious")
	s.expectAll(2, "plugin new lp mine --dir .", "main.go exists already")
	if entries, _ := os.ReadDir(s.folder); len(entries) != 2 || s.read("main.go") != "precious" {
		t.Errorf("the folder holds %v", entries)
	}
	s.expectAll(2, "plugin new seperator mine", `did you mean "separator"`)
	s.expectAll(2, "plugin new lp ../mine", "cannot name a plugin")
	s.expectAll(2, "plugin new lp clp", "built-in")
}
