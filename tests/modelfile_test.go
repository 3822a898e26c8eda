package tests

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/modeljson"
	"github.com/cutprice/cutprice/internal/testkit"
)

func modelFileOf(m *model.Model) pipeline.Input {
	return pipeline.Input{File: component.File{Name: "m.json", Content: modeljson.Write(modeljson.Document{Model: m})}}
}

// shapelessModel has no structure that a heuristic could count on: arcs share variables or have none, rows are random,
// and paths may repeat. Its sets keep their promises, because rows allow one visit or the graph has no cycle.
func shapelessModel(random *rand.Rand) (*model.Model, error) {
	var b model.Builder
	var variables []model.Var
	for range 2 + random.IntN(5) {
		x := b.Integer(float64(random.IntN(21)-10) / 2)
		b.Bound(x, float64(random.IntN(8)/7), float64(1+random.IntN(3)))
		variables = append(variables, x)
	}
	vertices, cyclic := 3+random.IntN(3), random.IntN(2) == 0
	g := b.Graph("g", vertices, 0, vertices-1).Paths(random.IntN(3)/2, 1+random.IntN(3))
	resource, visits := g.Resource("r", 0, float64(3+random.IntN(5))), make([]model.Var, vertices)
	if random.IntN(3) > 0 {
		resource = g.MainResource("main", float64(3+random.IntN(5)))
	}
	packing := cyclic || random.IntN(2) == 0
	for v := 1; v < vertices-1; v++ {
		visits[v] = b.Continuous(float64(random.IntN(5) - 3))
		if packing {
			b.Between("visits", model.Sum(visits[v]), float64(random.IntN(3)/2), 1)
			b.PackingSet(g.Vertex(v))
		} else if random.IntN(2) == 0 {
			b.ElementaritySet(g.Vertex(v))
		}
	}
	for range 3 + random.IntN(10) {
		tail, head := random.IntN(vertices-1), 1+random.IntN(vertices-1)
		if !cyclic {
			head = tail + 1 + random.IntN(vertices-1-tail)
		}
		var mapped []model.Var
		for range random.IntN(3) {
			mapped = append(mapped, variables[random.IntN(len(variables))])
		}
		if head < vertices-1 {
			mapped = append(mapped, visits[head])
		}
		g.Arc(tail, head, mapped...).Uses(resource, float64(random.IntN(4)))
	}
	for range random.IntN(4) {
		var sum model.Linear
		for range 1 + random.IntN(3) {
			sum.Add(float64(random.IntN(7)-2), variables[random.IntN(len(variables))])
		}
		lower := float64(random.IntN(5) - 2)
		b.Between("random", sum, lower, lower+float64(random.IntN(8)))
	}
	if random.IntN(2) == 0 {
		b.Maximize()
	}
	return b.Build()
}

// leastCost tries every choice of paths, and of whole values up to three for the unmapped variables.
func leastCost(m *model.Model, paths []model.Path, chosen model.Solution, variable int) float64 {
	best := math.Inf(1)
	if variable == len(m.Variables.Cost) {
		if cost, err := m.Cost(chosen); err == nil {
			best = cost
		}
		for i := 0; i < len(paths) && len(chosen.Paths) < m.Graphs[0].MaxPaths; i++ {
			best = min(best, leastCost(m, paths[i:], model.Solution{Paths: append(chosen.Paths, paths[i]), Unmapped: chosen.Unmapped}, variable))
		}
		return best
	}
	if m.IsMapped()[variable] {
		return leastCost(m, paths, chosen, variable+1)
	}
	for value := 0.0; value <= min(m.Variables.Upper[variable], 3); value++ {
		more := chosen
		more.Unmapped.Add(value, model.Var(variable))
		best = min(best, leastCost(m, paths, more, variable+1))
	}
	return best
}

func TestAnyModelFileEqualsExhaustiveSearch(t *testing.T) {
	t.Parallel()
	feasible := 0
	for seed := range scaled(400) {
		m, err := shapelessModel(testkit.Seeded(seed))
		if err != nil {
			t.Fatal(err)
		}
		for j, mapped := range m.IsMapped() {
			if !mapped && !m.Variables.Integer[j] {
				m.Variables.Upper[j] = 0
			}
		}
		optimum := objectiveOf(m, leastCost(m, testkit.Paths(m, testkit.Elementary, len(m.Sets)), model.Solution{}, 0))
		input := modelFileOf(m)
		result, err := solveLinked(t, input)
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v\n%s", seed, optimum, err, input.File.Content)
		}
		if result.Answer != nil {
			feasible++
		}
	}
	if feasible < 100 {
		t.Errorf("only %d models were feasible", feasible)
	}
}

func TestRoutingModelFilesEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for seed := range scaled(150) {
		random := testkit.Seeded(seed)
		m := testkit.RandomModel(random, testkit.RandomShape(random, 4+seed%3))
		result, err := solveLinked(t, modelFileOf(m))
		if err := judge(result, err, objectiveOf(m, testkit.Optimum(m))); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestModelFilesInRCAPFormHaveTheirOptimum(t *testing.T) {
	t.Parallel()
	for seed := range scaled(40) {
		m := smallRCAP(seed)
		want, err := solveLinked(t, rcapFile(m))
		if err != nil {
			t.Fatal(err)
		}
		optimum := math.Inf(1)
		if want.Objective != nil {
			optimum = *want.Objective
		}
		result, err := solveLinked(t, modelFileOf(m))
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v", seed, optimum, err)
		}
	}
}

func TestEveryProblemKeepsItsOptimumAsAModelFile(t *testing.T) {
	t.Parallel()
	for _, plugin := range newSolver(t).Plugins() {
		if plugin.Kind != component.KindProblem {
			continue
		}
		t.Run(plugin.Name, func(t *testing.T) {
			t.Parallel()
			s := newShell(t)
			solve := func(arguments ...string) float64 {
				text := s.expect(0, `"status":"optimal"`, append([]string{"solve", "--json", "--threads=1", "--set=placement=linked"}, arguments...)...)
				var result struct{ Objective float64 }
				s.must(json.Unmarshal([]byte(text), &result))
				return result.Objective
			}
			for seed := range scaled(2) {
				s.expect(0, "", "generate", plugin.Name, fmt.Sprint("--size=", 6+6*(seed%2)), fmt.Sprint("--seed=", seed), "-o", "instance")
				s.expect(0, "", "convert", "instance", "--problem", plugin.Name, "--to", "model", "-o", "model.json")
				want := solve("instance", "--problem", plugin.Name)
				for _, hint := range []string{"use", "ignore"} {
					if got := solve("model.json", "--pipeline-hint", hint, "-o", "result.json"); math.Abs(got-want) > 1e-6*math.Abs(want) {
						t.Errorf("seed %d, hint %s: the model has %v, but the instance %v", seed, hint, got, want)
					}
				}
				s.expect(0, "feasible", "verify", "model.json", "result.json")
			}
		})
	}
}
