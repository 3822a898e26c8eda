package remote

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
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
		if err := c.process.bury(c.life); err != nil {
			return fmt.Errorf("the %s plugin %s: %w", c.opening.Kind, c.opening.Name, err)
		}
	}
}

func (c *channel) connect(ctx context.Context) (err error) {
	if c.stream != nil {
		return nil
	}
	if c.life, err = c.process.alive(ctx); err != nil {
		return fmt.Errorf("the %s plugin %s: %w", c.opening.Kind, c.opening.Name, err)
	}
	streamContext, cancel := context.WithCancel(context.WithoutCancel(ctx))
	c.cancel = cancel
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
	c.cancel()
	c.stream = nil
}

// send spares the process a model that it has already.
func (c *channel) send(ctx context.Context, call invocation, response any) error {
	setup, isLoad := call.request.(component.Setup)
	if !isLoad {
		return c.exchange(ctx, call, response)
	}
	c.life.loading.Lock()
	defer c.life.loading.Unlock()
	if c.life.model == setup.Model {
		call.request = component.Setup{Seed: setup.Seed}
	}
	err := c.exchange(ctx, call, response)
	if c.life.model = setup.Model; err != nil {
		c.life.model = nil
	}
	return err
}

func (c *channel) exchange(ctx context.Context, call invocation, response any) error {
	payload, err := encode(call.request)
	if err != nil {
		return err
	}
	var reply *wire.Reply
	keep := context.AfterFunc(ctx, c.cancel)
	if err = c.stream.Send(&wire.Call{Method: call.method, Payload: payload}); err == nil {
		reply, err = c.stream.Recv()
	}
	switch {
	case !keep() || err != nil:
		return errors.Join(errBroken, err)
	case reply.BadInput:
		return &component.InputError{Message: reply.Error}
	case reply.Error != "":
		return fmt.Errorf("the %s plugin %s: %s", c.opening.Kind, c.opening.Name, reply.Error)
	case response == nil:
		return nil
	}
	return decode(reply.Payload, response)
}
