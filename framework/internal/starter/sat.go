package starter

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// SAT is a backend that searches by unit propagation and backtracking, and learns nothing.
func SAT(name string) component.Plugin {
	return component.Define(name, "unit propagation and backtracking", satSettings{Prefer: true},
		func(s satSettings) component.SAT { return &satSolver{settings: s} })
}

type satSettings struct {
	Prefer bool `json:"prefer" help:"try the caller's preferred literals first"`
}

type satSolver struct {
	settings satSettings
	clauses  [][]int32
	// holds has the literals that are true, and trail has them in the order in which they were set.
	holds, preferred map[int32]bool
	trail            []int32
	// conflictsLeft starts below zero if there is no limit.
	conflictsLeft int
}

func (s *satSolver) Solve(ctx context.Context, request component.SATRequest) (component.SATResponse, error) {
	if request.Reset {
		s.clauses = nil
	}
	start := 0
	for end, literal := range request.Clauses {
		if literal == 0 {
			s.clauses, start = append(s.clauses, request.Clauses[start:end]), end+1
		}
	}
	s.holds, s.preferred, s.trail, s.conflictsLeft = map[int32]bool{}, map[int32]bool{}, nil, request.ConflictLimit
	for _, literal := range request.Prefer {
		s.preferred[literal] = s.settings.Prefer
	}
	response := component.SATResponse{Status: s.search(ctx)}
	if response.Status == component.Optimal {
		response.True = slices.DeleteFunc(slices.Sorted(slices.Values(s.trail)), func(literal int32) bool { return literal < 0 })
	}
	return response, ctx.Err()
}

func (s *satSolver) search(ctx context.Context) component.Status {
	open, satisfied := s.shortestClause()
	for ; len(open) == 1; open, satisfied = s.shortestClause() {
		s.set(open[0])
	}
	if satisfied {
		return component.Optimal
	}
	if len(open) == 0 {
		if s.conflictsLeft--; s.conflictsLeft == 0 || ctx.Err() != nil {
			return component.Stopped
		}
		return component.Infeasible
	}
	choice := open[max(0, slices.IndexFunc(open, func(literal int32) bool { return s.preferred[literal] }))]
	before := len(s.trail)
	for _, literal := range []int32{choice, -choice} {
		s.set(literal)
		if status := s.search(ctx); status != component.Infeasible {
			return status
		}
		for _, undone := range s.trail[before:] {
			delete(s.holds, undone)
		}
		s.trail = s.trail[:before]
	}
	return component.Infeasible
}

func (s *satSolver) set(literal int32) { s.holds[literal], s.trail = true, append(s.trail, literal) }

// shortestClause returns the undecided literals of the unsatisfied clause that has the fewest.
func (s *satSolver) shortestClause() (shortest []int32, allSatisfied bool) {
	allSatisfied = true
	for _, clause := range s.clauses {
		if slices.ContainsFunc(clause, func(literal int32) bool { return s.holds[literal] }) {
			continue
		}
		open := slices.DeleteFunc(slices.Clone(clause), func(literal int32) bool { return s.holds[-literal] })
		if allSatisfied || len(open) < len(shortest) {
			shortest, allSatisfied = open, false
		}
		if len(shortest) <= 1 {
			break
		}
	}
	return shortest, allSatisfied
}
