package component

import "context"

// LP holds one linear program, which it minimises. It starts empty.
type LP interface {
	// Solve applies the request's edits and solves from the last basis.
	Solve(ctx context.Context, request LPRequest) (LPResponse, error)
}

// Vectors is a list of sparse rows or columns. Vector i has the bounds Lower[i] and Upper[i], which may be infinite,
// and the entries Start[i] to Start[i+1]-1 of Index and Value. Only columns have a Cost.
type Vectors struct {
	Lower, Upper, Cost []float64
	Start, Index       []int32
	Value              []float64
}

// Len returns the number of vectors.
func (v *Vectors) Len() int { return len(v.Lower) }

// Append adds a vector without entries.
func (v *Vectors) Append(lower, upper, cost float64) {
	if len(v.Start) == 0 {
		v.Start = append(v.Start, 0)
	}
	v.Lower, v.Upper, v.Cost = append(v.Lower, lower), append(v.Upper, upper), append(v.Cost, cost)
	v.Start = append(v.Start, int32(len(v.Index)))
}

// Put adds an entry to the last vector.
func (v *Vectors) Put(index int32, value float64) {
	v.Index, v.Value = append(v.Index, index), append(v.Value, value)
	v.Start[len(v.Start)-1]++
}

// Bounds gives new bounds to the rows or columns Index.
type Bounds struct {
	Index        []int32
	Lower, Upper []float64
}

// The places of a column, or of a row's activity, in a [Basis].
const (
	AtLower byte = iota
	Basic
	AtUpper
	// Free is nonbasic between the bounds.
	Free
)

// Basis holds a place for each column and row.
type Basis struct {
	Columns, Rows []byte
}

// Simplex is the variant that the caller expects to be faster.
type Simplex int32

// The variants of the simplex method.
const (
	Dual Simplex = iota
	Primal
)

// LPRequest is a batch of edits, applied in the order of the fields. Indices refer to the program as the edits
// before have left it; deleting closes the gaps and keeps the order.
type LPRequest struct {
	// Reset empties the program.
	Reset                     bool
	DeleteRows, DeleteColumns []int32
	AddRows, AddColumns       Vectors
	RowBounds, ColumnBounds   Bounds
	// Costs is empty, or replaces the cost of every column.
	Costs []float64
	// Basis is empty, or the basis to start from. It may have too few or too many basic places.
	Basis   Basis
	Simplex Simplex
	// PivotLimit is zero, or the number of pivots after which to stop.
	PivotLimit int
}

// Status is how a solve ended.
type Status int32

const (
	// Failed means numerical trouble: nothing is known.
	Failed Status = iota
	// Optimal is proven.
	Optimal
	// Infeasible is proven. For a MIP with a cutoff, it means that no solution is cheaper.
	Infeasible
	// Unbounded is proven.
	Unbounded
	// Stopped means that a limit came first.
	Stopped
)

// LPResponse describes the last basic solution.
type LPResponse struct {
	Status    Status
	Objective float64
	// Values has an entry for each column.
	Values []float64
	// Duals has an entry for each row: at least zero at its lower bound, at most zero at its upper bound.
	Duals []float64
	// ReducedCosts has an entry for each column: its cost less its entries times the Duals.
	ReducedCosts []float64
	Basis        Basis
	// Ray is empty, or proves the status. If Infeasible it holds multipliers of the rows, signed like Duals, whose
	// combination no point within the column bounds satisfies. If Unbounded it holds an improving direction.
	Ray    []float64
	Pivots int
}

// MIP minimises mixed integer programs. It keeps nothing between calls.
type MIP interface {
	Solve(ctx context.Context, request MIPRequest) (MIPResponse, error)
}

// MIPRequest is a whole program.
type MIPRequest struct {
	RowLower, RowUpper []float64
	Columns            Vectors
	Integer            []bool
	// Cutoff is the cost that a solution must stay below. It may be infinite.
	Cutoff float64
	// NodeLimit is zero, or the number of nodes after which to stop.
	NodeLimit int
}

// MIPResponse holds the best solution that was found.
type MIPResponse struct {
	Status Status
	// Values is empty if no solution below the cutoff was found.
	Values        []float64
	Objective     float64
	Nodes, Pivots int
}
