package conformance

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/model"
)

// margin is by how much a solution must miss a row to be a witness against it.
const margin = 1e-3

// shakes are the shares by which costs are changed to get different points of a model.
var shakes = []float64{0, 1, 10}

// wantsPoint allows more points while none has given a plugin anything to do, as many as the model's size affords.
func (s *sample) wantsPoint(tried int, verdict error) bool {
	const effort, most = 4000, 60
	return tried < len(shakes) || (verdict != nil && tried < min(most, effort/(1+len(s.columns))))
}

// violations returns the masters whose solutions are those that violate a row: one for each side that it has.
func (ms *master) violations(row *model.Row) (sides []*master) {
	entries := ms.overVariables(row.Terms)
	for _, beyond := range []interval{{math.Inf(-1), row.Lower - margin}, {row.Upper + margin, math.Inf(1)}} {
		if beyond.lower < beyond.upper {
			side := ms.clone()
			side.add(beyond, entries)
			sides = append(sides, side)
		}
	}
	return sides
}

// witness returns a solution of the problem that is among those of the masters, or nil.
func (s *sample) witness(ctx context.Context, masters []*master) *known {
	for _, ms := range masters {
		if found := ms.solution(ctx); s.accepts(ctx, found) {
			return found
		}
	}
	return nil
}

func separatorIsValid(ctx context.Context, separator component.Separator, _ component.Traits, s *sample) error {
	const rounds = 3
	verdict := ErrUntested
	for i := 0; s.wantsPoint(i, verdict); i++ {
		ms := s.shaken(s.random, shakes[min(i, len(shakes)-1)])
		for range rounds {
			point, err := ms.point(ctx)
			if err != nil || point == nil {
				break
			}
			response, err := separate(ctx, separator, component.SeparateRequest{Point: *point, Memory: model.MemoryKind(i % 3)})
			if err == nil {
				err = s.checkCuts(ctx, ms, point, &response)
			}
			if err != nil {
				return err
			}
			if len(response.Rows)+len(response.Rank1) == 0 {
				break
			}
			verdict = nil
		}
	}
	return verdict
}

// separate gathers the cuts of a round, and solves the programs that the separator asks for.
func separate(ctx context.Context, separator component.Separator, request component.SeparateRequest) (all component.SeparateResponse, err error) {
	const mostPrograms = 1000
	for range mostPrograms {
		response, err := separator.Separate(ctx, request)
		all.Rows, all.Rank1 = append(all.Rows, response.Rows...), append(all.Rank1, response.Rank1...)
		if err != nil || response.Program == nil {
			return all, err
		}
		solved, err := solveMIP(ctx, *response.Program)
		if request.Solved = &solved; err != nil {
			return all, err
		}
	}
	return all, fmt.Errorf("it asks for more than %d programs for one point", mostPrograms)
}

// checkCuts adds the cuts to the master. It searches for a solution that violates the first few, and holds all
// against the known ones. A well-formed rank-1 cut is always valid.
func (s *sample) checkCuts(ctx context.Context, ms *master, point *component.Point, response *component.SeparateResponse) error {
	const searched, added = 3, 10
	values := point.Dense(s.model)
	for r, row := range response.Rows {
		var lost *known
		if i := slices.IndexFunc(s.solutions(ctx), func(k *known) bool { return guard.Violates(&row, k.values) }); i >= 0 {
			lost = s.pool[i]
		} else if r < searched {
			lost = s.witness(ctx, s.violations(&row))
		}
		if lost != nil {
			return fmt.Errorf("the cut %q removes a solution: its terms must lie in %v, but are %v for\n%s",
				row.Name, interval{row.Lower, row.Upper}, row.Terms.Value(lost.values), s.show(lost))
		}
		if value := row.Terms.Value(values); value >= row.Lower && value <= row.Upper {
			return fmt.Errorf("the cut %q does not cut off the point: its terms are %v, within %v", row.Name, value, interval{row.Lower, row.Upper})
		}
		if r < added {
			ms.add(interval{row.Lower, row.Upper}, ms.overVariables(row.Terms))
		}
	}
	for c, cut := range response.Rank1 {
		sum := 0.0
		for p, path := range point.Paths {
			sum += point.Weights[p] * float64(cut.Coefficient(s.model, path))
		}
		if sum <= float64(cut.Limit()) {
			return fmt.Errorf("the rank-1 cut on the sets %v does not cut off the point: it is at %v of %d", cut.Sets, sum, cut.Limit())
		}
		if c < added {
			ms.add(interval{0, float64(cut.Limit())}, ms.overPaths(func(path model.Path) int { return cut.Coefficient(s.model, path) }))
		}
	}
	return nil
}

func brancherSplits(ctx context.Context, brancher component.Brancher, _ component.Traits, s *sample) error {
	verdict := ErrUntested
	for i := 0; s.wantsPoint(i, verdict); i++ {
		point, err := s.shaken(s.random, shakes[min(i, len(shakes)-1)]).point(ctx)
		if err != nil || point == nil {
			continue
		}
		response, err := brancher.Propose(ctx, component.ProposeRequest{Point: *point, Count: 3})
		for i := 0; err == nil && i < len(response.Candidates); i++ {
			verdict, err = nil, s.checkCandidate(ctx, point, &response.Candidates[i])
		}
		if err != nil {
			return err
		}
	}
	return verdict
}

func (s *sample) checkCandidate(ctx context.Context, point *component.Point, candidate *component.Candidate) error {
	outside := []*master{s.master}
	for i, decision := range []component.Decision{candidate.Down, candidate.Up} {
		barred := func(path model.Path) bool { return !decision.Rules.Allows(s.model, path) }
		cutsOff := slices.ContainsFunc(point.Paths, barred)
		if value := decision.Row.Terms.Value(point.Dense(s.model)); decision.Rules.IsEmpty() {
			cutsOff = value < decision.Row.Lower || value > decision.Row.Upper
		}
		if !cutsOff {
			return fmt.Errorf("the %s branch of the candidate %q keeps the point, so the search would never end", []string{"down", "up"}[i], candidate.Key)
		}
		var next []*master
		for _, ms := range outside {
			if decision.Rules.IsEmpty() {
				next = append(next, ms.violations(&decision.Row)...)
				continue
			}
			breaking := ms.clone()
			breaking.add(interval{1, math.Inf(1)}, ms.counting(barred))
			next = append(next, breaking)
		}
		outside = next
	}
	if lost := s.witness(ctx, outside); lost != nil {
		return fmt.Errorf("the candidate %q loses a solution, which lies in neither branch:\n%s", candidate.Key, s.show(lost))
	}
	return nil
}
