package conformance

import (
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// satAnswers grows random formulas clause by clause, and compares each answer with exhaustive search.
func satAnswers(ctx context.Context, sat component.SAT) error {
	const variables = 7
	for seed := range 60 {
		random := seeded(seed)
		// left holds the assignments, a bit for each variable, that satisfy the clauses so far.
		var left []int
		for assignment := range 1 << variables {
			left = append(left, assignment)
		}
		for first := true; len(left) > 0; first = false {
			request := component.SATRequest{Reset: first, Prefer: []int32{-1 - random.Int32N(variables)}}
			for range 1 + random.IntN(3) {
				request.Clauses = append(request.Clauses, (1+random.Int32N(variables))*(1-2*random.Int32N(2)))
			}
			left = slices.DeleteFunc(left, func(assignment int) bool {
				return !slices.ContainsFunc(request.Clauses, func(literal int32) bool {
					return (assignment>>(max(literal, -literal)-1)&1 == 1) == (literal > 0)
				})
			})
			request.Clauses = append(request.Clauses, 0)
			response, err := sat.Solve(ctx, request)
			if err == nil {
				err = judgeSAT(response, left)
			}
			if err != nil {
				return fmt.Errorf("formula %d: %w", seed, err)
			}
		}
	}
	return nil
}

func judgeSAT(response component.SATResponse, left []int) error {
	found := 0
	for _, variable := range response.True {
		found |= 1 << max(0, variable-1)
	}
	switch {
	case response.Status == component.Optimal && !slices.Contains(left, found):
		return fmt.Errorf("making %v true does not satisfy the clauses", response.True)
	case response.Status != component.Optimal && (response.Status != component.Infeasible || len(left) > 0):
		return fmt.Errorf("%d assignments satisfy the clauses, but the answer is %s", len(left), statusName(response.Status))
	}
	return nil
}
