package tests

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
)

// smallOptimum is that of small.vrp, whose root is fractional.
const smallOptimum = 4709

func (s *shell) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

// shellWithFault has the executable with that fault in its folder, and small instances.
func shellWithFault(t *testing.T, kind component.Kind, name string) *shell {
	s, solver := newShell(t), pipeline.NewSolver(builtin.Plugins(), configs.Files)
	solver.Linked = true
	for file, problem := range map[string]string{"small.vrp": "cvrp", "small.gap": "gap", "small.tsp": "tsp"} {
		made, err := solver.Generate(t.Context(), problem, component.GenerateRequest{Size: map[string]int{"cvrp": 20, "gap": 12, "tsp": 8}[problem], Seed: 1})
		s.must(err)
		s.write(file, string(made.Content))
	}
	self, err := os.Executable()
	s.must(err)
	s.must(os.Symlink(self, filepath.Join(s.folder, faultyExecutable)))
	index := slices.IndexFunc(allFaults(), func(f fault) bool { return f.kind == kind && f.name == name })
	s.environment = append(s.environment, fmt.Sprint(faultVariable, "=", index))
	return s
}

// expectAll runs a command line without quotes, and checks its exit code and all that it must say.
func (s *shell) expectAll(code int, line string, says ...string) string {
	s.Helper()
	run := s.command(strings.Fields(line)...)
	_ = run.Run()
	output := run.stdout.String() + run.stderr.String()
	if run.ProcessState.ExitCode() != code || slices.ContainsFunc(says, func(words string) bool { return !strings.Contains(output, words) }) {
		s.Errorf("cutprice %s: expected exit %d and %q, but got exit %d and\n%s", line, code, says, run.ProcessState.ExitCode(), output)
	}
	return run.stdout.String()
}

func solveWithFaulty(kind component.Kind) string {
	return "solve --plugin-dir . --threads 1 --json --set placement=linked " + victims[kind].solve
}

func TestFaultsAreCaughtAndNamed(t *testing.T) {
	for _, f := range allFaults() {
		if f.check == "" {
			continue
		}
		t.Run(fmt.Sprint(f.kind, " ", f.name), func(t *testing.T) {
			t.Parallel()
			s := shellWithFault(t, f.kind, f.name)
			if s.expectAll(5, "plugin check "+faultyExecutable, "FAIL", f.check); f.solve == "" {
				return
			}
			result := parseResult(t, s.expectAll(1, solveWithFaulty(f.kind), f.solve, string(f.kind)+" ", " faulty", lastWords))
			if result.Status == "optimal" || result.Status == "infeasible" || (result.Bound != nil && *result.Bound > smallOptimum && f.kind != component.KindSAT) {
				t.Errorf("the status is %s and the bound %s", result.Status, show(result.Bound))
			}
		})
	}
}

func TestAHangIsNamed(t *testing.T) {
	for kind := range victims {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			s := shellWithFault(t, kind, "sleeps")
			s.expectAll(1, solveWithFaulty(kind)+" --plugin-timeout 1s", fmt.Sprintf("the %s plugin faulty: it hangs", kind), lastWords)
		})
	}
}

func TestOnlyAnIdleCallIsTakenForAHang(t *testing.T) {
	t.Parallel()
	solve := solveWithFaulty(component.KindMIP) + " --plugin-idle 1500ms"
	shellWithFault(t, component.KindMIP, "sleeps").expectAll(1, solve, "the mip plugin faulty: it hangs", "nor used the processor")
	shellWithFault(t, component.KindMIP, "is slow").expectAll(0, solve, `"optimal"`)
	shellWithFault(t, component.KindMIP, "sleeps").expectAll(5, "plugin check --plugin-timeout 1s "+faultyExecutable, "it hangs")
}

func TestAHangDoesNotOutlastTheTimeLimit(t *testing.T) {
	for kind, name := range map[component.Kind]string{component.KindMIP: "spins", component.KindProblem: "sleeps"} {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			shellWithFault(t, kind, name).expectAll(4, solveWithFaulty(kind)+" --time-limit 3s --plugin-idle 1h", "time limit", "plugin faulty had not answered")
		})
	}
}

func TestPrintingDuringACallDoesNoHarm(t *testing.T) {
	t.Parallel()
	output := shellWithFault(t, component.KindLP, "chatters").expectAll(0, solveWithFaulty(component.KindLP))
	if result := parseResult(t, output); result.Status != "optimal" || *result.Objective != smallOptimum {
		t.Errorf("the result is %s", output)
	}
}

// script writes a plugin that leaves the file "started" behind.
func (s *shell) script(path, body string) {
	s.must(os.MkdirAll(filepath.Dir(filepath.Join(s.folder, path)), 0o755))
	s.write(path, fmt.Sprintf("#!/bin/sh\n: > '%s/started'\necho %s >&2\n%s\n", s.folder, lastWords, body))
	s.must(os.Chmod(filepath.Join(s.folder, path), 0o755))
}

func (s *shell) expectNoStart() {
	s.Helper()
	if _, err := os.Stat(filepath.Join(s.folder, "started")); err == nil {
		s.Error("the executable was started")
	}
}

func TestAFailureToStartIsExplained(t *testing.T) {
	for says, body := range map[string]string{
		`it printed "hello" to standard output`: "echo hello; exec /bin/sleep 60",
		"it speaks version 2 of the protocol":   `echo "1|2|unix|$PLUGIN_UNIX_SOCKET_DIR/plugin|grpc"; exec /bin/sleep 60`,
		"no handshake came":                     "exec /bin/sleep 60",
		"it ended before":                       "exit 3",
	} {
		t.Run(says[:10], func(t *testing.T) {
			s := shellWithLine(t)
			s.script("cutprice-plugin-odd", body)
			s.expectAll(1, "solve line.vrp --plugin-dir . --set lp=odd --plugin-idle 2s", "the lp plugin odd", says, lastWords)
			s.expectAll(5, "plugin check cutprice-plugin-odd --plugin-idle 2s", says)
			s.expectAll(0, "solve line.vrp --plugin-dir . --time-limit 8s", "optimal")
		})
	}
}

func TestPluginsStartOnlyWhenNeededAndTrusted(t *testing.T) {
	s := shellWithLine(t)
	const folder, executable, pins = "mine", "mine/cutprice-plugin-odd", "mine/cutprice-plugins.sha256"
	s.script(executable, "exit 3")
	s.environment = append(s.environment, "CUTPRICE_PLUGIN_PATH="+filepath.Join(s.folder, folder))
	s.expectAll(0, "solve line.vrp", "optimal")
	s.expectAll(0, "convert line.vrp --to rcap")
	for _, path := range []string{folder, executable} {
		s.must(os.Chmod(filepath.Join(s.folder, path), 0o757))
		s.expectAll(2, "solve line.vrp --set lp=odd", "others may write to", "chmod go-w")
		s.must(os.Chmod(filepath.Join(s.folder, path), 0o755))
	}
	s.write(pins, "")
	s.expectAll(2, "solve line.vrp --set lp=odd", "does not list it")
	s.write(pins, fmt.Sprintf("%x  cutprice-plugin-odd\n", sha256.Sum256(nil)))
	s.expectAll(2, "solve line.vrp --set lp=odd", "not the one pinned in")
	s.expectNoStart()
	s.write(pins, fmt.Sprintf("%x  cutprice-plugin-odd\n", sha256.Sum256([]byte(s.read(executable)))))
	s.expectAll(1, "solve line.vrp --set lp=odd", lastWords)
}

func TestAnInstanceCannotStartAPlugin(t *testing.T) {
	s := shellWithLine(t)
	s.script("mine/cutprice-plugin-odd", "exit 3")
	s.environment = append(s.environment, "CUTPRICE_PLUGIN_PATH="+filepath.Join(s.folder, "mine"))
	for hint, says := range map[string]string{`{"lp": "odd"}`: `unknown lp plugin "odd"`, `{"extends": "other.yaml"}`: "cannot set"} {
		s.write("model.json", `{"cutprice_model": 1, "variables": [{"cost": 1}], "pipeline": `+hint+`}`)
		s.expectAll(2, "solve model.json", says)
	}
	s.expectNoStart()
}

func TestAMissingBackendSaysHowToInstallIt(t *testing.T) {
	s := shellWithLine(t)
	s.expectAll(2, "solve line.vrp --set lp.plugin=glpk", "libglpk-dev")
	s.expectAll(2, "solve line.vrp --set mip.plugin=highs", "pip install")
}

func TestDeclaredSettingsReachListsSchemaAndValidation(t *testing.T) {
	t.Parallel()
	s := shellWithFault(t, component.KindMIP, "is slow")
	s.expectAll(0, "plugin list faulty --plugin-dir .", "strong_candidates", "int = 5", "at most 1000")
	s.expectAll(0, "config show --plugin-dir . --set mip=faulty", "plugin: faulty", "strong_candidates: 5")
	s.expectAll(0, "config schema --plugin-dir .", `"mip.faulty"`)
	s.expectAll(2, "config show --plugin-dir . --set mip=faulty --set mip.strong_candidates=-1", "must be at least 0")
}
