package plugintest

import (
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

// SAT grows random formulas clause by clause, and compares each answer with exhaustive search.
func SAT(t *testing.T, plugin component.Plugin) {
	const variables = 7
	sat := open[component.SAT](t, plugin)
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
			response, err := sat.Solve(t.Context(), request)
			found := 0
			for _, variable := range response.True {
				found |= 1 << (variable - 1)
			}
			solved := response.Status == component.Optimal && slices.Contains(left, found)
			if refuted := response.Status == component.Infeasible && len(left) == 0; err != nil || (!solved && !refuted) {
				t.Fatalf("seed %d: %d assignments are left, but the answer is %+v, error %v", seed, len(left), response, err)
			}
		}
	}
}
