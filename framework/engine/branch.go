package engine

import (
	"context"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
)

// branch adds the node's children to the tree, and tells whether there was a way to split it.
func (s *search) branch(ctx context.Context) (bool, error) {
	s.master.DropCuts((*master.RowSlot).IsSlack)
	if s.settings.CleanUp {
		s.master.KeepCheapest(s.settings.SpareColumns)
	}
	parent := s.master.Snapshot()
	s.node.probing = true
	choice, err := s.selector.Choose(ctx, s.master.Point(), s.cutoff()-s.node.bound,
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
		child.depth, child.master, child.space, child.decision = s.node.depth+1, parent, s.generator.Space, rowOf(decision)
		// Finishing a pool's subtree first keeps few pools in memory.
		s.open.Push(&child, child.bound, child.space.Pool != nil)
	}
	return true, nil
}

func rowOf(decision component.Decision) *master.Row {
	return &master.Row{Row: decision.Row, Kind: master.Decision}
}

// probe tries a decision on the parent's master, and puts that back.
func (s *search) probe(ctx context.Context, parent master.State, decision component.Decision, price bool) (float64, error) {
	defer s.master.Restore(parent)
	s.master.AddRow(rowOf(decision))
	var err error
	if price {
		err = s.generator.Estimate(ctx)
	} else if err = s.master.Solve(ctx, 0); err == nil {
		_, err = s.pause(ctx, s.node.bound)
	}
	if errors.Is(err, master.ErrNumerical) {
		return 0, nil
	}
	return s.master.Objective - parent.Objective, err
}
