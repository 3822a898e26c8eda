package tests

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// line has a depot at 0 and customers at 10, 20 and -10. Two fit a vehicle, so the optimum is 40 + 20.
const line = `NAME : line-k3
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 10 0
3 20 0
4 -10 0
DEMAND_SECTION
1 0
2 5
3 5
4 5
DEPOT_SECTION
1
-1
EOF
`

func shellWithLine(t *testing.T) *shell {
	t.Parallel()
	s := newShell(t)
	s.write("line.vrp", line)
	return s
}

func TestTheResultHasItsPublishedForm(t *testing.T) {
	s := shellWithLine(t)
	got := s.expect(0, "--vehicles 3", "solve", "line.vrp", "--json")
	for _, want := range []string{
		`{"format":1,"problem":"cvrp","instance":"line-k3","status":"optimal","objective":60,"bound":60,"gap":0,"nodes":`,
		`"seconds":`, `"solution":{"routes":[{"nodes":[1,2,3,1]},{"nodes":[1,4,1]}]}}`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}

func TestFleetFlagsAndExitCodes(t *testing.T) {
	s := shellWithLine(t)
	s.expect(0, "optimal, objective 80", "solve", "line.vrp", "--vehicles", "3")
	s.expect(0, "optimal, objective 65", "solve", "line.vrp", "--max-vehicles", "3", "--vehicle-cost", "2.5")
	s.expect(3, "needs 2 vehicles", "solve", "line.vrp", "--max-vehicles", "1")
	s.expect(3, `"objective":null,"bound":null,"gap":null`, "solve", "line.vrp", "--vehicles", "4", "--json")
	s.expect(4, `"status":"cutoff","objective":null,"bound":60`, "solve", "line.vrp", "--cutoff", "60", "--json")
	s.expect(0, "optimal, objective 60", "solve", "line.vrp", "--cutoff", "60.5")
	s.expect(4, "unknown", "solve", "line.vrp", "--time-limit", "1ns")
	s.expect(0, "objective 60", "solve", "line.vrp", "--config", "heuristic")
	s.write("heavy.vrp", strings.Replace(line, "3 5", "3 11", 1))
	s.expect(3, "customer 3 needs 11, more than the 10 that a vehicle holds", "solve", "heavy.vrp")
}

func TestBadUsageExitsWith2(t *testing.T) {
	s := shellWithLine(t)
	s.write("broken.vrp", strings.Replace(line, "3 20 0", "3 20 x", 1))
	s.write("letter.txt", "Dear planner,\n")
	for says, arguments := range map[string]string{
		`broken.vrp:9: the coordinate of node 3 is "x"`: "solve broken.vrp",
		"missing.vrp: no such file":                     "solve missing.vrp",
		"--problem":                                     "solve letter.txt",
		`did you mean "cvrp"`:                           "solve line.vrp --problem cvrpp",
		"--vehicles must be at least 1":                 "solve line.vrp --vehicles 0",
		"contradicts":                                   "solve line.vrp --vehicles 3 --max-vehicles 2",
		`did you mean "trunc1"`:                         "solve line.vrp --rounding trunc",
		"such as 90s":                                   "solve line.vrp --time-limit soon",
		"such as 500MB":                                 "solve line.vrp --memory-limit 500",
		`did you mean "heuristic"`:                      "solve line.vrp --config heuristik",
		`did you mean "buckets_per_vertex"`:             "solve line.vrp --set pricer.bucket_per_vertex=3",
		"cannot run alongside":                          "solve line.vrp --set engine.alongside=true",
		"cannot be written as .xyz":                     "solve line.vrp --output best.xyz",
		"--output nowhere/best.sol":                     "solve line.vrp --output nowhere/best.sol",
		"unknown flag":                                  "solve line.vrp --fast",
		"unknown command":                               "config frobnicate",
		"between 1 and 10000":                           "generate cvrp --size 0",
	} {
		s.expect(2, says, strings.Fields(arguments)...)
	}
}

func TestSolutionsGoOutAndComeBack(t *testing.T) {
	s := shellWithLine(t)
	for _, name := range []string{"best.sol", "best.json"} {
		s.expect(0, "optimal", "solve", "line.vrp", "--output", name)
		s.expect(0, "feasible, objective 60", "verify", "line.vrp", name)
		s.expect(2, "must have 3", "verify", "line.vrp", name, "--vehicles", "3")
	}
	if got := s.read("best.sol"); got != "Route #1: 1 2\nRoute #2: 3\nCost 60\n" {
		t.Errorf("best.sol is %q", got)
	}
	s.write("poor.sol", "Route #1: 1\nRoute #2: 2\nRoute #3: 3\nCost 79\n")
	s.expect(2, "states the objective 79, but has 80", "verify", "line.vrp", "poor.sol")
	s.expect(0, "optimal, objective 60", "solve", "line.vrp", "--initial", "poor.sol")
	s.expect(0, "feasible, objective 80", "solve", "line.vrp", "--initial", "poor.sol", "--cutoff", "50")
	s.expect(0, "optimal, objective 60", "solve", "line.vrp", "--initial", "best.sol", "--cutoff", "60")
}

func TestAFailedRunOverwritesNothing(t *testing.T) {
	s := shellWithLine(t)
	s.write("broken.vrp", line[:120])
	for _, name := range []string{"old.sol", "old.json"} {
		s.write(name, "precious")
		s.expect(2, "broken.vrp:", "solve", "broken.vrp", "--output", name)
		s.expect(4, "was not written", "solve", "line.vrp", "--cutoff", "1", "--output", name)
		if s.read(name) != "precious" {
			t.Errorf("%s was overwritten", name)
		}
	}
	s.write("line.json", line)
	s.expect(2, "would overwrite the input", "solve", "line.json", "--output", "./line.json")
}

func TestLimitsStopWithAValidBound(t *testing.T) {
	s := shellWithLine(t)
	s.write("medium.vrp", string(generated(t, 36, 4).File.Content))
	arguments := []string{"solve", "medium.vrp", "--json", "--threads", "1"}
	for _, set := range branchy {
		arguments = append(arguments, "--set", set)
	}
	optimum := *parseResult(t, s.expect(0, "optimal", arguments...)).Objective
	for says, limit := range map[string]string{"node limit": "--node-limit=1", "gap limit": "--gap=10%"} {
		result := parseResult(t, s.expect(0, says, append(arguments, limit)...))
		if result.Status != "feasible" || *result.Bound > optimum || *result.Objective < optimum || *result.Gap > 0.1 || result.Nodes > 1 {
			t.Errorf("at the %s: %+v; the optimum is %v", says, result, optimum)
		}
	}
	s.expect(4, "memory limit", append(arguments, "--memory-limit=1KB")...)
}

func TestALargeInstanceGetsASolutionAndNoProof(t *testing.T) {
	s := shellWithLine(t)
	s.expect(0, "", "generate", "cvrp", "--size", "1600", "--output", "large.vrp")
	s.expect(0, "too large for a proof", "solve", "large.vrp", "--output", "large.sol", "--gap", "40%")
	s.expect(0, "feasible", "solve", "large.vrp", "--initial", "large.sol", "--gap", "40%")
}

func TestPipelinesAreListedShownAndLayered(t *testing.T) {
	s := shellWithLine(t)
	s.expect(0, "heuristic", "config", "list")
	s.expect(0, "bucket-graph", "plugin", "list")
	s.write("all.yaml", s.expect(0, "buckets_per_vertex: 25", "config", "show"))
	if again := s.expect(0, "", "config", "show", "all.yaml"); again != s.read("all.yaml") {
		t.Errorf("a shown pipeline does not give itself again:\n%s", again)
	}
	s.environment = append(s.environment, "CUTPRICE_PRICER_BUCKETS_PER_VERTEX=7")
	s.expect(0, "buckets_per_vertex: 7", "config", "show", "--config", "all.yaml")
	s.expect(0, "optimal", "solve", "line.vrp", "--config", "all.yaml")
}

func TestPluginsComeOnlyFromNamedFolders(t *testing.T) {
	s := shellWithLine(t)
	s.write("cutprice-plugin-broken", "#!/bin/sh\necho out of order >&2\nexit 1\n")
	if err := os.Chmod(filepath.Join(s.folder, "cutprice-plugin-broken"), 0o755); err != nil {
		t.Fatal(err)
	}
	s.expect(0, "optimal", "solve", "line.vrp")
	s.expect(2, "unknown lp plugin", "solve", "line.vrp", "--set", "lp=broken")
	s.expect(0, "optimal", "solve", "line.vrp", "--plugin-dir", ".")
	s.expect(0, "out of order", "plugin", "list", "--plugin-dir", ".")
	s.expect(1, "cutprice-plugin-broken does not start", "solve", "line.vrp", "--plugin-dir", ".", "--set", "lp=broken")
	s.expect(2, "cannot be read", "plugin", "list", "--plugin-dir", "nowhere")
}

func TestAnOutsidePluginJoinsThePipeline(t *testing.T) {
	s := shellWithLine(t)
	self, err := os.Executable()
	if err == nil {
		err = os.Symlink(self, filepath.Join(s.folder, outsideExecutable))
	}
	if err != nil {
		t.Fatal(err)
	}
	s.expect(0, "outside-lp", "plugin", "list", "--plugin-dir", ".")
	s.expect(0, "optimal, objective 60", "solve", "line.vrp", "--plugin-dir", ".", "--set", "lp.plugin=outside-lp", "--set", engineAlone)
}

func TestControlCharactersOfAFileDoNotReachTheTerminal(t *testing.T) {
	s := shellWithLine(t)
	s.write("loud.vrp", strings.Replace(line, "line-k3", "\x1b[2Jline", 1))
	if got := s.expect(0, "optimal", "solve", "loud.vrp"); strings.Contains(got, "\x1b") {
		t.Errorf("the output is %q", got)
	}
}

func TestTheExampleIsWhatTheGeneratorWrites(t *testing.T) {
	example, err := os.ReadFile("../examples/cvrp-50.vrp")
	if got := shellWithLine(t).expect(0, "", "generate", "cvrp", "--size", "50", "--seed", "1"); err != nil || got != string(example) {
		t.Errorf("error %v; the generator wrote\n%s", err, got)
	}
}
