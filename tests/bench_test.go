package tests

import (
	"fmt"
	"strings"
	"testing"
)

func TestBenchComparesPipelinesWithKnownValues(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.expect(0, "", "generate", "cvrp", "--size", "6", "-o", "=one.vrp")
	optimum := *parseResult(t, s.expect(0, "optimal", "solve", "=one.vrp", "--json")).Objective
	s.write("notes.txt", "no instance")
	s.write("known.csv", fmt.Sprintf("file,value,proven,options\n=one.vrp,%v,yes,\n=one.vrp,infeasible,yes,vehicles=7\n", optimum))

	table := s.expect(0, "left out: notes.txt", "bench", ".", "--known", "known.csv", "--config", "default", "--config", "branch-and-price",
		"--repeats", "2", "-o", "runs.csv", "-o", "profile.svg")
	if runs := s.read("runs.csv"); strings.Count(table, "4 of 4") != 2 || strings.Count(runs, "\n'=one.vrp,") != 8 {
		t.Errorf("the table is\n%s\nand the file\n%s", table, runs)
	}
	if !strings.Contains(s.read("profile.svg"), "branch-and-price") {
		t.Error("the profile does not name the pipelines")
	}

	s.write("known.csv", fmt.Sprintf("instance,value,proven\n=one,%v,yes\n", optimum+1))
	s.expect(1, "cannot both be right", "bench", "=one.vrp", "--known", "known.csv")
	s.expect(2, "would overwrite", "bench", ".", "--known", "known.csv", "-o", "known.csv")
	s.expect(2, "notes.txt:1", "bench", "notes.txt", "=one.vrp")
	s.expect(2, "missing", "bench", "missing")
}
