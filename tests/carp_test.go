package tests

import (
	"math"
	"os"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

func TestRandomTownsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible, branched := 0, 0
	for seed := range scaled(200) {
		random := testkit.Seeded(seed)
		in := randomTown(random, seed%10)
		optimum := in.optimum()
		sketch := []string{"engine.sketch_rounds=0", "engine.sketch_rounds=30"}[random.IntN(2)]
		for _, sets := range [][]string{nil, append([]string{engineAlone, sketch}, variants[random.IntN(len(variants))]...)} {
			result, err := solveLinked(t, in.input(), sets...)
			if err := judge(result, err, optimum); err != nil {
				t.Fatalf("seed %d, %v, %v: the optimum is %v, but %v\n%s", seed, sets, in.options, optimum, err, in.input().File.Content)
			}
			if result.Nodes > 1 {
				branched++
			}
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		}
	}
	if infeasible < 10 || branched < 10 {
		t.Errorf("only %d instances were infeasible, and %d searches branched", infeasible, branched)
	}
}

func TestEveryCutOnTheTaskGraphIsValidAndViolated(t *testing.T) {
	t.Parallel()
	plugins, counts := builtin.Plugins(), map[string]map[int]int{}
	for i, plugin := range plugins {
		if plugin.Kind == component.KindSeparator {
			counts[plugin.Name] = map[int]int{}
			plugins[i].New = func(settings []byte) (any, error) {
				made, err := plugin.New(settings)
				return &audit{Separator: made.(component.Separator), t: t, counts: counts[plugin.Name]}, err
			}
		}
	}
	solver := pipeline.NewSolver(plugins, configs.Files)
	defer solver.Close()
	for seed := range scaled(120) {
		separators := []string{"odd-cut", "street-capacity", "capacity", "rank1"}
		sets := []string{"placement=linked", engineAlone, "engine.enumeration_paths=0", "engine.sketch_rounds=0", "separators=[" + separators[seed%4] + "]"}
		if _, err := solver.Solve(t.Context(), pipeline.Job{Input: randomTown(testkit.Seeded(seed), 5).input(), Choice: pipeline.Choice{Sets: sets}}); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	if counts["odd-cut"][0] == 0 || counts["street-capacity"][0] == 0 || counts["capacity"][0] == 0 || len(counts["rank1"]) == 0 {
		t.Errorf("not every separator made cuts: %v", counts)
	}
}

func TestWalksGoOutAndComeBack(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	town := s.expect(0, "", "generate", "carp", "--size", "40", "--seed", "1")
	if example, err := os.ReadFile("../examples/carp-40.dat"); err != nil || town != string(example) {
		t.Errorf("error %v; the generator wrote\n%s", err, town)
	}
	s.write("town.dat", s.expect(0, "", "generate", "carp", "--size", "12", "--seed", "1"))
	s.expect(0, "", "solve", "town.dat", "--vehicles", "5", "--output", "five.json")
	s.expect(0, "", "verify", "town.dat", "five.json")
	s.expect(2, "has 5 routes, but the fleet has 4", "verify", "town.dat", "five.json", "--max-vehicles", "4")
	five, free := parseResult(t, s.read("five.json")), parseResult(t, s.expect(0, "", "solve", "town.dat", "--initial", "five.json", "--json"))
	if free.Status != "optimal" || *free.Objective >= *five.Objective {
		t.Errorf("five routes cost %v, and a free fleet is %s at %v", *five.Objective, free.Status, *free.Objective)
	}
}

func TestALargeTownGetsASolutionAndNoProof(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.write("town.dat", s.expect(0, "", "generate", "carp", "--size", "800", "--seed", "1"))
	quick := []string{"solve", "town.dat", "--gap", "0.5", "--json"}
	s.write("first.json", s.expect(0, "", quick...))
	first, second := parseResult(t, s.read("first.json")), parseResult(t, s.expect(0, "", append(quick, "--initial", "first.json", "--seed", "2")...))
	if second.Status != "feasible" || *second.Objective > *first.Objective || *second.Bound > *second.Objective || *second.Bound < *second.Objective/2 {
		t.Errorf("from %v the search is %s at %v, with the bound %v", *first.Objective, second.Status, *second.Objective, *second.Bound)
	}
}
