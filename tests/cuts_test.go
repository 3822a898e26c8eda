package tests

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

// audit passes on a separator's cuts after checking them against every solution of the model.
type audit struct {
	component.Separator
	t     *testing.T
	model *model.Model
	paths []model.Path
	// counts holds the number of cuts by their rank-1 rows, with zero for the others.
	counts map[int]int
}

func (a *audit) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	a.model, a.paths = setup.Model, nil
	return a.Separator.Load(ctx, setup)
}

// most returns the highest sum of a value over the paths of any solution.
func (a *audit) most(value func(model.Path) float64) float64 {
	if a.paths == nil {
		a.paths = testkit.Paths(a.model, testkit.Elementary, len(a.model.Sets))
	}
	subsets := 1 << len(a.model.Sets)
	start, least := slices.Repeat([]float64{math.Inf(1)}, subsets), slices.Repeat([]float64{math.Inf(1)}, subsets)
	for _, path := range a.paths {
		visited := testkit.Visited(a.model, path)
		least[visited] = min(least[visited], -value(path))
	}
	start[0] = 0
	return -testkit.Repeat(start, least, 0, len(a.model.Sets))[subsets-1]
}

func (a *audit) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	response, err := a.Separator.Separate(ctx, request)
	check := func(cut any, rows int, limit float64, value func(model.Path) float64) {
		atPoint := 0.0
		for p, path := range request.Point.Paths {
			atPoint += request.Point.Weights[p] * value(path)
		}
		if most := a.most(value); most > limit+1e-9 || atPoint <= limit {
			a.t.Errorf("the cut %+v has the limit %v; a solution reaches %v and the point %v", cut, limit, most, atPoint)
		}
		a.counts[rows]++
	}
	for _, row := range response.Rows {
		coefficients := (&component.Point{Values: row.Terms}).Dense(a.model)
		sign, limit := 1.0, row.Upper
		if math.IsInf(limit, 1) {
			sign, limit = -1, -row.Lower
		}
		check(row, 0, limit, func(path model.Path) float64 { return sign * testkit.Sum(a.model, path, coefficients) })
	}
	for _, cut := range response.Rank1 {
		check(cut, len(cut.Sets), float64(cut.Limit()), func(path model.Path) float64 { return float64(cut.Coefficient(a.model, path)) })
	}
	return response, err
}

func TestEveryCutIsValidAndViolated(t *testing.T) {
	t.Parallel()
	plugins, counts := builtin.Plugins(), map[int]int{}
	for i, plugin := range plugins {
		if plugin.Kind == component.KindSeparator {
			plugins[i].New = func(settings []byte) (any, error) {
				made, err := plugin.New(settings)
				return &audit{Separator: made.(component.Separator), t: t, counts: counts}, err
			}
		}
	}
	solver := pipeline.NewSolver(plugins, configs.Files)
	defer solver.Close()
	// Cuts of many rows are rare, and which instances have one depends on the LP solver's ties.
	for seed := 0; seed < scaled(300) || (min(counts[6], counts[7]) == 0 && seed < 4000); seed++ {
		random := testkit.Seeded(seed)
		sets := []string{
			"placement=linked", engineAlone, "engine.enumeration_paths=0", "separators.rank1.max_rows=7", "separators.rank1.priority=0",
			"engine.ng_size=" + []string{"0", "8"}[seed%2], "engine.ng_max_size=0", "engine.rank1_memory=" + []string{"arc", "vertex"}[seed/2%2],
		}
		if _, err := solver.Solve(t.Context(), pipeline.Job{Input: randomCVRP(random, 8).input(), Choice: pipeline.Choice{Sets: sets}}); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	for _, rows := range []int{0, 1, 3, 4, 5, 6, 7} {
		if counts[rows] == 0 {
			t.Errorf("no cut of %d rank-1 rows was checked", rows)
		}
	}
}
