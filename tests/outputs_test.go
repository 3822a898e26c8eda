package tests

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// hostileStreets is a triangle on the globe, whose names would be commands in a page, a spreadsheet and a terminal.
const hostileStreets = "name,from,to,length,demand,from_lat,from_lon,to_lat,to_lon\n" +
	"=SUM(A1),depot,</script><script>alert(1)</script>,5,4,52.5,13.4,52.6,13.4\n" +
	"@cmd,</script><script>alert(1)</script>,x\u202ey,5,4,52.6,13.4,52.6,13.6\n" +
	"<img src=x onerror=alert(1)>,x\u202ey,depot,7,4,52.6,13.6,52.5,13.4\n"

func TestNamesStayTextInEveryFormat(t *testing.T) {
	s := shellWithLine(t)
	s.write("<b>.csv", hostileStreets)
	arguments := []string{"solve", "<b>.csv", "--capacity", "8", "-o", "a.html", "-o", "a.svg", "-o", "a.csv", "-o", "a.geojson", "-o", "a.json"}
	if summary := s.expect(0, "optimal", arguments...); strings.Contains(summary+s.read("a.json"), "\u202e") {
		t.Errorf("a terminal would turn the text around: %q", summary)
	}
	page, svg := s.read("a.html"), s.read("a.svg")
	if strings.Count(page, "<script") != 2 || strings.Contains(page+svg, "<img") || strings.Contains(page, "<b>.") || !isWellFormed(svg) {
		t.Errorf("a name has become markup:\n%s", svg)
	}
	if sheet := s.read("a.csv"); !strings.Contains(sheet, ",'=SUM(A1),") || !strings.Contains(sheet, ",'@cmd,") {
		t.Errorf("a name has become a formula:\n%s", sheet)
	}
	var collection struct {
		Features []struct{ Geometry json.RawMessage }
	}
	err := json.Unmarshal([]byte(s.read("a.geojson")), &collection)
	if err != nil || string(collection.Features[len(collection.Features)-1].Geometry) != `{"coordinates":[13.4,52.5],"type":"Point"}` {
		t.Errorf("error %v; the last feature is not the depot in %s", err, s.read("a.geojson"))
	}
}

func TestOutputsAreRefusedBeforeTheSolve(t *testing.T) {
	s := shellWithLine(t)
	s.write("streets.csv", hostileStreets)
	s.write("best.sol", "Route #1: 1 2\nRoute #2: 3\n")
	for link, target := range map[string]string{"link.csv": "streets.csv", "lost.csv": "nowhere/a.csv", "alias.csv": "a.csv"} {
		if err := os.Symlink(target, filepath.Join(s.folder, link)); err != nil {
			t.Fatal(err)
		}
	}
	for arguments, says := range map[string]string{
		"solve streets.csv --capacity 8 -o a.html -o streets.csv":   "would overwrite the input",
		"solve streets.csv --capacity 8 -o link.csv":                "would overwrite the input",
		"verify line.vrp best.sol -o best.sol":                      "would overwrite the input",
		"solve line.vrp -o a.html -o lost.csv":                      "lost.csv: no such file",
		"solve line.vrp -o a.csv -o alias.csv":                      "named twice",
		"solve line.vrp -o a.html -o a.geojson":                     "no latitudes",
		"solve line.vrp -o report":                                  "must end in the format",
		"solve line.vrp -o " + strings.Repeat("long", 70) + ".html": "name too long",
	} {
		s.expect(2, says, strings.Fields(arguments)...)
	}
	run := s.command("solve", "-", "--capacity", "8", "-o", "streets.csv")
	input, err := os.Open(filepath.Join(s.folder, "streets.csv"))
	if run.Stdin = input; err != nil || run.Run() == nil || input.Close() != nil {
		t.Errorf("the file behind standard input was accepted as the output: %v", err)
	}
	if files, _ := os.ReadDir(s.folder); len(files) != 6 || s.read("streets.csv") != hostileStreets {
		t.Errorf("files were written: %v", files)
	}
}

func TestAReportSaysWhyThereIsNoSolution(t *testing.T) {
	s := shellWithLine(t)
	s.expect(3, "a.svg was not written", "solve", "line.vrp", "--max-vehicles", "1", "-o", "a.html", "-o", "a.svg", "-o", "a.json")
	if page := s.read("a.html"); !strings.Contains(page, "Proven: there is no solution, because") {
		t.Errorf("the report is\n%s", page)
	}
	s.expect(2, `status "infeasible" and holds no solution`, "verify", "line.vrp", "a.json")
}

func TestVerifyNamesTheFaultInTheFilesOwnNumbers(t *testing.T) {
	s := shellWithLine(t)
	s.write("twice.sol", "Route #1: 1 2\nRoute #2: 2\nCost 60\n")
	s.expect(2, "twice.sol:2: route 2 visits node 3, which route 1 has served already; the file visits customer 2 twice or more and lacks customer 3",
		"verify", "line.vrp", "twice.sol")
	s.write("bins.json", `{"format": 1, "problem": "bpp", "solution": {"bins": [[1]]}}`)
	s.expect(2, `a result of the problem "bpp", not "cvrp"`, "solve", "line.vrp", "--initial", "bins.json")
	s.write("good.sol", "Route #1: 1 2\nRoute #2: 3\n")
	if s.expect(0, "feasible, objective 60", "verify", "line.vrp", "good.sol", "-o", "good.svg"); !strings.Contains(s.read("good.svg"), "route 2") {
		t.Errorf("the picture is\n%s", s.read("good.svg"))
	}
}

func TestTimesAndProfilesCoverThePluginsProcesses(t *testing.T) {
	s := shellWithLine(t)
	s.write("medium.vrp", string(generated(t, 20, 4).File.Content))
	var result struct {
		Seconds float64
		Times   map[string]float64
	}
	printed := s.expect(0, "optimal", "solve", "medium.vrp", "--json", "--threads", "1", "--profile", "profiles")
	if err := json.Unmarshal([]byte(printed), &result); err != nil {
		t.Fatal(err)
	}
	sum := 0.0
	for _, spent := range result.Times {
		sum += spent
	}
	for activity := range strings.FieldsSeq("lp pricing separation enumeration mip branching heuristic transport") {
		if _, listed := result.Times[activity]; !listed || sum > result.Seconds+0.002 || result.Times["transport"] == 0 {
			t.Errorf("%s is missing, or the parts are not those of %v s: %v", activity, result.Seconds, result.Times)
		}
	}
	for _, pattern := range []string{"host-*.cpu.pprof", "host-*.heap.pprof", "plugin-*.cpu.pprof", "plugin-*.heap.pprof"} {
		paths, _ := filepath.Glob(filepath.Join(s.folder, "profiles", pattern))
		if len(paths) == 0 || !strings.HasPrefix(s.read("profiles/"+filepath.Base(paths[0])), "\x1f\x8b") {
			t.Errorf("there is no profile %s", pattern)
		}
	}
}

func TestVersionHelpAndCompletion(t *testing.T) {
	s := shellWithLine(t)
	project, _ := os.ReadFile("../python/pyproject.toml")
	version := regexp.MustCompile(`(?m)^version = "(.*)"`).FindSubmatch(project)[1]
	if got := s.expect(0, "cutprice "+string(version)+" ", "--version"); !regexp.MustCompile(`(?s)lp +clp \d.*mip +cbc \d.*sat +cadical \w`).MatchString(got) {
		t.Errorf("the backends are missing in\n%s", got)
	}
	for _, command := range []string{"", "solve", "verify", "bound", "convert", "generate", "config show", "plugin new"} {
		s.expect(0, "Examples:\n  cutprice "+command, append(strings.Fields(command), "--help")...)
	}
	s.expect(0, "__complete", "completion", "bash")
	for typed, offered := range map[string]string{
		"generate cv": "cvrp\t", "solve --problem ca": "carp\t", "solve --config heu": "heuristic\t", "solve --rounding t": "trunc1\n",
		"solve --problem bpp --set p": "pricer.plugin=\n", "bound --method o": "one-index\n", "plugin new s": "separator\n",
	} {
		s.expect(0, offered, append([]string{"__complete"}, strings.Fields(typed)...)...)
	}
}
