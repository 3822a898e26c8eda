package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/farm"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/grid"
)

// Employ makes the solver a cluster's worker, for the command line. The context that it returns ends at the memory limit.
func (s *Solver) Employ(ctx context.Context, shift farm.Shift) (context.Context, farm.Hire) {
	if shift.MemoryLimit > 0 {
		var stop context.CancelCauseFunc
		ctx, stop = context.WithCancelCause(ctx)
		s.restrainPlugins(shift.MemoryLimit)
		go s.memory.watch(ctx, shift.MemoryLimit, stop)
	}
	return ctx, func(ctx context.Context, payload []byte, tip func([]byte)) (farm.Hand, error) {
		var b farm.Brief
		if err := farm.Decode(payload, &b, nil); err != nil {
			return nil, err
		}
		if b.Model == nil {
			return &runner{solver: s, shift: shift, brief: b}, nil
		}
		return s.hireForTree(ctx, shift, &b, tip)
	}
}

// parse reads a pipeline from elsewhere. Its plugins are those that are installed here.
func (s *Solver) parse(ctx context.Context, pipeline string) (*config.Config, error) {
	return config.Parse(func(kind component.Kind, name string) (component.Description, error) {
		plugin, err := s.Find(ctx, kind, name)
		return plugin.Description, err
	}, pipeline)
}

// hand solves subtrees for a coordinator, and is the board of its searchers.
type hand struct {
	solver *Solver
	config *config.Config
	// form holds the model, and the incumbent against which outside plugins are checked.
	form *form
	// lanes has one for each slot, or nil until it is needed.
	lanes []*lane
	tip   func([]byte)

	mutex sync.Mutex
	// best has its solution until the coordinator is known to have one as good.
	best  incumbent
	trees map[*subtree.Tree]bool
	short bool
}

func (s *Solver) hireForTree(ctx context.Context, shift farm.Shift, b *farm.Brief, tip func([]byte)) (_ farm.Hand, err error) {
	if err := b.Model.Validate(); err != nil {
		return nil, err
	}
	h := &hand{solver: s, lanes: make([]*lane, shift.Threads), tip: tip, best: incumbent{Cost: math.Inf(1)}, trees: map[*subtree.Tree]bool{}}
	h.form = &form{board: &board{job: &Job{Seed: b.Seed, Trace: shift.Trace}}, model: b.Model, grid: grid.Of(b.Model)}
	if h.config, err = s.parse(ctx, b.Pipeline); err != nil {
		return nil, err
	}
	if err := h.openLane(ctx, 0); err != nil {
		return nil, err
	}
	s.memory.whenShort(h.economise)
	return h, nil
}

func (h *hand) openLane(ctx context.Context, slot int) (err error) {
	if h.lanes[slot] == nil {
		h.lanes[slot], err = h.solver.openLane(ctx, h.config, h.config.Entries(config.Methods)[0], h.form, h)
	}
	return err
}

func (h *hand) closeLane(slot int) {
	if h.lanes[slot] != nil {
		h.lanes[slot].Close()
		h.lanes[slot] = nil
	}
}

func (h *hand) Slots() int { return len(h.lanes) }

func (h *hand) Close() {
	h.solver.memory.whenShort(nil)
	for slot := range h.lanes {
		h.closeLane(slot)
	}
}

func (h *hand) economise() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.short = true
	for tree := range h.trees {
		tree.Economise(h.solver.memory.largestPool)
	}
}

// adopt returns how to forget the tree.
func (h *hand) adopt(tree *subtree.Tree) func() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.trees[tree] = true; h.short {
		tree.Economise(h.solver.memory.largestPool)
	}
	return func() {
		h.mutex.Lock()
		defer h.mutex.Unlock()
		delete(h.trees, tree)
	}
}

func (h *hand) Do(ctx context.Context, slot int, task []byte) ([]byte, error) {
	var a assignment
	var from subtree.Frontier
	if err := farm.Decode(task, &a, &from); err != nil {
		return nil, err
	}
	if err := errors.Join(from.Check(h.form.model), h.openLane(ctx, slot)); err != nil {
		return nil, err
	}
	h.learn(a.Best)
	tree := subtree.New(from, subtree.Options{
		Cutoff: func() float64 { return h.form.grid.Cutoff(h.Best()) }, Step: h.form.grid.Step, Budget: a.Budget, Resumable: true,
	})
	defer h.adopt(tree)()
	var o outcome
	if err := h.lanes[slot].Work(ctx, tree, subtree.Leader); err != nil {
		if h.closeLane(slot); disproves(err) {
			o.Fault = err.Error()
		} else if ctx.Err() == nil {
			return nil, err
		}
	}
	// The frontier comes first: it relies on a solution that is as good as the best at its time.
	left := tree.Outcome()
	h.mutex.Lock()
	o.Best = h.best
	h.mutex.Unlock()
	return farm.Encode(o, &left)
}

func (h *hand) Hear(news []byte) {
	var best incumbent
	if farm.Decode(news, &best, nil) != nil {
		return
	}
	if h.learn(best.Cost); best.Solution == nil {
		return
	}
	if _, err := h.form.model.Cost(*best.Solution); err == nil && !h.form.model.Relaxation {
		h.form.mutex.Lock()
		defer h.form.mutex.Unlock()
		h.form.incumbent = best.Solution
	}
}

// learn takes the coordinator's cost to beat.
func (h *hand) learn(cost float64) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if cost <= h.best.Cost {
		h.best = incumbent{Cost: cost}
	}
}

func (h *hand) Best() float64 {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.best.Cost
}

func (h *hand) Offer(_ context.Context, solution model.Solution) error {
	cost, err := h.form.model.Cost(solution)
	if err != nil {
		return fmt.Errorf("a solution does not fit the model: %w", err)
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if cost = h.form.grid.Clean(cost); !(cost < h.best.Cost) {
		return nil
	}
	h.best = incumbent{Cost: cost, Solution: &solution}
	tip, err := farm.Encode(h.best, nil)
	if err == nil {
		h.tip(tip)
	}
	return err
}

func (h *hand) Incumbent(ctx context.Context) (*model.Solution, error) { return h.form.Incumbent(ctx) }
func (h *hand) Trace(format string, arguments ...any)                  { h.form.Trace(format, arguments...) }
func (h *hand) Pause(context.Context, engine.Progress, int64) error    { return nil }
func (h *hand) Guide(component.Point)                                  {}
func (h *hand) Binding([]model.Row)                                    {}
