package tests

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
)

// forEveryProblem gives a test a small instance of each built-in problem, and a solver.
func forEveryProblem(t *testing.T, test func(t *testing.T, solver *pipeline.Solver, input pipeline.Input)) {
	t.Parallel()
	for _, plugin := range builtin.Plugins() {
		if plugin.Kind != component.KindProblem {
			continue
		}
		t.Run(plugin.Name, func(t *testing.T) {
			t.Parallel()
			solver := newSolver(t)
			solver.Linked = true
			file, err := solver.Generate(t.Context(), plugin.Name, component.GenerateRequest{Size: 8, Seed: 1})
			if err != nil {
				t.Fatal(err)
			}
			test(t, solver, pipeline.Input{File: component.File{Name: "instance", Content: file.Content}, Problem: plugin.Name})
		})
	}
}

func isWellFormed(svg string) bool {
	decoder := xml.NewDecoder(strings.NewReader(svg))
	for {
		if _, err := decoder.Token(); err != nil {
			return errors.Is(err, io.EOF) && !strings.Contains(svg, "NaN") && !strings.Contains(svg, "Inf")
		}
	}
}

// solveToFiles runs the command line, and checks the files that it writes. It returns the JSON result.
func solveToFiles(t *testing.T, input pipeline.Input) component.File {
	s := newShell(t)
	s.write("instance", string(input.File.Content))
	s.expect(0, "optimal", "solve", "instance", "--problem", input.Problem, "--threads", "1", "-o", "a.json", "-o", "a.csv", "-o", "a.svg", "-o", "a.html")
	if rows, err := csv.NewReader(strings.NewReader(s.read("a.csv"))).ReadAll(); err != nil || len(rows) < 2 || len(rows[0]) < 2 {
		t.Errorf("the CSV file has the error %v and the rows %q", err, rows)
	}
	// An integer program says nothing that could be drawn.
	isDrawn := func(file string) bool { return strings.Contains(file, `class="groups"`) || input.Problem == "mps" }
	if svg := s.read("a.svg"); !isWellFormed(svg) || !isDrawn(svg) {
		t.Errorf("the SVG file is no picture of the solution:\n%s", svg)
	}
	if page := s.read("a.html"); !isDrawn(page) || !strings.Contains(page, "Where the time went") {
		t.Error("the report lacks a picture")
	}
	return component.File{Name: "a.json", Content: []byte(s.read("a.json"))}
}

func TestEveryProblemWritesEveryFormatAndStartsFromItsOwn(t *testing.T) {
	forEveryProblem(t, func(t *testing.T, solver *pipeline.Solver, input pipeline.Input) {
		written := solveToFiles(t, input)
		var best struct{ Objective float64 }
		if err := json.Unmarshal(written.Content, &best); err != nil {
			t.Fatal(err)
		}
		isBest := func(objective *float64) bool { return objective != nil && math.Abs(*objective-best.Objective) < 1e-9 }
		verified, err := solver.Verify(t.Context(), input, written)
		if err != nil || !isBest(&verified.Answer.Objective) || verified.Answer.Stated != nil {
			t.Fatalf("its own result is verified as %+v: %v", verified.Answer, err)
		}
		for _, initial := range append(verified.Answer.Exports, written) {
			// Nothing beats the cutoff, so a solution can only be the initial one.
			result, err := solver.Solve(t.Context(), pipeline.Job{Input: input, Initial: initial, Cutoff: &best.Objective})
			if err != nil || !isBest(result.Objective) || len(result.Notes) > 0 {
				t.Errorf("from %s the objective is %s, not %v; notes %q, error %v", initial.Name, show(result.Objective), best.Objective, result.Notes, err)
			}
		}
		first, err := solver.Solve(t.Context(), pipeline.Job{Input: input, Gap: 0.99})
		if err != nil {
			t.Fatal(err)
		}
		result, err := solver.Solve(t.Context(), pipeline.Job{Input: input, Initial: component.File{Name: "first.json", Content: first.Answer.JSON}})
		if err != nil || result.Status != pipeline.Optimal || !isBest(result.Objective) {
			t.Errorf("from a solution of %s the result is %s with %s, not %v: %v", show(first.Objective), result.Status, show(result.Objective), best.Objective, err)
		}
	})
}
