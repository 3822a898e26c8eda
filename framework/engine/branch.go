package engine

import (
	"context"
	"errors"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/internal/timing"
)

// branch adds the node's children to the tree, and tells whether there was a way to split it.
func (s *search) branch(ctx context.Context) (bool, error) {
	ctx, span := timing.Begin(ctx, timing.Branching)
	defer span.End()
	s.master.DropCuts((*master.RowSlot).IsSlack)
	if s.settings.CleanUp {
		s.master.KeepCheapest(s.settings.SpareColumns)
	}
	parent := checkpoint{master: s.master.Snapshot(), space: s.generator.Space}
	s.node.probing = true
	request := component.ProposeRequest{Point: s.master.Point(), Rules: parent.space.NodeRules(), Live: s.master.Live()}
	choice, err := s.selector.Choose(ctx, request, s.cutoff()-s.node.bound,
		func(ctx context.Context, decision component.Decision, price bool) (float64, error) {
			return s.probe(ctx, parent, decision, price)
		})
	s.node.probing = false
	if err != nil || choice == nil {
		return false, err
	}
	s.trace("branching on %s, gains %.3f and %.3f", choice.Key, choice.DownGain, choice.UpGain)
	// The queue hands out the later of two equals first, and the weaker child is the likelier to hold a solution.
	decisions := []component.Decision{choice.Down, choice.Up}
	if choice.DownGain < choice.UpGain {
		decisions[0], decisions[1] = choice.Up, choice.Down
	}
	for _, decision := range decisions {
		child := *s.node
		child.depth, child.master, child.space, child.decision = s.node.depth+1, parent.master, parent.space, &decision
		// Finishing a pool's subtree first keeps few pools in memory.
		s.open.Push(&child, child.bound, child.space.Pool != nil)
	}
	return true, nil
}

// decide narrows the master and its space by a decision.
func (s *search) decide(decision *component.Decision) {
	if decision.Rules.IsEmpty() {
		if !s.master.Narrow(&decision.Row) {
			s.master.AddRow(&master.Row{Row: decision.Row, Kind: master.Decision})
		}
		return
	}
	space := &s.generator.Space
	rules := space.NodeRules().And(decision.Rules)
	space.Rules = &rules
	s.master.DropPaths(func(c *master.ColumnSlot) bool { return !rules.Allows(s.model, c.Path) })
	if pool := space.Pool; pool != nil {
		start := time.Now()
		space.Pool = pool.Filter(func(i int) bool { return rules.Allows(s.model, pool.Paths.At(i)) })
		s.ledger.Add(effort.Pool, int64(len(pool.Paths.Arcs)/arcsPerWork), start)
	}
}

// arcsPerWork is how many arcs are checked against rules in a unit of work.
const arcsPerWork = 100

func (s *search) restore(to checkpoint) {
	s.master.Restore(to.master)
	s.generator.Space = to.space
}

func (s *search) probePivots() int {
	if s.master.HasCore() {
		return s.settings.ProbePivots
	}
	return 0
}

// probe tries a decision on the parent's master, and puts that back.
func (s *search) probe(ctx context.Context, parent checkpoint, decision component.Decision, price bool) (float64, error) {
	defer s.restore(parent)
	s.decide(&decision)
	var err error
	if price {
		err = s.generator.Estimate(ctx, colgen.Goal{Floor: s.floor()})
	} else if err = s.master.Solve(ctx, s.probePivots()); err == nil {
		_, err = s.pause(ctx, s.node.bound)
	}
	if errors.Is(err, master.ErrNumerical) {
		return 0, nil
	}
	return s.master.Objective - parent.master.Objective, err
}
