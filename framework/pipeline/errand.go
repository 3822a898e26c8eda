package pipeline

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/farm"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// settled is how an instance is read and solved, with nothing left to look up in files or the environment.
type settled struct {
	Options  []byte
	Pipeline string
}

// errand is a whole solve for a worker.
type errand struct {
	File        component.File
	Problem     string
	Settled     settled
	Seed        uint64
	MemoryLimit int64
	TimeLimit   time.Duration
}

// errandReport travels as JSON, since gob cannot tell a bound of zero from none.
type errandReport = farm.Report[Result]

// Pack makes a whole job a task for a worker, for the command line. It returns how to check the worker's result.
func (s *Solver) Pack(ctx context.Context, job Job, limit time.Duration) (farm.Errand[Result], error) {
	problem, err := s.load(ctx, job.Input, job.Choice)
	if problem.release(); err != nil {
		return farm.Errand[Result]{}, s.Explain(err)
	}
	payload, err := farm.Encode(errand{
		File: job.Input.File, Problem: problem.name, Settled: settled{problem.options, problem.config.YAML()},
		Seed: job.Seed, MemoryLimit: job.MemoryLimit, TimeLimit: limit,
	}, nil)
	input := job.Input
	input.Problem = problem.name
	return farm.Errand[Result]{Payload: payload, Read: func(ctx context.Context, text []byte) (errandReport, error) {
		var report errandReport
		err := json.Unmarshal(text, &report)
		if err == nil {
			err = s.checkResult(ctx, input, &report.Result)
		}
		return report, err
	}}, err
}

func (s *Solver) checkResult(ctx context.Context, input Input, result *Result) error {
	if result.Answer == nil || result.Objective == nil {
		if result.Objective != nil || result.Status == Optimal || result.Status == Feasible {
			return errors.New("its result lacks the solution")
		}
		return nil
	}
	checked, err := s.Verify(ctx, input, component.File{Name: "its solution", Content: result.Answer.JSON})
	if err == nil && math.Abs(checked.Answer.Objective-*result.Objective) > tolerance.Zero*(1+math.Abs(*result.Objective)) {
		return fmt.Errorf("its solution has the objective %v, not %v", checked.Answer.Objective, *result.Objective)
	}
	return err
}

// runner does errands.
type runner struct {
	solver *Solver
	shift  farm.Shift
	brief  farm.Brief
	// finding guards the solver's list of plugins.
	finding sync.Mutex
}

func (r *runner) threads() int { return min(max(1, r.brief.Threads), r.shift.Threads) }

func (r *runner) Slots() int {
	if r.brief.Alone {
		return 1
	}
	return r.shift.Threads / r.threads()
}

func (r *runner) Hear([]byte) {}
func (r *runner) Close()      {}

// solverFor returns a solver with processes of its own, or names a plugin that is not installed.
func (r *runner) solverFor(ctx context.Context, e *errand) (*Solver, error) {
	r.finding.Lock()
	defer r.finding.Unlock()
	_, problemErr := r.solver.Find(ctx, component.KindProblem, e.Problem)
	_, pipelineErr := r.solver.parse(ctx, e.Settled.Pipeline)
	if err := errors.Join(problemErr, pipelineErr); err != nil {
		return nil, err
	}
	solver := r.solver.apart()
	solver.installed, solver.candidates, solver.memory = slices.Clone(solver.installed), nil, newMemory(solver.host)
	return solver, nil
}

func (r *runner) Do(ctx context.Context, _ int, task []byte) ([]byte, error) {
	var e errand
	if err := farm.Decode(task, &e, nil); err != nil {
		return nil, err
	}
	solver, err := r.solverFor(ctx, &e)
	if err != nil {
		return nil, err
	}
	defer r.solver.memory.exclude(solver.host)
	defer solver.Close()
	limited, cancel := context.WithTimeout(ctx, e.TimeLimit)
	defer cancel()
	start := time.Now()
	result, err := solver.Solve(limited, Job{
		Input: Input{File: e.File, Problem: e.Problem, settled: &e.Settled}, Seed: e.Seed, Threads: r.threads(), MemoryLimit: e.MemoryLimit, Trace: r.shift.Trace,
	})
	if ctx.Err() != nil {
		// A run that was cut short would be no measurement.
		return nil, ctx.Err()
	}
	report := errandReport{Result: result, Elapsed: time.Since(start)}
	if result.Answer != nil {
		report.Result.Answer = &component.Answer{JSON: result.Answer.JSON}
	}
	if err != nil {
		report.Failure = err.Error()
	}
	return json.Marshal(report)
}
