package tests

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

// smallSearch is a job with its optimum by exhaustive search.
type smallSearch struct {
	job     pipeline.Job
	plugins []component.Plugin
	optimum float64
	// sense turns the objective into a cost.
	sense float64
}

func (s *smallSearch) solve(ctx context.Context, job pipeline.Job) (pipeline.Result, error) {
	solver := pipeline.NewSolver(append(builtin.Plugins(), s.plugins...), configs.Files)
	defer solver.Close()
	solver.Linked = true
	return solver.Solve(ctx, job)
}

func given(problem component.Problem) component.Plugin {
	return component.Define("given", "", struct{}{}, func(struct{}) component.Problem { return problem })
}

// randomSearch is in turn on paths, on an integer program with lazy rows, and on streets in two forms.
func randomSearch(seed int) *smallSearch {
	random := testkit.Seeded(seed)
	s := &smallSearch{sense: 1, job: pipeline.Job{Input: pipeline.Input{Problem: "given", File: component.File{Name: "given", Content: []byte("given")}}}}
	switch turn := seed / 4; seed % 4 {
	case 0:
		hidden := randomProgram(random)
		hidden.model.Lazy, s.optimum = []string{"hidden"}, programOptimum(hidden, make([]float64, 0, 8))
		s.job.Choice.Sets = append([]string{engineAlone, withHidden}, plainVariants[turn%len(plainVariants)]...)
		s.plugins = []component.Plugin{
			given(lazyModel{givenModel{model: hidden.model}, hidden.rows}),
			component.Define("hidden", "", struct{}{}, func(struct{}) component.Separator { return hidden }),
		}
	case 1:
		in := randomTown(random, 4+random.IntN(4))
		s.job.Input, s.optimum = in.input(), in.optimum()
		s.job.Choice = pipeline.Choice{Config: "cut-first", Sets: cutFirstVariants[turn%len(cutFirstVariants)]}
	default:
		m := testkit.RandomModel(random, testkit.RandomShape(random, 7))
		s.plugins, s.optimum, s.sense = []component.Plugin{given(givenModel{model: m})}, objectiveOf(m, testkit.Optimum(m)), objectiveOf(m, 1)
		s.job.Choice.Sets = slices.Concat([]string{engineAlone}, variants[random.IntN(len(variants))], []string{"engine.mip_paths=0", "separators.capacity.enabled=false"})
	}
	return s
}

// solveInPieces interrupts a search at random moments and resumes it. Some pieces end as if by a crash: all that is
// left of them is a checkpoint from the time between.
func (s *smallSearch) solveInPieces(t *testing.T, random *rand.Rand, job pipeline.Job) (result pipeline.Result, resumedTrees int, err error) {
	job.Checkpoint = filepath.Join(t.TempDir(), "state")
	for length, bound := 8.0, math.Inf(-1); ; length *= 1.25 {
		ctx, interrupt := context.WithCancel(t.Context())
		left, crashes, survivor := 1+random.IntN(int(length)), random.IntN(4) == 0, []byte(nil)
		if job.Threads, job.CheckpointInterval = 1+random.IntN(3), 0; crashes {
			job.CheckpointInterval = 5 * time.Millisecond
		}
		job.Observe = func(pipeline.Progress) {
			if left--; left == 0 {
				survivor, _ = os.ReadFile(job.Checkpoint)
				interrupt()
			}
		}
		result, err = s.solve(ctx, job)
		if interrupt(); err != nil || left > 0 {
			return result, resumedTrees, err
		}
		if result.Nodes > 0 && result.Open > 0 {
			resumedTrees++
		}
		now := math.Inf(-1)
		if result.Bound != nil {
			now = s.sense * *result.Bound
		}
		switch {
		case now < bound && result.Status != pipeline.Infeasible:
			return result, 0, fmt.Errorf("the bound has fallen from %v to %v", bound, now)
		case crashes && survivor != nil:
			if err := os.WriteFile(job.Checkpoint, survivor, 0o644); err != nil {
				return result, 0, err
			}
		default:
			bound = now
		}
	}
}

func TestResumedSearchesEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	resumed := 0
	for seed := range scaled(60) {
		s := randomSearch(seed)
		job := s.job
		if seed%5 == 0 && !math.IsInf(s.optimum, 0) {
			job.Cutoff = new(s.optimum + s.sense*max(0.01, 1e-3*math.Abs(s.optimum)))
		}
		result, trees, err := s.solveInPieces(t, testkit.Seeded(seed), job)
		if err := judge(result, err, s.optimum); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v", seed, job.Choice.Sets, s.optimum, err)
		}
		resumed += trees
	}
	if resumed < 5 {
		t.Errorf("only %d trees were resumed below the root", resumed)
	}
}

func TestParallelSearchesEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	branched := 0
	for seed := range scaled(120) {
		s := randomSearch(1_000_000 + seed)
		s.job.Threads = 2 + seed%3
		result, err := s.solve(t.Context(), s.job)
		if err := judge(result, err, s.optimum); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v", seed, s.job.Choice.Sets, s.optimum, err)
		}
		branched += min(1, result.Nodes/3)
	}
	if branched < 8 {
		t.Errorf("only %d searches branched", branched)
	}
}

// This is too large for exhaustive search, but its trees have pools, eliminated arcs and retired variables.
func TestLargerTreesHaveOneOptimumInPieces(t *testing.T) {
	t.Parallel()
	choices := []pipeline.Choice{
		{Sets: []string{engineAlone, "separators=[{plugin: rank1, max_cuts: 1}]", "engine={enumeration_paths: 200, mip_paths: 0, probed_candidates: 2, tailing_gain: 1, tailing_rounds: 1}"}},
		{Config: "branch-and-cut", Sets: []string{"pipeline.0.enabled=false", "engine.tailing_gain=1"}},
	}
	resumed := 0
	// A search may end before it is interrupted below the root.
	for seed := 0; seed < scaled(2) || (resumed < 2 && seed < 10); seed++ {
		s := &smallSearch{sense: 1}
		job := pipeline.Job{Input: pipeline.Input{File: component.File{Name: "tree.vrp", Content: testdata(t, smallTree.file)}}, Choice: choices[seed%2]}
		result, trees, err := s.solveInPieces(t, testkit.Seeded(seed), job)
		if err := judge(result, err, smallTree.optimum); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v", seed, smallTree.optimum, err)
		}
		resumed += trees
	}
	if resumed < 2 {
		t.Errorf("only %d trees were resumed below the root", resumed)
	}
}
