package tests

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

// knapsackFile has the optimum 220, and a place for further keys.
const knapsackFile = `{"cutprice_model": 1, "name": "rcap", "maximize": true,%s
 "variables": [{"name": "a", "cost": 60, "upper": 1, "integer": true}, {"name": "b", "cost": 100, "upper": 1, "integer": true},
  {"name": "c", "cost": 120, "upper": 1, "integer": true}],
 "rows": [{"name": "weight", "terms": [["a", 10], ["b", 20], ["c", 30]], "upper": 50}]}`

func shellWithKnapsack(t *testing.T, keys string) *shell {
	s := newShell(t)
	s.write("k.json", fmt.Sprintf(knapsackFile, keys))
	s.write("poor.json", `{"values": [["a", 1]]}`)
	return s
}

func TestAModelFileIsSolvedVerifiedAndStartedFrom(t *testing.T) {
	s := shellWithKnapsack(t, "")
	s.expect(0, `"solution":{"paths":[],"values":[["b",1],["c",1]]}`, "solve", "k.json", "--json", "-o", "result.json")
	s.expect(0, "feasible, objective 220", "verify", "k.json", "result.json")
	s.expect(0, "optimal, objective 220", "solve", "k.json", "--initial", "poor.json")
	s.expect(0, "feasible, objective 60", "solve", "k.json", "--initial", "poor.json", "--cutoff", "300")
	s.write("result.json", `{"format": 1, "problem": "model", "instance": "cutprice_model", "solution": null}`)
	s.expect(2, "result.json:1: a model file is", "solve", "result.json")
	s.write("heavy.json", `{"values": [["a", 1], ["b", 1], ["c", 1]]}`)
	s.expect(2, `heavy.json: row "weight" is 60`, "verify", "k.json", "heavy.json")
	s.write("boast.json", `{"objective": 70, "solution": {"values": [["a", 1]]}}`)
	s.expect(2, "states the objective 70", "verify", "k.json", "boast.json")
	shellWithKnapsack(t, "\n\"rowz\": [],").expect(2, `k.json:2: unknown key "rowz"`, "solve", "k.json")
	shellWithKnapsack(t, `"bound": 50,`).expect(2, "the file's bound 50 is wrong", "verify", "k.json", "poor.json")
}

func TestAModelFileStartsNoOutsidePlugin(t *testing.T) {
	s := shellWithKnapsack(t, `"pipeline": {"lp": "glpk"},`)
	s.expect(2, "k.json: pipeline", "solve", "k.json")
	s.expect(0, "optimal, objective 220", "solve", "k.json", "--pipeline-hint", "ignore")
	shellWithKnapsack(t, `"pipeline": {"extends": "poor.json"},`).expect(2, "extends", "solve", "k.json")
	s = shellWithKnapsack(t, `"lazy": ["mine"],`)
	s.expect(2, "the pipeline needs it among its separators", "solve", "k.json")
	s.expect(2, "cannot be checked", "verify", "k.json", "poor.json")
}

func TestLazyRowsOfAConvertedFileAreVerified(t *testing.T) {
	s := newShell(t)
	s.expect(0, "", "generate", "tsp", "--size", "6", "-o", "six.tsp")
	s.expect(0, "", "convert", "six.tsp", "--to", "model", "-o", "six.json")
	// The edges 0-1, 0-2, 1-2 and 3-4, 3-5, 4-5 make two triangles.
	s.write("triangles.json", `{"values": [[0, 1], [1, 1], [2, 1], [9, 1], [13, 1], [14, 1]]}`)
	s.expect(2, "a lazy row of the separator subtour", "verify", "six.json", "triangles.json")
}

func TestAConvertedPackingCountsTheBinsThatWereSetAside(t *testing.T) {
	s := newShell(t)
	for content, want := range map[string]string{"4\n10\n6\n4\n7\n3\n": "objective 2", "8\n100\n70\n30\n41\n42\n43\n24\n25\n26\n": "objective 4"} {
		s.write("bins.txt", content)
		s.expect(0, "", "convert", "bins.txt", "--problem", "bpp", "--to", "model", "-o", "bins.json")
		s.expect(0, "optimal, "+want, "solve", "bins.json")
	}
}

func TestAPartialModelSaysSoOrIsNotWritten(t *testing.T) {
	s := newShell(t)
	s.expect(0, "", "generate", "cvrp", "--size", "1300", "-o", "large.vrp")
	s.expect(0, "part of it was left out", "convert", "large.vrp", "--to", "model", "-o", "large.json")
	s.expect(0, "(model): feasible", "solve", "large.json", "--threads=1", "--set=pipeline.ruin-recreate.first_run=1", "--time-limit=30s", "--gap=0.99")
	s.expect(0, "", "generate", "tsp", "--size", "5000", "-o", "large.tsp")
	s.expect(2, "too large for a model", "convert", "large.tsp", "--to", "model")
}

func TestGLPKIsNotLinkedIntoCutprice(t *testing.T) {
	for command, linked := range map[string]bool{"cutprice": false, "cutprice-plugin-glpk": true} {
		out, err := exec.Command("go", "list", "-deps", "-f", "{{.ImportPath}} {{.CgoLDFLAGS}} {{.CgoPkgConfig}}", "../cmd/"+command).Output()
		if err != nil || strings.Contains(string(out), "glpk") != linked {
			t.Errorf("%s: GLPK should be linked: %v; %v", command, linked, err)
		}
		// The GPL does not go with the licence of the COIN-OR libraries.
		if linked && strings.Contains(string(out), "backends/c") {
			t.Errorf("%s links another backend", command)
		}
	}
}
