package tests

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

// hiddenRows is a separator that gives away one violated row a call. If it is shy, only at integral points.
type hiddenRows struct {
	model *model.Model
	rows  []model.Row
	shy   bool
}

func (h *hiddenRows) Load(context.Context, component.Setup) (component.Traits, error) {
	return component.Traits{}, nil
}

func (h *hiddenRows) Separate(_ context.Context, request component.SeparateRequest) (response component.SeparateResponse, _ error) {
	values := request.Point.Dense(h.model)
	if h.shy && slices.ContainsFunc(values, func(x float64) bool { return math.Abs(x-math.Round(x)) > 1e-6 }) {
		return response, nil
	}
	if i := firstViolated(h.rows, values); i >= 0 {
		response.Rows = h.rows[i : i+1]
	}
	return response, nil
}

func firstViolated(rows []model.Row, values []float64) int {
	return slices.IndexFunc(rows, func(row model.Row) bool {
		value := row.Terms.Value(values)
		return value < row.Lower-1e-6 || value > row.Upper+1e-6
	})
}

// lazyModel is a problem that refuses the solutions that break a hidden row.
type lazyModel struct {
	givenModel
	rows []model.Row
}

func (p lazyModel) Decode(ctx context.Context, solution model.Solution) (component.Answer, error) {
	values := (&component.Point{Values: solution.Unmapped}).Dense(p.model)
	for _, path := range solution.Paths {
		for _, arc := range path.Arcs {
			for _, j := range p.model.Graphs[path.Graph].VariablesOf(arc) {
				values[j]++
			}
		}
	}
	if firstViolated(p.rows, values) >= 0 {
		return component.Answer{}, errors.New("a lazy row is violated")
	}
	return p.givenModel.Decode(ctx, solution)
}

const withHidden = "separators.hidden.enabled=true"

func solveLazy(t *testing.T, hidden *hiddenRows, sets ...string) (pipeline.Result, error) {
	hidden.model.Lazy = []string{"hidden"}
	solver := pipeline.NewSolver(append(builtin.Plugins(),
		component.Define("given", "", struct{}{}, func(struct{}) component.Problem { return lazyModel{givenModel{model: hidden.model}, hidden.rows} }),
		component.Define("hidden", "", struct{}{}, func(struct{}) component.Separator { return hidden }),
	), configs.Files)
	defer solver.Close()
	choice := pipeline.Choice{Sets: append([]string{"placement=linked", engineAlone}, sets...)}
	return solver.Solve(t.Context(), pipeline.Job{Input: pipeline.Input{Problem: "given"}, Choice: choice})
}

// randomProgram makes a model without graphs, with hidden rows. Its optimum has no variable outside -1 to 3.
func randomProgram(random *rand.Rand) *hiddenRows {
	var b model.Builder
	count, covering := 3+random.IntN(5), random.IntN(3) == 0
	unit := []float64{1, 1, 0.1, 1.0 / 3, 1e9}[random.IntN(5)]
	for range count {
		if covering {
			b.Integer(float64(random.IntN(20)) * unit)
		} else {
			b.Bound(b.Integer(float64(random.IntN(30)-8)*unit), float64(random.IntN(8)/7*(1-2*random.IntN(2))), float64(1+random.IntN(3)/2*2))
		}
	}
	var rows []model.Row
	for range 2 + random.IntN(7) {
		row := model.Row{Lower: float64(1 + random.IntN(3)), Upper: math.Inf(1)}
		for range 2 + random.IntN(count) {
			row.Terms.Add(float64(1+random.IntN(3)), model.Var(random.IntN(count)))
		}
		if !covering {
			row.Terms.Coefficients[0] *= float64(1 - 2*random.IntN(2))
			row.Upper = row.Lower + []float64{0, 2, 5, 9, math.Inf(1)}[random.IntN(5)]
		}
		rows = append(rows, row)
	}
	open := random.IntN(len(rows) + 1)
	for _, row := range rows[:open] {
		b.Between("open", row.Terms, row.Lower, row.Upper)
	}
	m, err := b.Build()
	if err != nil {
		panic(err)
	}
	return &hiddenRows{model: m, rows: rows[open:], shy: random.IntN(2) == 0}
}

func programOptimum(h *hiddenRows, values []float64) float64 {
	x, j := &h.model.Variables, len(values)
	best := math.Inf(1)
	if j < len(x.Cost) {
		for value := x.Lower[j]; value <= min(3, x.Upper[j]); value++ {
			best = min(best, value*x.Cost[j]+programOptimum(h, append(values, value)))
		}
	} else if firstViolated(h.rows, values) < 0 && firstViolated(h.model.Rows, values) < 0 {
		best = 0
	}
	return best
}

var plainVariants = [][]string{
	{},
	{"engine.core_columns=1", "engine.spare_columns=0"},
	{"engine.core_columns=1", "engine.safe_bounds=true", "engine.probe_pivots=1"},
	{"engine.core_columns=0", "engine.variable_fixing=false", "engine.pooled_cuts=0"},
	{"engine.core_columns=1", "engine.tailing_rounds=1", "engine.tailing_gain=1", "engine.probed_candidates=1", "engine.pooled_cuts=2"},
	{"engine.core_columns=0", "engine.priced_share=100", "heuristics=[{plugin: restricted-master, share: 1}]"},
	{"engine.core_columns=1", "branching=[]"},
}

func TestProgramsWithLazyRowsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible, branched := 0, 0
	for seed := range scaled(1000) {
		hidden, sets := randomProgram(testkit.Seeded(seed)), plainVariants[seed%len(plainVariants)]
		optimum := programOptimum(hidden, make([]float64, 0, 8))
		result, err := solveLazy(t, hidden, append(sets, withHidden)...)
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v", seed, sets, optimum, err)
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		}
		if result.Nodes > 1 {
			branched++
		}
	}
	if infeasible < 50 || branched < 100 {
		t.Errorf("only %d programs were infeasible and %d branched", infeasible, branched)
	}
}

// The hidden rows forbid variables, so the cheapest path through some sets is often not allowed while a dearer one is.
func TestPathsWithLazyRowsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for seed := range scaled(270) {
		random := testkit.Seeded(seed)
		m := testkit.RandomModel(random, testkit.RandomShape(random, 4+seed%4))
		hidden, without := &hiddenRows{model: m, shy: seed%7 > 1}, *m
		without.Variables.Cost = slices.Clone(m.Variables.Cost)
		for j := range m.Variables.Cost {
			if random.IntN(4) == 0 {
				hidden.rows, without.Variables.Cost[j] = append(hidden.rows, model.Row{Terms: model.Sum(model.Var(j))}), math.Inf(1)
			}
		}
		optimum, sets := objectiveOf(m, testkit.Optimum(&without)), variants[seed%len(variants)]
		result, err := solveLazy(t, hidden, append(slices.Clone(sets), withHidden)...)
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v", seed, sets, optimum, err)
		}
	}
}

func TestAPipelineWithoutTheLazySeparatorIsRefused(t *testing.T) {
	t.Parallel()
	_, err := solveLazy(t, randomProgram(testkit.Seeded(1)))
	if _, isInput := errors.AsType[*component.InputError](err); !isInput || !strings.Contains(err.Error(), "separator hidden") {
		t.Errorf("the error is %v", err)
	}
}
