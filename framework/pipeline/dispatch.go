package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"sync/atomic"

	"github.com/cutprice/cutprice/framework/internal/farm"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
)

// incumbent is the cost to beat, with its solution if the other side may lack that.
type incumbent struct {
	Cost     float64
	Solution *model.Solution
}

// assignment comes with the frontier of one node.
type assignment struct {
	Best   float64
	Budget int64
}

// outcome comes with the frontier that is left, which holds only for a solution as good as Best.
type outcome struct {
	Best incumbent
	// Fault is empty, or what a plugin of the worker has got wrong.
	Fault string
}

// dispatch is a tree as a job for workers.
type dispatch struct {
	*crew
	// told holds the bits of the cost in the last news.
	told atomic.Uint64
}

func (d *dispatch) Title() string { return filepath.Base(d.job.Input.File.Name) }

func (d *dispatch) Brief() ([]byte, error) {
	return farm.Encode(farm.Brief{Model: d.model, Pipeline: d.run.config.OfEngine(d.entry).YAML(), Seed: d.job.Seed}, nil)
}

func (d *dispatch) Next(ctx context.Context) farm.Task {
	if lease, _ := d.tree.Take(ctx, subtree.Remote); lease != nil {
		return leased{d, lease}
	}
	return nil
}

func (d *dispatch) News(ctx context.Context) []byte {
	const largest = 100_000
	best := incumbent{Cost: d.Best()}
	if bits := math.Float64bits(best.Cost); d.told.Swap(bits) == bits {
		return nil
	}
	// The cost alone is enough to prune with.
	best.Solution, _ = d.Incumbent(ctx)
	news, err := farm.Encode(best, nil)
	if err != nil || len(news) > largest {
		news, _ = farm.Encode(incumbent{Cost: best.Cost}, nil)
	}
	return news
}

func (d *dispatch) Hear(ctx context.Context, tip []byte) error {
	var best incumbent
	if err := farm.Decode(tip, &best, nil); err != nil {
		return err
	}
	defer d.proveTree()
	return d.verify(ctx, best)
}

// verify makes sure that the board has a checked solution as good as a worker's best.
func (d *dispatch) verify(ctx context.Context, best incumbent) error {
	if best.Solution != nil {
		if err := d.Offer(ctx, *best.Solution); err != nil {
			return err
		}
	}
	if own := d.Best(); own != best.Cost && !(own <= best.Cost+d.grid.Resolution(own)/2 && !math.IsInf(own, 1)) {
		return fmt.Errorf("it has no solution with the objective %v that it relies on", d.userSense(best.Cost))
	}
	return nil
}

// leased is a subtree that a worker has.
type leased struct {
	*dispatch
	*subtree.Lease
}

func (l leased) Payload(slots int) ([]byte, error) {
	// The budget hides the round trip, and the time that a pool takes to cross. It stays a small part of the whole.
	const usualBudget, parts, arcsPerWork, sharedPseudoCosts = 300_000, 30, 2, 300
	a := assignment{Best: l.Best(), Budget: min(usualBudget, 1+l.Work/parts)}
	if pool := l.Node.Base.Pool; pool != nil {
		a.Budget += int64(len(pool.Arcs) / arcsPerWork)
	}
	// While nodes are scarce, the children come back at once.
	if progress, _ := l.tree.Progress(0); progress.Open < 2*(slots+l.tree.Busy()) {
		a.Budget = 1
	}
	return farm.Encode(a, &subtree.Frontier{
		Nodes: []*subtree.Node{l.Node}, Solved: l.Before, Work: l.Work, PseudoCosts: l.tree.History.Best(sharedPseudoCosts),
	})
}

func (l leased) Finish(ctx context.Context, result []byte) error {
	var o outcome
	var left subtree.Frontier
	if err := farm.Decode(result, &o, &left); err != nil {
		return err
	}
	if o.Fault != "" {
		// Its earlier subtrees may be wrong too.
		l.end(fmt.Errorf("%w: on a worker, %s", errContradiction, o.Fault))
		return errors.New(o.Fault)
	}
	if err := errors.Join(left.Check(l.model), l.verify(ctx, o.Best)); err != nil {
		return err
	}
	l.Lease.Finish(left)
	l.proveTree()
	return nil
}
