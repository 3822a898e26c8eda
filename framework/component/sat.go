package component

import "context"

// SAT holds one formula in conjunctive normal form. It starts empty.
type SAT interface {
	// Solve adds the request's clauses and decides the formula. What earlier calls have learnt is kept.
	Solve(ctx context.Context, request SATRequest) (SATResponse, error)
}

// SATRequest writes literals as in DIMACS: variables count from one, and a minus sign negates.
type SATRequest struct {
	// Reset empties the formula first.
	Reset bool
	// Clauses lists the literals of each clause, followed by zero.
	Clauses []int32
	// Prefer lists literals to try first. They do not affect whether there is a solution.
	Prefer []int32
	// ConflictLimit is zero, or the number of conflicts after which to stop.
	ConflictLimit int
}

// SATResponse has the status Optimal for a formula with a solution, and otherwise Infeasible or Stopped.
type SATResponse struct {
	Status Status
	// True lists the variables that are true in the solution, in rising order.
	True []int32
}
