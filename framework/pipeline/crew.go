package pipeline

import (
	"context"
	"sync"
	"time"

	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/internal/timing"
)

// crew is the threads that work on one tree.
type crew struct {
	desk
	entry   *config.Entry
	tree    *subtree.Tree
	members sync.WaitGroup
	disband context.CancelFunc
	// turns outlasts the crew: a companion goes on beside the next method, so its step must not be cut short.
	turns context.Context

	mutex sync.Mutex
	// failure is the first, unless a later one shows a proof to be wrong.
	failure error
}

func (d desk) runEngine(ctx context.Context, entry *config.Entry, e *preparedEngine) error {
	c := &crew{desk: d, entry: entry, tree: d.keeper.plant(d.form, subtree.Options{
		Cutoff: func() float64 { return d.grid.Cutoff(d.Best()) }, Step: d.grid.Step, MaxNodes: e.settings.MaxNodes, Shared: d.job.Threads > 1,
	})}
	d.tree.Store(c.tree)
	defer d.tree.Store(nil)
	d.run.solver.memory.whenShort(func() {
		d.Trace("memory is short: going on depth first, without large pools")
		c.tree.Economise(d.run.solver.memory.largestPool)
	})
	defer d.run.solver.memory.whenShort(nil)
	err := c.work(ctx, e)
	if c.proveTree(); err == nil && ctx.Err() == nil && e.settings.MaxNodes == 0 && !d.model.Relaxation {
		d.run.notes = append(d.run.notes, "part of the search could be neither closed nor split, so the bound stays below it; --verbose shows why")
	}
	return err
}

func (c *crew) proveTree() {
	progress, _ := c.tree.Progress(0)
	c.prove(engine.Progress(progress))
}

// assemble returns the context that ends when the crew disbands.
func (c *crew) assemble(ctx context.Context) context.Context {
	c.turns = turnsOf(ctx)
	ctx, c.disband = context.WithCancel(ctx)
	return ctx
}

// work returns once the leader has nothing left to wait for.
func (c *crew) work(ctx context.Context, e *preparedEngine) error {
	ctx = c.assemble(ctx)
	role := subtree.Leader
	if c.job.Cluster != nil && e.settings.MaxNodes != 1 {
		c.join(ctx, func(ctx context.Context) error {
			c.job.Cluster.Coordinate(ctx, &dispatch{crew: c})
			return nil
		})
		if c.job.WorkersOnly {
			role = subtree.RootOnly
		}
	}
	if c.job.Threads > 1 && role == subtree.Leader {
		c.join(ctx, c.recruit)
	}
	leader := engine.NewSearcher(c.model, e.parts, e.settings, c.desk)
	c.end(leader.Work(ctx, c.tree, role))
	c.members.Wait()
	leader.Close()
	return c.failure
}

func (c *crew) end(err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.failure == nil || (disproves(err) && !disproves(c.failure)) {
		c.failure = err
	}
	c.disband()
}

func (c *crew) join(ctx context.Context, member func(context.Context) error) {
	c.members.Go(func() {
		own := context.WithValue(timing.Apart(ctx), companionsKey{}, timing.Apart(c.turns))
		if err := member(own); (err != nil && ctx.Err() == nil) || disproves(err) {
			c.end(err)
		}
	})
}

// recruit starts further searchers, one at a time and only while work is waiting.
func (c *crew) recruit(ctx context.Context) error {
	// A search that ends sooner would not repay the start of a process.
	const worthAProcess = 150 * time.Millisecond
	if !c.run.solver.Linked && !c.run.config.Linked(nil) {
		select {
		case <-time.After(worthAProcess):
		case <-ctx.Done():
		}
	}
	for range c.job.Threads - 1 {
		select {
		case <-c.tree.Wanted():
		case <-ctx.Done():
			return nil
		}
		helper, err := c.run.solver.openLane(ctx, c.run.config, c.entry, c.form, c.desk)
		if err != nil {
			return err
		}
		c.join(ctx, func(ctx context.Context) error {
			defer helper.Close()
			return helper.Work(ctx, c.tree, subtree.Helper)
		})
	}
	return nil
}
