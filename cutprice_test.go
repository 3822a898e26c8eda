package cutprice_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/cutprice/cutprice"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/testkit"
)

func TestModelsAreSolvedAsByExhaustiveSearch(t *testing.T) {
	for seed := range 40 {
		random := testkit.Seeded(seed)
		m := testkit.RandomModel(random, testkit.RandomShape(random, 5))
		// No placement may start this program again, whose main serves no plugins.
		result, err := cutprice.SolveModel(t.Context(), m, cutprice.Options{Set: []string{"placement=process", "lp.placement=process"}})
		optimum := testkit.Optimum(m)
		if math.IsInf(optimum, 1) && err == nil && result.Status == cutprice.Infeasible {
			continue
		}
		cost, costErr := m.Cost(result.Solution)
		if err := errors.Join(err, costErr); err != nil || result.Status != cutprice.Optimal || math.Abs(cost-optimum) > 1e-6 ||
			math.Abs(math.Abs(*result.Objective)-math.Abs(optimum)) > 1e-6 {
			t.Fatalf("seed %d: %s at %v, but the optimum is %v; error %v", seed, result.Status, cost, optimum, err)
		}
	}
}

func TestMistakesAreInputErrors(t *testing.T) {
	for says, mistake := range map[string]struct {
		path string
		cutprice.Options
	}{
		"no such file":                      {path: "missing.vrp"},
		"not a regular file":                {path: "examples"},
		"not one of any known problem":      {path: "LICENSE"},
		"--max-vehicles must be at least 1": {"examples/cvrp-50.vrp", cutprice.Options{ProblemOptions: map[string]string{"max-vehicles": "0"}}},
		`did you mean "clp"`:                {"examples/cvrp-50.vrp", cutprice.Options{Set: []string{"lp=clq"}}},
	} {
		_, err := cutprice.SolveFile(t.Context(), mistake.path, mistake.Options)
		if _, bad := errors.AsType[*component.InputError](err); !bad || !strings.Contains(err.Error(), says) {
			t.Errorf("expected %q, but got %v", says, err)
		}
	}
}
