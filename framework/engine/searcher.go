package engine

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/engine/internal/ngsets"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/grid"
)

// Solve searches until the tree is exhausted or an error ends it. The progress that it returns holds in both cases.
func Solve(ctx context.Context, m *model.Model, parts Components, settings Settings, board Board) (Progress, error) {
	costs := grid.Of(m)
	tree := subtree.New(subtree.Frontier{Nodes: []*subtree.Node{subtree.Root()}}, subtree.Options{
		Cutoff: func() float64 { return costs.Cutoff(board.Best()) }, Step: costs.Step, MaxNodes: settings.MaxNodes,
	})
	searcher := NewSearcher(m, parts, settings, board)
	err := searcher.Work(ctx, tree, subtree.Leader)
	searcher.Close()
	progress, _ := tree.Progress(0)
	return Progress(progress), err
}

// Searcher is one of the engines that work on a tree, each with components of its own. It serves package pipeline;
// other callers use [Solve].
type Searcher struct{ search *search }

// NewSearcher makes an engine. Its board may be shared with others, and must then be safe for concurrent use.
func NewSearcher(m *model.Model, parts Components, settings Settings, board Board) Searcher {
	return Searcher{newSearch(m, parts, settings, board)}
}

// Close reports the searcher's effort.
func (e Searcher) Close() { e.search.board.Trace("effort: %v", &e.search.ledger) }

// Work solves nodes until the tree has no more for it. After an error its node is open again, and the searcher is of
// no further use: a component may have missed a call.
func (e Searcher) Work(ctx context.Context, tree *subtree.Tree, role subtree.Role) (err error) {
	s := e.search
	s.tree, s.selector.History = tree, &tree.History
	for err == nil {
		switch lease, probe := tree.Take(ctx, role); {
		case lease != nil:
			err = s.solveLeased(ctx, lease)
		case probe != nil:
			err = s.probeForOther(ctx, probe)
		default:
			return ctx.Err()
		}
	}
	return err
}

func (s *search) solveLeased(ctx context.Context, lease *subtree.Lease) error {
	s.lease, s.nodes, s.othersWork, s.outcome = lease, lease.Before, lease.Work-s.reported, subtree.Frontier{Solved: 1}
	workBefore := s.ledger.Total()
	err := s.begin(ctx, lease.Node)
	if err == nil {
		err = s.solveNode(ctx, lease.Node)
	}
	if s.recallScout(); errors.Is(err, master.ErrNumerical) || errors.Is(err, errStuck) {
		// A solver that was interrupted can look like one that failed.
		if ctx.Err() == nil {
			s.board.Trace("node left unresolved: %v", err)
			s.leaveUnresolved()
		}
		err = ctx.Err()
	}
	if err != nil && !s.closed() {
		lease.Raise(s.node.bound)
		lease.Return()
		return err
	}
	lease.Finish(s.outcome)
	s.board.Trace("node %d is done; its parent is %d, its work %d", s.nodes+1, s.node.parent, s.ledger.Total()-workBefore)
	s.lease, s.node = nil, nil
	if progress, _ := s.tree.Progress(0); err == nil && progress.Open > 0 {
		_, err = s.pause(ctx, math.Inf(-1))
	}
	return err
}

func (s *search) leaveUnresolved() { s.outcome.Unresolved = []float64{s.node.bound} }

// begin sets up the master of a node, but for its last decision.
func (s *search) begin(ctx context.Context, n *subtree.Node) error {
	if n.Base != nil {
		_, err := s.enter(n)
		return err
	}
	s.node = &node{bound: n.Bound, reducedAtGap: math.Inf(1), mipPaths: s.settings.MIPPaths}
	incumbent, err := s.board.Incumbent(ctx)
	if s.master.HasCore() {
		s.master.Seed(s.settings.CoreColumns, incumbent)
	} else if incumbent != nil {
		for _, path := range incumbent.Paths {
			s.master.AddPath(s.master.NewColumn(path))
		}
	}
	s.restore(checkpoint{master: s.master.Snapshot(), space: colgen.Space{Ng: ngsets.Initial(s.model, s.settings.NgSize)}})
	return err
}

// pause records a bound of the current node, lets the board run, and returns the cutoff.
func (s *search) pause(ctx context.Context, bound float64) (float64, error) {
	if s.lease != nil {
		if !s.node.probing {
			s.node.bound = max(s.node.bound, bound)
		}
		s.lease.Raise(s.node.bound)
	}
	work := s.ledger.Total() - s.reported
	s.reported += work
	progress, _ := s.tree.Progress(work)
	err := cmp.Or(s.board.Pause(ctx, Progress(progress), work), ctx.Err())
	return s.cutoff(), err
}
