package pipeline

import (
	"context"
	"errors"
	"math"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// sleeper is a method whose steps take a second.
type sleeper struct {
	component.Loader
	wantsTime bool
	last      component.StepRequest
}

func (s *sleeper) Step(_ context.Context, request component.StepRequest) (component.StepResponse, error) {
	time.Sleep(time.Second)
	s.last = request
	return component.StepResponse{WantsTime: s.wantsTime}, nil
}

func TestOnlyAProofThatGetsNowhereGivesWayToAMethodThatWantsTime(t *testing.T) {
	for _, c := range []struct {
		wantsTime, hasSolution bool
		bound                  float64
		provedFor              time.Duration
	}{{true, true, 0, 10 * time.Second}, {true, true, 1, 40 * time.Second}, {false, true, 0, 40 * time.Second}, {true, false, 0, 40 * time.Second}} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 41*time.Second)
			defer cancel()
			r, method := &run{board: &board{job: &Job{Threads: 2}, cost: math.Inf(1)}}, &sleeper{wantsTime: c.wantsTime}
			if c.hasSolution {
				r.answer = &component.Answer{}
			}
			r.companions = []*stepper{{method: method, form: &form{board: r.board, model: &model.Model{}, of: r.answer}}}
			if _, err := r.companions[0].step(ctx); err != nil {
				t.Fatal(err)
			}
			var provedFor time.Duration
			err := r.proveOrGiveUp(ctx, func(ctx context.Context) error {
				start := time.Now()
				r.mutex.Lock()
				r.bound = c.bound
				r.mutex.Unlock()
				<-ctx.Done()
				provedFor = time.Since(start)
				return ctx.Err()
			})
			gaveUp := len(r.notes) == 1 && method.last.Threads == 2 && method.last.SecondsLeft <= 1
			if !errors.Is(err, context.DeadlineExceeded) || provedFor != c.provedFor || gaveUp != (provedFor < 40*time.Second) {
				t.Errorf("%+v: proved for %v, and ended with %v, the notes %q and the request %+v", c, provedFor, err, r.notes, method.last)
			}
		})
	}
}
