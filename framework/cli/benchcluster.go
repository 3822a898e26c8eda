package cli

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/cutprice/cutprice/framework/internal/bench"
	"github.com/cutprice/cutprice/framework/internal/farm"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// spread is a bench as a job for workers.
type spread struct {
	*benchCommand
	runs []bench.Run
	// waiting has room for all runs.
	waiting   chan *bench.Run
	whenEnded func()

	mutex sync.Mutex
	ended map[*bench.Run]bool
}

// runSpread is runAll with the help of workers.
func (b *benchCommand) runSpread(ctx context.Context, coordinator farm.Coordinator, runs []bench.Run) (ended []bench.Run) {
	s := &spread{benchCommand: b, runs: runs, waiting: make(chan *bench.Run, len(runs)), ended: map[*bench.Run]bool{}}
	for i := range runs {
		s.waiting <- &runs[i]
	}
	offering, withdraw := context.WithCancel(ctx)
	defer withdraw()
	s.whenEnded = withdraw
	var coordinating sync.WaitGroup
	coordinating.Go(func() { coordinator.Coordinate(offering, s) })
	for !b.cluster.workersOnly {
		run := s.take(offering)
		if run == nil {
			break
		}
		if b.solveHere(ctx, run); ctx.Err() == nil {
			s.end(run)
		}
	}
	coordinating.Wait()
	for i := range runs {
		if s.ended[&runs[i]] {
			ended = append(ended, runs[i])
		}
	}
	return ended
}

func (s *spread) take(ctx context.Context) *bench.Run {
	if ctx.Err() != nil {
		return nil
	}
	select {
	case run := <-s.waiting:
		return run
	case <-ctx.Done():
		return nil
	}
}

func (s *spread) end(run *bench.Run) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.ended[run] = true
	if s.tellRun(run, len(s.ended), len(s.runs)); len(s.ended) == len(s.runs) {
		s.whenEnded()
	}
}

func (s *spread) Title() string                      { return fmt.Sprintf("bench of %d runs", len(s.runs)) }
func (s *spread) News(context.Context) []byte        { return nil }
func (s *spread) Hear(context.Context, []byte) error { return nil }

func (s *spread) Brief() ([]byte, error) {
	return farm.Encode(farm.Brief{Threads: s.job.Threads, Alone: s.job.MemoryLimit > 0}, nil)
}

func (s *spread) Next(ctx context.Context) farm.Task {
	for run := s.take(ctx); run != nil; run = s.take(ctx) {
		task := &spreadRun{spread: s, run: run}
		err := task.pack(ctx)
		if err == nil {
			return task
		}
		if task.solver.Close(); ctx.Err() != nil {
			s.waiting <- run
		} else {
			run.Err = err
			s.end(run)
		}
	}
	return nil
}

// spreadRun is a run that a worker has. Its solver checks the result.
type spreadRun struct {
	*spread
	run    *bench.Run
	solver *pipeline.Solver
	errand farm.Errand[pipeline.Result]
}

func (r *spreadRun) pack(ctx context.Context) error {
	r.solver = r.newSolver()
	r.solver.Linked = true
	job, err := r.jobOf(r.run)
	if err = errors.Join(err, r.solver.AddFolders(r.pluginFolders...)); err == nil {
		r.errand, err = r.solver.Pack(ctx, job, r.timeLimit)
	}
	return err
}

func (r *spreadRun) Payload(int) ([]byte, error) { return r.errand.Payload, nil }

func (r *spreadRun) Finish(ctx context.Context, result []byte) error {
	report, err := r.errand.Read(context.WithoutCancel(ctx), result)
	if err != nil {
		return err
	}
	r.solver.Close()
	if r.run.Result, r.run.Time, r.run.Result.Answer = report.Result, report.Elapsed, nil; report.Failure != "" {
		r.run.Err = errors.New(report.Failure)
	}
	r.end(r.run)
	return nil
}

func (r *spreadRun) Return() {
	r.solver.Close()
	r.waiting <- r.run
}
