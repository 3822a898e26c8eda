package tests

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
)

// The bounds of a scout hold only for its few paths, so they must never reach the search.
func TestScoutsLeaveTheOptimumAsItIs(t *testing.T) {
	t.Parallel()
	var dives atomic.Int64
	for seed := range scaled(16) {
		input := generated(t, 24+seed%8, seed)
		plain, err := solveLinked(t, input, "engine.scout_share=0")
		if err != nil || plain.Status != pipeline.Optimal {
			t.Fatalf("seed %d: status %s, error %v", seed, plain.Status, err)
		}
		solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
		result, err := solver.Solve(t.Context(), pipeline.Job{
			Input: input, Threads: 1 + seed%2,
			Choice: pipeline.Choice{Sets: []string{
				"placement=linked", engineAlone, "engine={scout_work: 0, scout_share: 1, enumeration_paths: 100}",
			}},
			Trace: func(line string) {
				if strings.Contains(line, "the scout has") && !strings.Contains(line, "has 0 paths") {
					dives.Add(1)
				}
			},
		})
		solver.Close()
		if err := judge(result, err, *plain.Objective); err != nil {
			t.Errorf("seed %d: the optimum is %v, but %v", seed, *plain.Objective, err)
		}
	}
	if dives.Load() < 5 {
		t.Errorf("only %d scouts had paths to dive among", dives.Load())
	}
}

func TestScoutsInAPoolLeaveItToo(t *testing.T) {
	t.Parallel()
	dives := 0
	for seed := range scaled(12) {
		input := generated(t, 24+seed%8, seed)
		plain, err := solveLinked(t, input, "engine.scout_share=0")
		if err != nil || plain.Status != pipeline.Optimal {
			t.Fatalf("seed %d: status %s, error %v", seed, plain.Status, err)
		}
		solver, last := pipeline.NewSolver(builtin.Plugins(), configs.Files), ""
		result, err := solver.Solve(t.Context(), pipeline.Job{
			Input: input, Threads: 1,
			Choice: pipeline.Choice{Sets: []string{
				"placement=linked", engineAlone, "separators=[{plugin: rank1, max_rows: 3, max_cuts: 1}]",
				"engine={scout_work: 0, scout_share: 1, mip_paths: 0, tailing_rounds: 1, tailing_gain: 1}",
			}},
			Trace: func(line string) {
				if strings.Contains(line, "branching on") && strings.Contains(last, "the scout is back") {
					dives++
				}
				last = line
			},
		})
		solver.Close()
		if err := judge(result, err, *plain.Objective); err != nil {
			t.Errorf("seed %d: the optimum is %v, but %v", seed, *plain.Objective, err)
		}
	}
	if dives < 3 {
		t.Errorf("only %d nodes were split after a dive", dives)
	}
}
