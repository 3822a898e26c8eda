package engine

import (
	"context"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/branching"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/internal/timing"
)

// probe tries a decision on the parent's master, and puts that back.
func (s *search) probe(ctx context.Context, parent checkpoint, decision *component.Decision, effort subtree.Effort) (float64, error) {
	defer s.restore(parent)
	s.decide(decision)
	var err error
	// Rules take columns out of the basis, after which the first pivots say nothing.
	if !decision.Rules.IsEmpty() {
		effort.Pivots = 0
	}
	if !effort.Price {
		if err = s.master.Solve(ctx, effort.Pivots); err == nil {
			_, err = s.pause(ctx, s.node.bound)
		}
		// Where the master lacks the columns for a decision, its objective only shows the artificial cost.
		effort.Price = err == nil && !s.master.HasCore() && s.master.UsesArtificials()
	}
	if effort.Price {
		err = s.generator.Estimate(ctx, colgen.Goal{Floor: s.floor()})
	}
	if errors.Is(err, master.ErrNumerical) {
		return 0, nil
	}
	return s.master.Objective - parent.master.Objective, err
}

// prober tries decisions on a parent. Searchers that have no node take some of them over.
func (s *search) prober(parent *native) branching.Prober {
	return func(decisions []*component.Decision, effort subtree.Effort) (branching.Gain, func()) {
		if !s.tree.Shared {
			return func(ctx context.Context, i int) (float64, error) {
				return s.probe(ctx, parent.checkpoint, decisions[i], effort)
			}, func() {}
		}
		probes := make([]*subtree.Probe, len(decisions))
		for i, decision := range decisions {
			probes[i] = &subtree.Probe{Node: s.written(parent.base, decision), Effort: effort, Done: make(chan struct{})}
		}
		s.tree.Post(probes)
		return func(ctx context.Context, i int) (float64, error) {
			return s.await(ctx, parent.checkpoint, probes[i:])
		}, func() { s.tree.Withdraw(probes) }
	}
}

// await returns the gain of the first probe. While another searcher has that, it does those that follow.
func (s *search) await(ctx context.Context, parent checkpoint, probes []*subtree.Probe) (gain float64, err error) {
	for err == nil {
		if probes[0].IsDone() {
			return probes[0].Gain, nil
		}
		if own := s.tree.Claim(probes); own != nil {
			own.Gain, err = s.probe(ctx, parent, own.Node.Decision, own.Effort)
			close(own.Done)
			continue
		}
		select {
		case <-probes[0].Done:
		case <-ctx.Done():
			err = ctx.Err()
		}
	}
	return 0, err
}

func (s *search) probeForOther(ctx context.Context, probe *subtree.Probe) error {
	ctx, span := timing.Begin(ctx, timing.Branching)
	defer span.End()
	gain := 0.0
	progress, work := s.tree.Progress(0)
	s.nodes, s.othersWork = progress.Nodes, work-s.reported
	parent, err := s.enter(probe.Node)
	if err == nil && probe.Scout {
		err = s.priceAndScout(ctx)
	} else if err == nil {
		if s.node.probing = true; s.master.HasCore() {
			s.retire()
		}
		gain, err = s.probe(ctx, parent, probe.Node.Decision, probe.Effort)
	}
	s.tree.Answer(probe, gain)
	return err
}
