package tests

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func withCheckpoint(more ...string) []string {
	return slices.Concat(manyNodes, []string{"--checkpoint", "state"}, more)
}

func TestTheSameCommandResumes(t *testing.T) {
	t.Parallel()
	s, log := shellWithTree(t, smallTree), &transcript{}
	first := parseResult(t, s.expect(4, "node limit", withCheckpoint("--node-limit", "2")...))
	second := parseResult(t, s.expect(4, "resuming from state: 2 nodes solved", withCheckpoint("--node-limit", "2")...))
	run := s.start(log, nil, withCheckpoint("--verbose")...)
	s.await(log, " is done;", 1)
	s.must(run.Process.Signal(syscall.SIGTERM))
	<-run.ended
	third := parseResult(t, run.stdout.String())
	loose := parseResult(t, s.expect(0, `"bound"`, withCheckpoint("--gap", "50%")...))
	last := parseResult(t, s.expect(0, `"optimal"`, withCheckpoint("--threads", "2")...))
	again := parseResult(t, s.expect(0, `"optimal"`, withCheckpoint()...))
	bounds := []float64{*first.Bound, *second.Bound, *third.Bound, *loose.Bound, *last.Bound}
	if !slices.IsSorted(bounds) || second.Nodes != 4 || third.Nodes <= 4 || again.Nodes != last.Nodes || *again.Objective != smallTree.optimum {
		t.Errorf("the bounds are %v, and the results %+v", bounds, []jsonResult{first, second, third, loose, last, again})
	}
}

func TestAForeignOrDamagedCheckpointIsLeftAlone(t *testing.T) {
	s := shellWithLine(t)
	s.expect(0, "optimal", "solve", "line.vrp", "--checkpoint", "state")
	good := s.read("state")
	s.write("other.vrp", strings.Replace(line, "3 20 0", "3 21 0", 1))
	for _, c := range []struct{ says, content, arguments string }{
		{"another instance", good, "other.vrp"},
		{"it lacks --vehicles 3", good, "line.vrp --vehicles 3"},
		{"it lacks --cutoff 70", good, "line.vrp --cutoff 70"},
		{"it lacks the setting pricer.symmetry=false", good, "line.vrp --set pricer.symmetry=false"},
		{"checksum is wrong", good[:len(good)/2] + string([]byte{^good[len(good)/2]}) + good[len(good)/2+1:], "line.vrp"},
		{"checksum is wrong", good[:25], "line.vrp"},
		{`version "2"`, strings.Replace(good, "checkpoint 1", "checkpoint 2", 1), "line.vrp"},
		{"no checkpoint", line, "line.vrp"},
		{"no checkpoint", "", "line.vrp"},
	} {
		s.write("state", c.content)
		s.expect(2, c.says, strings.Fields("solve --set placement=linked --checkpoint state "+c.arguments)...)
		if s.read("state") != c.content {
			t.Errorf("the file was changed where %q was expected", c.says)
		}
	}
	s.expect(2, "cannot be written", "solve", "line.vrp", "--checkpoint", "nowhere/state")
	s.expect(2, "would overwrite the checkpoint", "solve", "line.vrp", "--checkpoint", "a.json", "-o", "./a.json")
}

// A limit on the size of files stands in for a full disk.
func TestAFullDiskCostsOnlyAWarning(t *testing.T) {
	t.Parallel()
	s := shellWithTree(t, smallTree)
	s.expect(4, "node limit", withCheckpoint("--node-limit", "2")...)
	before, run := s.read("state"), s.command(withCheckpoint("--node-limit", "3")...)
	shell, err := exec.LookPath("sh")
	s.must(err)
	run.Path, run.Args = shell, append([]string{"sh", "-c", `ulimit -f 1; exec "$@"`, "sh"}, run.Args...)
	_ = run.Run()
	files, _ := os.ReadDir(s.folder)
	if parseResult(t, run.stdout.String()).Nodes != 5 || !strings.Contains(run.stderr.String(), "warning: the checkpoint state could not be written") ||
		s.read("state") != before || len(files) != 2 {
		t.Errorf("the folder holds %v after\n%s%s", files, &run.stdout, &run.stderr)
	}
}

var writeSample = flag.String("write-checkpoint", "", "the path for a sample of the present format")

// The samples must never be written again: they stand for the files that users have.
func TestCheckpointsOfVersion1StillResume(t *testing.T) {
	t.Parallel()
	for name, optimum := range map[string]float64{"paths": 3323, "program": 247} {
		s := sampleSearch(t, name, optimum)
		job, file := s.job, name+"-v1.checkpoint"
		if *writeSample != "" {
			job.Checkpoint, job.NodeLimit = filepath.Join(*writeSample, file), 3
			if result, err := s.solve(t.Context(), job); err != nil || result.Open < 2 {
				t.Fatalf("%s: %d open nodes, error %v", name, result.Open, err)
			}
		}
		job.Checkpoint, job.NodeLimit = filepath.Join(t.TempDir(), "state"), 0
		if err := os.WriteFile(job.Checkpoint, testdata(t, file), 0o644); err != nil {
			t.Fatal(err)
		}
		var trace strings.Builder
		job.Trace = func(line string) { trace.WriteString(line + "\n") }
		result, err := s.solve(t.Context(), job)
		if err := judge(result, err, s.optimum); err != nil || strings.Contains(trace.String(), "node 1:") || !strings.Contains(trace.String(), "node 4:") {
			t.Errorf("%s: the optimum is %v, error %v, trace\n%s", name, s.optimum, err, &trace)
		}
	}
}

// sampleSearch is on a model file, with the whole pipeline given, so that no change of a default or a builder reaches it.
func sampleSearch(t *testing.T, name string, optimum float64) *smallSearch {
	sets := []string{
		engineAlone, "lp=clp", "mip=cbc", "sat=cadical", "pricer=bucket-graph", "early_pricers=[]", "separators=[{plugin: rank1, max_cuts: 1}]",
		"branching=[variable]", "heuristics=[]", "engine={enumeration_paths: 60, mip_paths: 0, tailing_gain: 1, tailing_rounds: 1, core_columns: 2}",
	}
	input := pipeline.Input{File: component.File{Name: name + ".json", Content: testdata(t, name+".json")}}
	return &smallSearch{job: pipeline.Job{Input: input, Choice: pipeline.Choice{Sets: sets}}, optimum: optimum}
}
