package remote

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/timing"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/remote/internal/wire"
)

// errBroken marks a failure of the transport, as opposed to an error that the component returned.
var errBroken = errors.New("the connection broke")

type invocation struct {
	method  string
	request any
}

// channel is the host's end of one component. It makes the component again whenever its process has died.
type channel struct {
	process *process
	opening opening
	// history holds the calls that bring a new component to the state of the old one.
	history []invocation
	// fragile says that the current call depends on a state that the history does not restore.
	fragile, used bool

	life   *life
	stream wire.Plugins_ServeClient
	cancel context.CancelFunc
}

// forget drops a method from the history, and all that built on it.
func (c *channel) forget(method string) {
	if i := slices.IndexFunc(c.history, func(old invocation) bool { return old.method == method }); i >= 0 {
		c.history = c.history[:i]
	}
}

func (c *channel) call(ctx context.Context, call invocation, response any) error {
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		if c.stream == nil && c.used && c.fragile {
			return component.ErrStateLost
		}
		err := c.connect(ctx)
		if err == nil {
			c.used, err = true, c.send(ctx, call, response)
		}
		if !errors.Is(err, errBroken) {
			return err
		}
		if c.disconnect(); ctx.Err() != nil {
			return ctx.Err()
		}
		if err := c.process.bury(c.life, nil, false); err != nil {
			return c.named(err)
		}
	}
}

func (c *channel) named(err error) error {
	return fmt.Errorf("the %s plugin %s: %w", c.opening.Kind, c.opening.Name, err)
}

func (c *channel) connect(ctx context.Context) (err error) {
	if c.stream != nil {
		return nil
	}
	start := time.Now()
	c.life, err = c.process.alive(ctx)
	if timing.Shift(ctx, timing.Transport, time.Since(start)); err != nil {
		return c.named(err)
	}
	streamContext, cancel := context.WithCancel(context.WithoutCancel(ctx))
	c.cancel = cancel
	defer context.AfterFunc(ctx, cancel)()
	if c.stream, err = c.life.plugins.Serve(streamContext); err != nil {
		return errors.Join(errBroken, err)
	}
	for _, call := range append([]invocation{{"Open", c.opening}}, c.history...) {
		if err := c.send(ctx, call, nil); err != nil {
			c.disconnect()
			return err
		}
	}
	return nil
}

func (c *channel) disconnect() {
	if c.cancel != nil {
		c.cancel()
	}
	c.stream = nil
}

// Close frees the component in its process.
func (c *channel) Close() error {
	c.disconnect()
	return nil
}

// send spares the process a model that it has already.
func (c *channel) send(ctx context.Context, call invocation, response any) error {
	if setup, isLoad := call.request.(component.Setup); isLoad {
		return c.life.changeModel(setup.Model, func(known bool) error {
			if known {
				call.request = component.Setup{Seed: setup.Seed, Threads: setup.Threads}
			} else {
				defer freeCopiesOf(setup.Model)
			}
			return c.exchange(ctx, call, response)
		})
	}
	err := c.exchange(ctx, call, response)
	built, isModel := response.(**model.Model)
	if err != nil || !isModel {
		return err
	}
	defer freeCopiesOf(*built)
	if c.process.executable.Outside {
		return nil
	}
	return c.life.changeModel(*built, func(bool) error { return c.exchange(ctx, invocation{shareModel, nothing{}}, nil) })
}

func (c *channel) exchange(ctx context.Context, call invocation, response any) error {
	var reply *wire.Reply
	start := time.Now()
	defer func() {
		if busy := time.Duration(reply.GetNanoseconds()); busy > 0 {
			timing.Shift(ctx, timing.Transport, time.Since(start)-busy)
		}
	}()
	payload, err := encode(call.request)
	if err != nil {
		return err
	}
	ctx, done := c.process.watch(ctx, c.life, call.method)
	defer done()
	keep := context.AfterFunc(ctx, c.cancel)
	if err = c.stream.Send(&wire.Call{Method: call.method, Payload: payload}); err == nil {
		reply, err = c.stream.Recv()
	}
	switch {
	case !keep():
		return c.abandon(ctx, call.method, time.Since(start))
	case err != nil:
		return errors.Join(errBroken, err)
	case reply.BadInput:
		return &component.InputError{Message: reply.Error}
	case reply.Error != "":
		return c.named(errors.New(reply.Error))
	case response == nil:
		return nil
	}
	if err := decode(reply.Payload, response); err != nil {
		return c.named(fmt.Errorf("its answer to %s cannot be read: %w", call.method, err))
	}
	return nil
}

// abandon gives up a call whose context has ended.
func (c *channel) abandon(ctx context.Context, method string, waited time.Duration) error {
	const worthANote = time.Second
	c.disconnect()
	cause := context.Cause(ctx)
	if errors.Is(cause, errHangs) {
		return c.named(cmp.Or(c.process.bury(c.life, cause, true), cause))
	}
	if c.process.executable.Outside && waited >= worthANote {
		c.process.host.noteStall(fmt.Sprintf("the %s plugin %s had not answered %s for %.0f s", c.opening.Kind, c.opening.Name, method, waited.Seconds()))
	}
	if errors.Is(cause, context.DeadlineExceeded) {
		return cause
	}
	return ctx.Err()
}
