package guard

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// evidence returns the known solution and its values, unless it uses a variable that is no longer live.
func (l *loader) evidence(ctx context.Context, live []int32) (*model.Solution, []float64, error) {
	known, err := l.known(ctx)
	if known == nil {
		return nil, nil, err
	}
	values := ValuesOf(l.model, known)
	for j := 0; len(live) > 0 && j < len(values); j++ {
		if values[j] == 0 {
			continue
		}
		if _, isLive := slices.BinarySearch(live, int32(j)); !isLive {
			return nil, nil, nil
		}
	}
	return known, values, nil
}

type separator struct{ loader }

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	response, err := s.inner.(component.Separator).Separate(ctx, request)
	if err != nil {
		return response, err
	}
	_, values, err := s.evidence(ctx, request.Live)
	if err != nil {
		return response, err
	}
	return response, s.blame(s.check(&response, values))
}

func (s *separator) check(response *component.SeparateResponse, known []float64) error {
	for _, row := range response.Rows {
		if err := s.model.CheckRow(row); err != nil {
			return fmt.Errorf("the cut %q: %w", row.Name, err)
		}
		if known != nil && Violates(&row, known) {
			return fmt.Errorf("the cut %q removes a solution, in which its terms are %v, outside [%v, %v]", row.Name, row.Terms.Value(known), row.Lower, row.Upper)
		}
	}
	if len(response.Rank1) > 0 && !s.traits.Rank1 {
		return errors.New("it makes rank-1 cuts, which its Traits do not declare")
	}
	for _, cut := range response.Rank1 {
		if err := s.model.CheckRank1(&cut); err != nil {
			return fmt.Errorf("a rank-1 cut: %w", err)
		}
	}
	if response.Program != nil {
		if err := checkProgram(response.Program); err != nil {
			return fmt.Errorf("its program: %w", err)
		}
	}
	return checkCount("units of work", response.Work)
}

type brancher struct{ loader }

func (b *brancher) Propose(ctx context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	response, err := b.inner.(component.Brancher).Propose(ctx, request)
	if err != nil {
		return response, err
	}
	known, values, err := b.evidence(ctx, request.Live)
	if err != nil {
		return response, err
	}
	obeys := func(rules model.Rules) bool {
		return !slices.ContainsFunc(known.Paths, func(path model.Path) bool { return !rules.Allows(b.model, path) })
	}
	keeps := func(d component.Decision) bool {
		return obeys(request.Rules.And(d.Rules)) && (!d.Rules.IsEmpty() || !Violates(&d.Row, values))
	}
	for _, candidate := range response.Candidates {
		if err := cmp.Or(b.check(&candidate.Down), b.check(&candidate.Up)); err != nil {
			return response, b.blame(fmt.Errorf("the candidate %q: %w", candidate.Key, err))
		}
		if known != nil && obeys(request.Rules) && !keeps(candidate.Down) && !keeps(candidate.Up) {
			return response, b.blame(fmt.Errorf("the candidate %q loses a solution, which lies in neither branch", candidate.Key))
		}
	}
	return response, nil
}

func (b *brancher) check(decision *component.Decision) error {
	rules := decision.Rules
	if (len(rules.Windows) > 0 && !b.traits.Windows) || (len(rules.Pairs) > 0 && !b.traits.Pairs) || (len(rules.Followers) > 0 && !b.traits.Followers) {
		return errors.New("it has a kind of rule that the brancher's Traits do not declare")
	}
	return cmp.Or(b.model.CheckRow(decision.Row), b.model.CheckRules(rules))
}

type heuristic struct{ loader }

func (h *heuristic) Advise(ctx context.Context, request component.AdviseRequest) (component.Advice, error) {
	advice, err := h.inner.(component.Heuristic).Advise(ctx, request)
	if err != nil {
		return advice, err
	}
	if advice.Action < component.Stop || advice.Action > component.SolveColumns {
		return advice, h.blame(fmt.Errorf("there is no action %d", advice.Action))
	}
	for _, path := range advice.Paths {
		if err := h.model.CheckPath(path); err != nil {
			return advice, h.blame(fmt.Errorf("the path %v is infeasible: %w", path.Arcs, err))
		}
	}
	return advice, nil
}

type method struct {
	loader
	// best is the cost of the best solution that it has found or been told of, and floor is its highest bound.
	best, floor float64
}

func (m *method) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	m.best, m.floor = math.Inf(1), math.Inf(-1)
	return m.loader.Load(ctx, setup)
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	response, err := m.inner.(component.Method).Step(ctx, request)
	if err != nil {
		return response, err
	}
	return response, m.blame(cmp.Or(m.check(&request, &response),
		checkCount("units of work", response.Work), checkCount("nodes", response.Nodes), checkCount("open nodes", response.Open)))
}

func (m *method) check(request *component.StepRequest, response *component.StepResponse) error {
	for _, solution := range []*model.Solution{request.Incumbent, response.Solution} {
		if solution == nil {
			continue
		}
		cost, err := m.model.Cost(*solution)
		if err != nil {
			return fmt.Errorf("its solution is infeasible: %w", err)
		}
		m.best = min(m.best, cost)
	}
	claimed := m.floor
	if bound := response.Bound; bound != nil {
		if math.IsNaN(*bound) {
			return errors.New("its bound is NaN")
		}
		// A bound speaks only of what beats the best so far. Infinity is the way to say that nothing does.
		if m.floor = max(m.floor, min(*bound, request.Cutoff, m.best)); !math.IsInf(*bound, 1) {
			claimed = max(claimed, *bound)
		}
	}
	if !math.IsInf(m.best, 1) && !within(m.best, claimed, math.Inf(1), math.Abs(m.best)) {
		return fmt.Errorf("its bound %v is above the cost %v of a known solution", claimed, m.best)
	}
	return nil
}
