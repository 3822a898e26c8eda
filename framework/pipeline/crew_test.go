package pipeline

import (
	"context"
	"math"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// interruptible is a method that loses its step of a second if the context ends.
type interruptible struct {
	component.Loader
	whole, lost int
}

func (i *interruptible) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	select {
	case <-time.After(time.Second):
		i.whole++
	case <-ctx.Done():
		i.lost++
	}
	return component.StepResponse{Work: request.Work}, ctx.Err()
}

func TestACompanionsStepOnAHelperOutlastsTheCrew(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, method := &run{board: &board{job: &Job{Threads: 2}, cost: math.Inf(1)}}, &interruptible{}
		r.companions = []*stepper{{method: method, share: 0.5, form: &form{board: r.board, model: &model.Model{}}}}
		c := &crew{}
		c.join(c.assemble(t.Context()), func(ctx context.Context) error { return r.takeTurns(ctx, stepWork) })
		synctest.Wait()
		c.end(nil)
		if c.members.Wait(); method.whole != 1 || method.lost != 0 || c.failure != nil {
			t.Errorf("%d steps were whole and %d lost, and the crew ended with %v", method.whole, method.lost, c.failure)
		}
	})
}
