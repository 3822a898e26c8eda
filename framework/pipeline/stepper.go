package pipeline

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/timing"
	"github.com/cutprice/cutprice/framework/model"
)

// stepWork is the work of one step: long enough to hide a round trip, and short enough to lose when time is up.
const stepWork = 10_000

// stepper drives a method that is a plugin.
type stepper struct {
	name      string
	method    component.Method
	form      *form
	alongside bool
	// share is its part of a common thread. Of the others' work, unbooked has not yet been turned into credit.
	share    float64
	unbooked atomic.Int64
	// hasThread says that it runs on a thread of its own for now.
	hasThread atomic.Bool
	// wantsTime is the method's last word on that, and false without a time limit.
	wantsTime atomic.Bool

	// turn guards the rest once it runs alongside.
	turn sync.Mutex
	// credit is the work that it is owed.
	credit          float64
	threads         int
	toldIncumbent   *model.Solution
	toldGuide       *component.Point
	done, warmingUp bool
}

func (d desk) prepareStepper(ctx context.Context, entry *config.Entry) (s *stepper, unfit string, err error) {
	s = &stepper{name: entry.Plugin.Name, form: d.form, warmingUp: true}
	s.alongside, s.share = entry.Alongside()
	method, traits, err := loadEntry[component.Method](ctx, d, entry)
	s.method = method
	return s, traits.Unfit, err
}

func (s *stepper) step(ctx context.Context) (work int64, err error) {
	request := component.StepRequest{Work: stepWork, Alongside: s.alongside, Cutoff: s.form.Best(), Threads: s.threads}
	deadline, limited := ctx.Deadline()
	if limited {
		request.SecondsLeft = max(time.Until(deadline), time.Microsecond).Seconds()
	}
	incumbent, err := s.form.Incumbent(ctx)
	if err != nil {
		return 0, err
	}
	if incumbent != s.toldIncumbent {
		request.Incumbent, s.toldIncumbent = incumbent, incumbent
	}
	if guide := s.form.latestGuide(); guide != s.toldGuide {
		request.Guide, s.toldGuide = guide, guide
	}
	response, err := s.method.Step(ctx, request)
	if err != nil {
		return 0, err
	}
	if response.Solution != nil {
		if err := s.form.Offer(ctx, *response.Solution); err != nil {
			return 0, fmt.Errorf("the method %s: %w", s.name, err)
		}
	}
	if response.Bound != nil {
		progress := engine.Progress{Bound: *response.Bound}
		// The nodes of a result are those of the methods that lead.
		if !s.alongside {
			progress.Nodes, progress.Open = response.Nodes, response.Open
		}
		s.form.proveBy("the method "+s.name, progress)
	}
	if s.wantsTime.Store(response.WantsTime && limited); s.wantsTime.Load() {
		s.share = max(s.share, hungryShare)
	}
	s.done, s.warmingUp = response.Done, response.WarmingUp && !response.Done
	return max(response.Work, 1), nil
}

// lead runs a method to its end.
func (r *run) lead(ctx context.Context, s *stepper) error {
	for s.threads = r.job.Threads - r.threaded; !s.done; {
		work, err := s.step(ctx)
		if err == nil {
			err = r.takeTurns(ctx, work)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// accompany starts a method that runs beside those that follow, once it has warmed up.
func (r *run) accompany(ctx context.Context, s *stepper) error {
	for resumed := r.keeper.isWarm(); s.warmingUp && !resumed; {
		if _, err := s.step(ctx); err != nil {
			return err
		}
	}
	if r.companions = append(r.companions, s); r.threaded+r.leastBusy() < r.job.Threads {
		r.threaded++
		s.hasThread.Store(true)
		needed := r.threaded
		r.background.Go(func() { r.useFreeThread(timing.Apart(ctx), s, needed) })
	}
	return nil
}

// leastBusy is the number of threads that a search keeps for itself.
func (r *run) leastBusy() int {
	if r.job.WorkersOnly {
		return 0
	}
	return 1
}

// useFreeThread runs a method whenever the one that leads leaves the needed number of threads free.
func (r *run) useFreeThread(ctx context.Context, s *stepper, needed int) {
	const lookAgain = 3 * time.Millisecond
	for done := false; !done && ctx.Err() == nil; {
		busy := 1
		if tree := r.tree.Load(); tree != nil {
			busy = max(r.leastBusy(), tree.Busy())
		}
		if s.hasThread.Store(busy+needed <= r.job.Threads); !s.hasThread.Load() || (r.pricing.Load() && !s.wantsTime.Load()) {
			select {
			case <-time.After(lookAgain):
			case <-ctx.Done():
			}
			continue
		}
		s.turn.Lock()
		if !s.done {
			if _, err := s.step(ctx); err != nil && ctx.Err() == nil {
				r.stop(err)
			}
		}
		done = s.done
		s.turn.Unlock()
	}
}

// takeTurns may be called by several threads at once.
func (r *run) takeTurns(ctx context.Context, work int64) error {
	turns := turnsOf(ctx)
	for _, s := range r.companions {
		if s.hasThread.Load() {
			continue
		}
		s.unbooked.Add(work)
		if err := s.catchUp(turns); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (s *stepper) catchUp(ctx context.Context) error {
	if !s.turn.TryLock() {
		return nil
	}
	defer s.turn.Unlock()
	for s.credit += float64(s.unbooked.Swap(0)) * s.share / (1 - s.share); s.credit >= stepWork && !s.done; {
		spent, err := s.step(ctx)
		if err != nil {
			return err
		}
		s.credit -= float64(spent)
	}
	return nil
}
