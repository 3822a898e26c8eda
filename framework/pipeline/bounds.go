package pipeline

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/suggest"
)

// boundsFolder holds, among the named pipelines, one for each bound.
const boundsFolder = "bounds"

// nothingFits is the input error of a pipeline whose methods were all left out.
type nothingFits struct{ error }

func (n nothingFits) Unwrap() error { return n.error }

// Bound is the result of a pipeline that only bounds. Unless it is empty, the Reason of a result with the status
// Unknown says that it was cut short; its bound holds all the same.
type Bound struct {
	Method string
	Result
	Time time.Duration
}

// Bounds computes the named bounds, or with no names all that fit the instance. Each gets the time limit, unless that is zero.
func (s *Solver) Bounds(ctx context.Context, job Job, names []string, limit time.Duration) (bounds []Bound, err error) {
	folder, err := fs.Sub(s.named, boundsFolder)
	if err != nil {
		return nil, err
	}
	known, _ := config.Names(folder)
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, component.BadInput("no bound is named %q; %s", name, suggest.Hint(name, known))
		}
	}
	all := len(names) == 0
	if all {
		names = known
	}
	for i := 0; i < len(names) && context.Cause(ctx) == nil; i++ {
		bound, err := s.bound(ctx, job, names[i], limit)
		if _, unfit := errors.AsType[nothingFits](err); unfit && all {
			continue
		}
		if err != nil {
			return bounds, err
		}
		bounds, job.Announce = append(bounds, bound), nil
	}
	return bounds, nil
}

func (s *Solver) bound(ctx context.Context, job Job, name string, limit time.Duration) (Bound, error) {
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	start := time.Now()
	job.Choice.Config, job.onlyBound = boundsFolder+"/"+name, true
	result, err := s.Solve(ctx, job)
	return Bound{Method: name, Result: result, Time: time.Since(start)}, err
}
