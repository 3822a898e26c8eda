// Package tolerance is the one home of the solver's numerical tolerances.
package tolerance

const (
	// Integrality is how far a value may lie from an integer and still count as one.
	Integrality = 1e-6
	// Feasibility is by how much a solution may violate a row.
	Feasibility = 1e-6
	// CutViolation is by how much a point must violate a cut for that to be worth adding.
	CutViolation = 1e-3
	// Zero is the largest primal value that counts as absent from a solution.
	Zero = 1e-9
	// ReducedCost is the least improvement, in the LP's scaled costs, for which a column enters the master.
	// It must exceed the dual tolerance of every LP backend.
	ReducedCost = 1e-6
	// Resource is the slack on a window of a resource whose data are no short decimals, relative to the window's end
	// or to the largest use, whichever is larger.
	Resource = 1e-13
	// Optimality is the relative gap that proves optimality where objective values lie on no grid.
	Optimality = 5e-7
	// GridShare is the share of the objective's grid that a bound gives up before it is rounded up.
	GridShare = 1e-5
	// Summation is the relative error allowed for adding up a bound or an objective in floating point.
	Summation = 1e-14
	// Cancellation is the error of a dual objective, relative to the sum of the sizes of its terms.
	Cancellation = 1e-15
	// DualNoise is the largest dual, in the LP's scaled costs, that is taken for zero.
	DualNoise = 1e-12
	// BasicReducedCost is the largest reduced cost, relative to the sizes of its terms, that is taken for zero.
	BasicReducedCost = 1e-10
	// MIPRange is the most that a cost may exceed the difference that matters for a MIP solver's proof to be trusted.
	MIPRange = 1e9
	// Foreign is the error of an outside plugin's number, relative to the sizes of its terms, beyond which it is wrong.
	Foreign = 1e-4
	// Infeasibility is the least phase-one bound that proves a node infeasible.
	Infeasibility = 1e-5
)
