package tests

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/testkit"
)

func built(t *testing.T, build func(b *model.Builder)) *model.Model {
	var b model.Builder
	build(&b)
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func terms(coefficients []float64, variables ...model.Var) (sum model.Linear) {
	for i, variable := range variables {
		sum.Add(coefficients[i], variable)
	}
	return sum
}

// chain is one path whose resource must come back to exactly zero.
func chain(uses ...float64) func(*model.Builder) {
	return func(b *model.Builder) {
		g := b.Graph("chain", len(uses)+1, 0, len(uses))
		level := g.Resource("level", -2e9, 2e9).NonDisposable().Window(len(uses), 0, 0)
		for v, use := range uses {
			g.Arc(v, v+1, b.Integer(1)).Uses(level, use)
		}
	}
}

func TestAwkwardNumbersAreProven(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		optimum float64
		build   func(*model.Builder)
	}{
		"thirds cancel":         {3, chain(1.0/3, 4.0/3, -5.0/3)},
		"large decimals cancel": {3, chain(1e9+0.1, 0.2, -1e9-0.3)},
		"a tenth is left":       {math.Inf(1), chain(1e9+0.1, 0.3, -1e9-0.3)},
		"an offset far above the step": {1e6 + 0.07, func(b *model.Builder) {
			b.Offset(1e6)
			b.AtLeast("r", model.Sum(b.Integer(0.01)), 7)
		}},
		"a ray through an artificial column": {-17, func(b *model.Builder) {
			x, y := b.Continuous(1), b.Continuous(-1)
			b.AtLeast("r", terms([]float64{1, -0.1}, x, y), 1)
			b.AtMost("x", model.Sum(x), 3)
		}},
		"a mix of two paths meets the row, and only a third is a solution": {5, func(b *model.Builder) {
			g, half := b.Graph("three", 2, 0, 1), b.Continuous(0)
			g.Arc(0, 1)
			g.Arc(0, 1, half, half)
			g.Arc(0, 1, half, b.Continuous(5))
			b.Equal("r", model.Sum(half), 1)
		}},
	} {
		result, err := solveModel(t, built(t, c.build), pipeline.Job{})
		if err := judge(result, err, c.optimum); err != nil {
			t.Errorf("%s: the optimum is %v, but %v", name, c.optimum, err)
		}
	}
}

func TestTinyCoefficientsOfUnboundedVariablesGiveNoWrongProof(t *testing.T) {
	t.Parallel()
	for optimum, build := range map[float64]func(*model.Builder){
		1e7: func(b *model.Builder) { b.AtLeast("r", terms([]float64{1e-7}, b.Continuous(1)), 1) },
		0: func(b *model.Builder) {
			b.AtLeast("x", model.Sum(b.Continuous(1000)), 1)
			b.AtMost("y", model.Sum(b.Continuous(-1e-6)), 1e9)
		},
	} {
		result, err := solveModel(t, built(t, build), pipeline.Job{})
		if err != nil || result.Status == pipeline.Infeasible || (result.Bound != nil && *result.Bound > optimum+1e-3) {
			t.Errorf("the optimum is %v, but the status is %s and the bound %s: %v", optimum, result.Status, show(result.Bound), err)
		}
	}
}

// An equality knapsack has many infeasible nodes. Its costs come in several sizes.
func TestEqualityKnapsacksEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	const items = 9
	for seed := range scaled(120) {
		random := testkit.Seeded(seed)
		unit, offset := []float64{1, 1e-11, 1.0 / 3, 0.01}[seed%4], []float64{0, 0, 1e8, 1e6}[seed%4]
		var costs, weights []float64
		for range items {
			costs, weights = append(costs, float64(1+random.IntN(30))*unit), append(weights, float64(5+random.IntN(40)))
		}
		target, optimum := float64(60+random.IntN(60)), math.Inf(1)
		for subset := range 1 << items {
			cost, weight := offset, 0.0
			for i := range items {
				cost, weight = cost+costs[i]*float64(subset>>i&1), weight+weights[i]*float64(subset>>i&1)
			}
			if weight == target {
				optimum = min(optimum, cost)
			}
		}
		result, err := solveModel(t, built(t, func(b *model.Builder) {
			var weight model.Linear
			for i, cost := range costs {
				x := b.Integer(cost)
				b.Bound(x, 0, 1)
				weight.Add(weights[i], x)
			}
			b.Offset(offset)
			b.Equal("weight", weight, target)
		}), pipeline.Job{Choice: pipeline.Choice{Sets: []string{"engine.mip_paths=0"}}})
		if err := judge(result, err, optimum); err != nil {
			t.Errorf("seed %d: the optimum is %v, but %v", seed, optimum, err)
		}
	}
}
