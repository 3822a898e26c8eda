package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
)

// run takes a model through the methods of a pipeline.
type run struct {
	*board
	solver *Solver
	job    *Job
	config *config.Config
	setup  component.Setup

	// turnTakers run alongside in the pauses of the current method; threaded ones have a goroutine each.
	turnTakers []*stepper
	threaded   int
	background sync.WaitGroup
	closers    []io.Closer
	notes      []string
}

// stage is a method that is ready to run: a plugin's stepper, or one of the framework's own.
type stage struct {
	stepper *stepper
	own     func(context.Context) error
}

func (r *run) methods(ctx context.Context) error {
	ctx, finish := context.WithCancel(ctx)
	defer func() {
		finish()
		r.background.Wait()
		for _, closer := range r.closers {
			_ = closer.Close()
		}
	}()
	stages, err := r.prepare(ctx)
	for i := 0; err == nil && i < len(stages); i++ {
		switch stage := stages[i]; {
		case stage.own != nil:
			err = stage.own(ctx)
		case !stage.stepper.alongside:
			err = r.lead(ctx, stage.stepper)
		case i == len(stages)-1:
			// With nothing to accompany, only a time limit is a reason to go on for good.
			_, stage.stepper.alongside = ctx.Deadline()
			err = r.lead(ctx, stage.stepper)
		default:
			err = r.accompany(ctx, stage.stepper)
		}
	}
	return err
}

// prepare loads every method first, so that a pipeline that does not fit is refused before it starts.
func (r *run) prepare(ctx context.Context) (stages []stage, err error) {
	var unfit string
	for _, entry := range r.config.Entries(config.Methods) {
		next, reason := stage{}, ""
		switch alongside, _ := entry.Alongside(); {
		case alongside && (entry.Plugin.Name == config.Engine || entry.Plugin.Name == config.Compact):
			err = component.BadInput("%s cannot run alongside; let the other methods run alongside it", entry.Plugin.Name)
		case entry.Plugin.Name == config.Engine:
			next.own, reason, err = r.prepareEngine(ctx, entry)
		case entry.Plugin.Name == config.Compact:
			next.own, reason, err = r.prepareCompact(entry)
		default:
			next.stepper, reason, err = r.prepareStepper(ctx, entry)
		}
		if err != nil {
			return nil, err
		}
		if reason == "" {
			stages = append(stages, next)
			continue
		}
		unfit = fmt.Sprintf("%s was left out: %s", entry.Plugin.Name, reason)
		if r.Trace("%s", unfit); entry.Plugin.Name == config.Engine {
			r.notes = append(r.notes, unfit)
		}
	}
	if len(stages) == 0 {
		return nil, component.BadInput("no method of the pipeline fits this instance; %s", unfit)
	}
	return stages, nil
}

// openEntry makes the component of a pipeline's entry.
func openEntry[C any](r *run, entry *config.Entry) (C, error) {
	plugin, err := r.solver.find(entry.Plugin.Kind, entry.Plugin.Name)
	opened, openErr := open[C](r.solver, plugin, entry.Settings(), r.config.Linked(entry))
	if closer, closes := any(opened).(io.Closer); closes {
		r.closers = append(r.closers, closer)
	}
	return opened, cmp.Or(err, openErr)
}

// loadEntry also gives it the model.
func loadEntry[C component.Loader](ctx context.Context, r *run, entry *config.Entry) (C, component.Traits, error) {
	opened, err := openEntry[C](r, entry)
	if err != nil {
		return opened, component.Traits{}, err
	}
	traits, err := opened.Load(ctx, r.setup)
	return opened, traits, err
}

// Pause lets the methods that share the thread catch up with their shares of the work.
func (r *run) Pause(ctx context.Context, progress engine.Progress, work int64) error {
	r.prove(progress)
	return r.takeTurns(ctx, work)
}
