package pipeline

import (
	"context"
	"errors"

	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/remote"
)

// lane is a further searcher. Its plugins have processes of their own, so none of them needs to cope with threads.
type lane struct {
	searcher engine.Searcher
	run      *run
}

// apart returns a solver that has the same plugins, but processes of its own.
func (s *Solver) apart() *Solver {
	other := *s
	other.host = &remote.Host{Environment: s.host.Environment, Patience: s.host.Patience}
	s.memory.include(other.host)
	return &other
}

func (s *Solver) openLane(ctx context.Context, pipeline *config.Config, entry *config.Entry, f *form, board engine.Board) (*lane, error) {
	solver := s.apart()
	l := &lane{run: &run{board: f.board, solver: solver, config: pipeline, isLane: true}}
	e, unfit, err := desk{form: f, run: l.run}.loadEngine(ctx, entry)
	if err == nil && unfit != "" {
		err = errors.New(unfit)
	}
	if err != nil {
		defer l.release()
		return nil, solver.Explain(err)
	}
	l.searcher = engine.NewSearcher(f.model, e.parts, e.settings, board)
	return l, nil
}

func (l *lane) Work(ctx context.Context, tree *subtree.Tree, role subtree.Role) error {
	err := l.searcher.Work(ctx, tree, role)
	if ctx.Err() != nil {
		return err
	}
	return l.run.solver.Explain(err)
}

func (l *lane) Close() {
	l.searcher.Close()
	l.release()
}

func (l *lane) release() {
	l.run.closeComponents()
	l.run.solver.Close()
	l.run.solver.memory.exclude(l.run.solver.host)
}
