package engine

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/engine/internal/ngsets"
	"github.com/cutprice/cutprice/framework/engine/internal/pool"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
)

// native is a base as the search that owns it has it.
type native struct {
	owner *search
	base  *subtree.Base
	checkpoint
}

// writeBase writes down the master and its space as they are now.
func (s *search) writeBase() *subtree.Base {
	space := s.generator.Space
	if s.master.HasCore() && s.node.depth == 0 {
		s.usable = s.master.Usable()
	}
	base := &subtree.Base{
		Master: s.master.Write(), ArcMemory: s.memory == model.ArcMemory, Rules: space.NodeRules(), Ng: space.Ng.Neighbourhoods,
		Eliminated: space.State, Usable: s.usable,
	}
	if space.Pool != nil {
		base.Pool = &space.Pool.Paths
	}
	return base
}

// written returns the current node on another base.
func (s *search) written(base *subtree.Base, decision *component.Decision) *subtree.Node {
	n := s.node
	return &subtree.Node{
		Bound: n.bound, Depth: n.depth, Parent: n.parent, Base: base, Decision: decision, ReducedAtGap: n.reducedAtGap, MIPPaths: n.mipPaths,
	}
}

// keep makes the present state of the node the one from which it would be resumed.
func (s *search) keep() {
	if s.tree.Resumable {
		s.lease.Keep(s.written(s.writeBase(), nil))
	}
}

// enter makes a written node the current one, and returns its base.
func (s *search) enter(n *subtree.Node) (checkpoint, error) {
	s.node = &node{bound: n.Bound, depth: n.Depth, parent: n.Parent, reducedAtGap: n.ReducedAtGap, mipPaths: n.MIPPaths}
	if n.Base.ArcMemory {
		s.preferArcMemory()
	}
	if usable := n.Base.Usable; usable != nil && usable != s.usable {
		s.usable = usable
		s.master.Adopt(usable)
	}
	known, _ := n.Base.Recall().(*native)
	if known == nil || known.owner != s {
		if err := s.read(n.Base); err != nil {
			return checkpoint{}, err
		}
		known = &s.foreign
	}
	if s.restore(known.checkpoint); n.Base.Shed {
		s.master.DropCuts(func(slot *master.RowSlot) bool { return slot.Rank1 != nil && slot.Rank1.Kind == model.FullMemory })
	}
	return known.checkpoint, nil
}

// read sets foreign to a base that another search has written.
func (s *search) read(base *subtree.Base) error {
	if s.foreign.base == base {
		return nil
	}
	state, err := s.master.Read(&base.Master)
	if err != nil {
		return err
	}
	last, read := s.generator.Space, native{base: base, checkpoint: checkpoint{master: state}}
	space := &read.space
	// Parts that stay the same object are not sent to the pricer again, and a pool keeps what it has worked out.
	if space.State, space.Ng = base.Eliminated, last.Ng; last.Ng == nil || !isSame(last.Ng.Neighbourhoods, base.Ng) {
		space.Ng = ngsets.Initial(s.model, 0)
		space.Ng.Neighbourhoods = base.Ng
	}
	if !base.Rules.IsEmpty() {
		space.Rules = &base.Rules
	}
	if base.Pool != nil {
		if space.Pool = last.Pool; last.Pool == nil || !isSame(last.Pool.Paths.Arcs, base.Pool.Arcs) {
			space.Pool = pool.New(s.model, *base.Pool)
		}
	}
	s.foreign = read
	return nil
}

// isSame tells whether two slices are one.
func isSame[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
