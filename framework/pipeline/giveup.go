package pipeline

import (
	"context"
	"errors"
	"slices"
	"time"
)

const (
	// hungryShare is the least part of a common thread for a method that wants time, under a time limit.
	hungryShare = 0.6
	// trialShare is the part of the time left in which a proof must then raise the bound.
	trialShare = 0.25
)

var errOutOfReach = errors.New("no proof is in reach")

// proveOrGiveUp runs the last method. If that shows nothing for its time while a companion wants more, the companion
// gets all threads for the rest.
func (r *run) proveOrGiveUp(ctx context.Context, prove func(context.Context) error) error {
	deadline, limited := ctx.Deadline()
	hungry := slices.IndexFunc(r.companions, func(s *stepper) bool { return s.wantsTime.Load() })
	// A checkpoint or a cluster is for a proof, however slowly that comes.
	if !limited || hungry < 0 || r.keeper != nil || r.job.Cluster != nil {
		return prove(ctx)
	}
	proving, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	before, _ := r.standing()
	defer time.AfterFunc(time.Duration(trialShare*float64(time.Until(deadline))), func() {
		if bound, solved := r.standing(); solved && bound <= before {
			giveUp(errOutOfReach)
		}
	}).Stop()
	// A step of the companion that is under way must not end with the proof.
	err := prove(context.WithValue(proving, companionsKey{}, ctx))
	if !errors.Is(context.Cause(proving), errOutOfReach) || (err != nil && !errors.Is(err, context.Canceled) && !errors.Is(err, errOutOfReach)) {
		return err
	}
	r.notes = append(r.notes, "the proof had not raised the bound after a quarter of the time, so the rest went into better solutions")
	return r.companions[hungry].finish(ctx, r.job.Threads)
}

// companionsKey holds the context for the companions' turns, where that outlasts the leader's.
type companionsKey struct{}

func turnsOf(ctx context.Context) context.Context {
	if turns, outlasts := ctx.Value(companionsKey{}).(context.Context); outlasts {
		return turns
	}
	return ctx
}

func (b *board) standing() (bound float64, hasSolution bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.bound, b.answer != nil
}

func (s *stepper) finish(ctx context.Context, threads int) error {
	s.turn.Lock()
	defer s.turn.Unlock()
	for s.threads = threads; !s.done && ctx.Err() == nil; {
		if _, err := s.step(ctx); err != nil {
			return err
		}
	}
	return ctx.Err()
}
