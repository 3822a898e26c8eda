// Package readers tests all readers alike: on files as people save them, on damaged files, and on random ones.
package readers

import (
	"context"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/modeljson"
)

// sample is a small, clean file of one format.
type sample struct {
	name, problem, content string
	options                map[string]string
}

func (s sample) isJSON() bool { return strings.HasPrefix(s.content, "{") }

func (s sample) isTable() bool { return strings.HasSuffix(s.name, ".csv") }

var plugins = sync.OnceValue(builtin.Plugins)

// written lists the formats that no generator writes.
var written = []struct{ name, problem, capacity string }{
	{"matrix.vrp", "cvrp", ""}, {"windows.vrp", "vrptw", ""}, {"english.dat", "carp", ""}, {"numeric.dat", "carp", ""},
	{"cutting-stock.txt", "bpp", ""}, {"orlib.txt", "bpp", ""}, {"caprara-toth.txt", "vpp", ""}, {"counted-gap.txt", "gap", ""},
	{"ropke.txt", "pdptw", ""}, {"graph.json", "rcap", ""},
	{"stops.csv", "vrptw", "1000"}, {"plane.csv", "cvrp", "1000"}, {"tour.csv", "tsp", ""}, {"streets.csv", "carp", "1000"},
	{"items.csv", "bpp", "1000"}, {"vectors.csv", "vpp", "weight=1000,volume=3"},
}

// samples has a file of every format in text. A generated one is named after its problem.
var samples = sync.OnceValue(func() (all []sample) {
	for _, plugin := range plugins() {
		if plugin.Kind == component.KindProblem && plugin.Name != "rcap" {
			all = append(all, sample{name: plugin.Name, problem: plugin.Name, content: string(generate(plugin.Name).Content)})
		}
	}
	for _, w := range written {
		s := sample{name: w.name, problem: w.problem, content: string(must(os.ReadFile("testdata/" + w.name)))}
		if w.capacity != "" {
			s.options = map[string]string{"capacity": w.capacity}
		}
		all = append(all, s)
	}
	return all
})

func sampleNamed(name string) sample {
	for _, s := range samples() {
		if s.name == name {
			return s
		}
	}
	panic("no sample is named " + name)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newSolver() *pipeline.Solver {
	solver := pipeline.NewSolver(plugins(), configs.Files)
	solver.Linked = true
	return solver
}

func generate(problem string) component.File {
	return must(newSolver().Generate(context.Background(), problem, component.GenerateRequest{Size: 6, Seed: 1}))
}

// input does not name the problem, and the file's name does not tell it.
func (s sample) input(content string) pipeline.Input {
	return pipeline.Input{File: component.File{Name: "f", Content: []byte(content)}, Options: s.options}
}

// meaning is the problem that a file is recognised as, and its whole model. Names may differ in case.
func meaning(t *testing.T, input pipeline.Input) (string, error) {
	solver := newSolver()
	problem, err := solver.Identify(t.Context(), input)
	if err != nil {
		return "", err
	}
	input.Problem = problem.Name
	instance, m, err := solver.Convert(t.Context(), input, "")
	if m == nil {
		return problem.Name + " " + instance.Infeasible, err
	}
	return problem.Name + " " + strings.ToLower(string(modeljson.Write(modeljson.Document{Model: m}))), err
}

func solve(t *testing.T, input pipeline.Input) pipeline.Result {
	t.Helper()
	result, err := newSolver().Solve(t.Context(), pipeline.Job{Input: input, Threads: 1})
	if err != nil || result.Answer == nil {
		t.Fatalf("the status is %s (%s): %v", result.Status, result.Reason, err)
	}
	return result
}
