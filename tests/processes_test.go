package tests

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
)

// childrenOf lists the running children of a process.
func childrenOf(parent int) (children []int) {
	paths, _ := filepath.Glob("/proc/[0-9]*")
	for _, path := range paths {
		pid, _ := strconv.Atoi(filepath.Base(path))
		if running, of := stateOf(pid); running && of == parent {
			children = append(children, pid)
		}
	}
	return children
}

func stateOf(pid int) (running bool, parent int) {
	content, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if err != nil {
		return false, 0
	}
	fields := strings.Fields(string(content[strings.LastIndexByte(string(content), ')')+1:]))
	parent, _ = strconv.Atoi(fields[1])
	return fields[0] != "Z", parent
}

// branchy keeps a small instance from being solved at the root.
var branchy = []string{"separators.rank1.max_cuts=2", "separators.capacity.max_cuts=2", "engine.tailing_gain=1", "engine.tailing_rounds=1", "engine.enumeration_paths=300", "engine.mip_paths=100"}

// traced solves an instance and returns the trace, without the times at its end. It calls watch for each line.
func traced(t *testing.T, placement string, watch func(line int)) (pipeline.Result, []string, error) {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	var lines []string
	result, err := solver.Solve(t.Context(), pipeline.Job{
		Input: generated(t, 36, 4), Threads: 1, Choice: pipeline.Choice{Sets: append([]string{"placement=" + placement}, branchy...)},
		Trace: func(line string) {
			if !strings.HasPrefix(line, "effort") {
				lines = append(lines, line)
				watch(len(lines))
			}
		},
	})
	return result, lines, err
}

func TestBothPlacementsVisitTheSameNodes(t *testing.T) {
	children := map[string]int{}
	count := func(placement string) func(int) {
		return func(int) { children[placement] = max(children[placement], len(childrenOf(os.Getpid()))) }
	}
	linked, linkedTrace, err := traced(t, "linked", count("linked"))
	if err != nil || linked.Status != pipeline.Optimal || linked.Nodes < 3 {
		t.Fatalf("linked: status %s after %d nodes, error %v", linked.Status, linked.Nodes, err)
	}
	remote, remoteTrace, err := traced(t, "process", count("process"))
	if err != nil || remote.Nodes != linked.Nodes || !slices.Equal(remoteTrace, linkedTrace) || string(remote.Answer.JSON) != string(linked.Answer.JSON) {
		t.Errorf("error %v; the traces are\n%s\nand\n%s", err, strings.Join(linkedTrace, "\n"), strings.Join(remoteTrace, "\n"))
	}
	if children["linked"] != 0 || children["process"] == 0 || len(childrenOf(os.Getpid())) > 0 {
		t.Errorf("expected processes only while the placement asks for them: %v", children)
	}
}

func killPlugins() (killed int) {
	for _, pid := range childrenOf(os.Getpid()) {
		if syscall.Kill(pid, syscall.SIGKILL) == nil {
			killed++
		}
	}
	return killed
}

func TestAKilledPluginDoesNotChangeTheAnswer(t *testing.T) {
	want, trace, err := traced(t, "linked", func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	for _, first := range []int{1, len(trace) / 4, len(trace) / 2} {
		killed := 0
		result, _, err := traced(t, "process", func(line int) {
			if line == first || line == first+5 {
				killed += killPlugins()
			}
		})
		if err := judge(result, err, *want.Objective); err != nil || killed < 2 {
			t.Errorf("after %d kills from line %d on: %v", killed, first, err)
		}
	}
}

func TestThreeDeathsEndTheSolveWithItsBest(t *testing.T) {
	want, _, err := traced(t, "linked", func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	result, _, err := traced(t, "process", func(line int) {
		if line >= 4 {
			killPlugins()
		}
	})
	if err == nil || !strings.Contains(err.Error(), "died 3 times") || !strings.Contains(err.Error(), " plugin ") {
		t.Errorf("the error is %v", err)
	}
	if result.Status != pipeline.Feasible || *result.Objective < *want.Objective || *result.Bound > *want.Objective {
		t.Errorf("status %s, objective %s, bound %s; the optimum is %v", result.Status, show(result.Objective), show(result.Bound), *want.Objective)
	}
}

// started runs a long solve until it has a bound and a solution, and returns the plugins' processes.
func started(t *testing.T, s *shell) (run *invocation, plugins []int) {
	s.write("hard.vrp", string(generated(t, 200, 1).File.Content))
	run = s.command("solve", "hard.vrp", "--verbose", "--json", "--threads", "1")
	run.Stderr = nil
	stderr, err := run.StderrPipe()
	if err == nil {
		err = run.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(stderr)
	for lines.Scan() && !strings.Contains(lines.Text(), " solution ") {
		continue
	}
	go func() {
		for lines.Scan() {
			continue
		}
	}()
	return run, childrenOf(run.Process.Pid)
}

func TestAKilledHostLeavesNothingBehind(t *testing.T) {
	s := newShell(t)
	run, plugins := started(t, s)
	if err := run.Process.Kill(); err != nil || len(plugins) == 0 {
		t.Fatalf("%d plugins, error %v", len(plugins), err)
	}
	_ = run.Wait()
	running := func(pid int) bool { running, _ := stateOf(pid); return running }
	for patience := time.Now().Add(time.Minute); slices.ContainsFunc(plugins, running); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(patience) {
			t.Fatalf("one of the processes %v is still running", plugins)
		}
	}
	if left, _ := os.ReadDir(s.temporary); len(left) > 0 {
		t.Errorf("%v was left in the folder for temporary files", left)
	}
}

func TestCtrlCGivesTheBestSolutionAndABound(t *testing.T) {
	s := newShell(t)
	run, _ := started(t, s)
	if err := run.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := run.Wait(); err != nil {
		t.Fatal(err)
	}
	result := parseResult(t, run.stdout.String())
	if result.Status != "feasible" || *result.Bound >= *result.Objective || !strings.Contains(result.Reason, "interrupted") {
		t.Errorf("the result is %s", run.stdout.String())
	}
	s.write("result.json", run.stdout.String())
	s.expect(0, "feasible", "verify", "hard.vrp", "result.json")
}
