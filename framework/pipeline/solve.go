package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/internal/timing"
	"github.com/cutprice/cutprice/framework/remote"
)

// limit is a reason to stop that is no failure.
type limit string

func (l limit) Error() string { return string(l) }

const (
	solved      limit = "solved"
	gapLimit    limit = "the gap limit was reached"
	nodeLimit   limit = "the node limit was reached"
	memoryLimit limit = "the memory limit was reached"
)

// Solve runs a job. An [component.InputError] comes without a result. After any other error the result holds what
// was known by then. The end of the context is no error.
func (s *Solver) Solve(ctx context.Context, job Job) (result Result, err error) {
	ctx, times := timing.Start(ctx)
	defer func() { result.Times = times() }()
	// A proof ends the search, but only the caller ends the presentation.
	presenting := remote.Bounded(ctx)
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	ctx = remote.Bounded(ctx)
	if job.MemoryLimit > 0 {
		s.restrainPlugins(job.MemoryLimit)
		go s.memory.watch(ctx, job.MemoryLimit, stop)
	}
	result = Result{Problem: job.Input.Problem, Status: Unknown}
	problem, err := s.load(ctx, job.Input, job.Choice)
	defer problem.release()
	if problem != nil {
		result.Problem, result.Instance = problem.name, problem.instance.Name
	}
	if err == nil && job.Initial.Name != "" {
		job.Initial, err = plain(context.WithoutCancel(ctx), job.Initial)
	}
	if err == nil {
		err = s.solve(ctx, stop, &job, problem, &result)
		problem.present(presenting, strings.Fields(job.Export), &result)
	}
	if ctx.Err() != nil && (err == nil || errors.Is(err, ctx.Err())) {
		err = context.Cause(ctx)
	}
	if disproves(err) {
		result.withdrawProof()
	}
	stalls := s.host.Stalls()
	reason, limited := errors.AsType[limit](err)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		reason = "the time limit was reached"
	case errors.Is(err, context.Canceled):
		reason = "the search was interrupted"
	case !limited:
		return result, s.Explain(err)
	}
	if reason != solved && (result.Status == Feasible || result.Status == Unknown) {
		result.Reason = string(reason)
		for _, stall := range stalls {
			result.Notes = append(result.Notes, "by then "+stall)
		}
		if problem == nil {
			result.Notes = append(result.Notes, s.Troubles()...)
		}
	}
	return result, nil
}

// disproves tells whether an error casts doubt on all that has been proven.
func disproves(err error) bool {
	_, wrong := errors.AsType[*guard.Fault](err)
	return wrong || errors.Is(err, errContradiction)
}

// withdrawProof keeps only the solution, which the problem has checked.
func (r *Result) withdrawProof() {
	if r.Status, r.Bound, r.Reason = Unknown, nil, ""; r.Answer != nil {
		r.Status = Feasible
	}
}

func (s *Solver) solve(ctx context.Context, stop context.CancelCauseFunc, job *Job, problem *loaded, result *Result) error {
	if err := problem.checkExports(strings.Fields(job.Export)); err != nil {
		return err
	}
	if job.onlyBound {
		problem.instance.Bound = nil
	}
	if job.Announce != nil {
		job.Announce(problem.instance.Notes)
	}
	if problem.instance.Infeasible != "" {
		result.Status, result.Reason = Infeasible, problem.instance.Infeasible
		return nil
	}
	if job.Initial.Name != "" {
		// Whatever limit comes next, the result is no worse than this.
		answer, err := problem.verify(context.WithoutCancel(ctx), job.Initial)
		if err != nil {
			return err
		}
		result.Status, result.Answer, result.Objective = Feasible, &answer, &answer.Objective
		if answer.Stated != nil {
			result.Notes = append(result.Notes, fmt.Sprintf("%s states the objective %v, but has %v", job.Initial.Name, *answer.Stated, answer.Objective))
		}
	}
	result.Bound = problem.instance.Bound
	keeper, err := newKeeper(ctx, job, problem, result)
	if err != nil {
		return err
	}
	r := &run{solver: s, config: problem.config, board: newBoard(job, problem, result.Answer, stop)}
	keeper.restore(r.board)
	go r.leaveTimeToPresent(ctx)
	finish := keeper.start(r)
	err = r.methods(ctx)
	finish(errors.Join(r.contradiction, err, context.Cause(ctx)))
	r.conclude(result)
	result.Notes = append(result.Notes, r.notes...)
	return cmp.Or(r.contradiction, err)
}
