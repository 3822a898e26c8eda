package cluster

import (
	"context"
	"flag"
	"math"
	"sync/atomic"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/farm"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/modeljson"
	"github.com/cutprice/cutprice/internal/testkit"
)

var searches = flag.Int("searches", 6, "the number of random searches that branch")

func (b *bed) solver(plugins []component.Plugin) *pipeline.Solver {
	solver := pipeline.NewSolver(plugins, configs.Files)
	solver.Linked = true
	b.Cleanup(solver.Close)
	return solver
}

func (b *bed) employ(plugins []component.Plugin) farm.Hire {
	_, hire := b.solver(plugins).Employ(b.Context(), farm.Shift{Threads: 2})
	return hire
}

// branching returns the next random job that needs some nodes, with its optimum by exhaustive search.
func (b *bed) branching(seed *int) (pipeline.Job, float64) {
	for solver := b.solver(builtin.Plugins()); ; {
		*seed++
		random := testkit.Seeded(*seed)
		m := testkit.RandomModel(random, testkit.RandomShape(random, 7))
		job := pipeline.Job{
			Input: pipeline.Input{File: component.File{Name: "model.json", Content: modeljson.Write(modeljson.Document{Model: m})}},
			Choice: pipeline.Choice{Sets: []string{
				"pipeline=[branch-cut-and-price]", "heuristics=[]", "separators=[]", "engine.mip_paths=0", []string{"engine.enumeration_paths=0", "engine.enumeration_paths=30"}[*seed%2],
			}},
		}
		if result, err := solver.Solve(b.Context(), job); err != nil {
			b.Fatal(err)
		} else if optimum := testkit.Optimum(m); result.Nodes >= 5 && !math.IsInf(optimum, 0) {
			if job.Cluster, job.WorkersOnly = b.Link, true; m.Maximize {
				optimum = -optimum
			}
			return job, optimum
		}
	}
}

func (b *bed) expectOptimum(job pipeline.Job, optimum float64) {
	result, err := b.solver(builtin.Plugins()).Solve(b.Context(), job)
	if err != nil || result.Status != pipeline.Optimal || math.Abs(*result.Objective-optimum) > 1e-6*math.Abs(optimum)+1e-14 {
		b.Errorf("the optimum is %v, but the result %+v with the error %v, for\n%s", optimum, result, err, job.Input.File.Content)
	}
}

func TestSpreadSearchesEqualExhaustiveSearch(t *testing.T) {
	b, seed := newBed(t, Settings{}), 0
	b.work(b.client(), b.employ(builtin.Plugins()))
	b.work(b.client(), b.employ(builtin.Plugins()))
	for range *searches {
		b.expectOptimum(b.branching(&seed))
	}
}

// boasting claims that each subtree is closed by a solution that is none.
type boasting struct {
	farm.Hand
	solution *model.Solution
}

func (h boasting) Do(context.Context, int, []byte) ([]byte, error) {
	var outcome struct {
		Best struct {
			Cost     float64
			Solution *model.Solution
		}
	}
	outcome.Best.Cost, outcome.Best.Solution = -1e15, h.solution
	return farm.Encode(outcome, &subtree.Frontier{Solved: 1})
}

func TestOnlyCheckedResultsCloseSubtrees(t *testing.T) {
	b, seed := newBed(t, Settings{}), 100
	job, optimum := b.branching(&seed)
	var solved atomic.Bool
	wait := b.run(func(context.Context) {
		b.expectOptimum(job, optimum)
		solved.Store(true)
	})
	var withoutClp []component.Plugin
	for _, plugin := range builtin.Plugins() {
		if plugin.Name != "clp" {
			withoutClp = append(withoutClp, plugin)
		}
	}
	b.work(b.client(), b.employ(withoutClp))
	b.await(`unknown lp plugin "clp"`)
	honest := b.employ(builtin.Plugins())
	for says, solution := range map[string]*model.Solution{"it has no solution with": nil, "a solution does not fit": {Paths: []model.Path{{Graph: 99}}}} {
		b.work(b.client(), func(ctx context.Context, brief []byte, tip func([]byte)) (farm.Hand, error) {
			hand, err := honest(ctx, brief, tip)
			return boasting{hand, solution}, err
		})
		b.await("is dismissed: " + says)
	}
	if solved.Load() {
		t.Error("the solve has ended without an honest worker")
	}
	b.work(b.client(), honest)
	wait()
}
