package component

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
)

// Heuristic looks for solutions inside a node of the engine. It steers, and the engine does the work: it is asked
// for advice again and again until it says Stop. Nothing that it advises can affect a bound.
type Heuristic interface {
	Loader
	Advise(ctx context.Context, request AdviseRequest) (Advice, error)
}

// AdviseRequest describes the relaxation after the last advice.
type AdviseRequest struct {
	// First says that the node is new, and nothing is fixed.
	First bool
	// Unsplit says that no brancher can split the node, although its paths are fractional.
	Unsplit bool
	// Depth is the node's in the tree, and Solved counts the nodes before it.
	Depth, Solved int
	// DeadEnd says that the fixed paths are complete or lead to nothing better than the incumbent.
	DeadEnd bool
	// Point is the solution of the relaxation less the fixed paths. It is empty at a dead end.
	Point Point
	// Work is what the heuristic has caused in all nodes, and TotalWork what the engine has done, that included.
	Work, TotalWork int64
}

// Action is what a heuristic wants done.
type Action int32

// The actions.
const (
	// Stop ends the heuristic's turn at this node.
	Stop Action = iota
	// Fix returns to the state after the first Keep of the Fix advices that are in force, puts the Paths into the
	// solution, and solves the relaxation of the rest with column generation.
	Fix
	// SolveColumns hands the master's columns to the MIP solver, for at most NodeLimit nodes.
	SolveColumns
)

// Advice is a heuristic's next move.
type Advice struct {
	Action    Action
	Keep      int
	Paths     []model.Path
	NodeLimit int
}
