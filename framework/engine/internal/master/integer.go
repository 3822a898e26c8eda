package master

import (
	"context"
	"math"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// IntegerOutcome is what a MIP solver made of a list of paths.
type IntegerOutcome struct {
	// Solution is the best that was found, or nil.
	Solution *model.Solution
	// Complete says that no other solution from these paths is better or below the cutoff.
	Complete bool
}

// Paths lists the paths among the columns.
func (m *Master) Paths() (paths component.PathList) {
	for _, slot := range m.Columns {
		if slot.kind == path {
			paths.Append(slot.Path)
		}
	}
	return paths
}

// SolveInteger chooses whole numbers of the given paths under the current rows. Costs count as different from
// resolution on.
func (m *Master) SolveInteger(
	ctx context.Context, mip component.MIP, paths *component.PathList, cutoff, resolution float64, nodeLimit int,
) (IntegerOutcome, error) {
	start := time.Now()
	var columns []ColumnSlot
	for _, slot := range m.Columns {
		if slot.kind == unmapped {
			columns = append(columns, slot)
		}
	}
	for i := range paths.Len() {
		columns = append(columns, ColumnSlot{Column: m.NewColumn(paths.At(i))})
	}
	largest := 0.0
	for _, c := range columns {
		largest = max(largest, math.Abs(c.cost))
	}
	trusted, scale := largest <= tolerance.MIPRange*resolution, m.scale
	if trusted {
		scale = max(scale, scaleToResolve(resolution))
	}
	// The solver's tolerances are its own, so a solution must clear the cutoff by more than ours.
	const margin = 0.01
	request := component.MIPRequest{Cutoff: (cutoff + margin*resolution - m.constant()) * scale, NodeLimit: nodeLimit}
	bounds := m.rowBounds()
	request.RowLower, request.RowUpper = bounds.Lower, bounds.Upper
	var entries []entry
	for _, c := range columns {
		entries = m.appendEntries(entries[:0], c.Column)
		m.putColumn(&request.Columns, &c, entries, scale)
		request.Integer = append(request.Integer, c.kind == path || m.model.Variables.Integer[c.variables[0]])
	}
	trusted = trusted && !hasWideRow(&request)
	response, err := mip.Solve(ctx, request)
	if err != nil {
		return IntegerOutcome{}, err
	}
	// A MIP solver's own strong branching is not among the pivots that it reports.
	const solvesPerNode, solvesAtRoot = 3, 20
	m.ledger.Add(effort.MIP, int64(solvesPerNode*response.Nodes+solvesAtRoot)*m.workOf(0)+m.workOf(response.Pivots), start)
	if response.Status == component.Infeasible || len(response.Values) != len(columns) {
		return IntegerOutcome{Complete: trusted && response.Status == component.Infeasible}, nil
	}
	for j := range columns {
		columns[j].Value = response.Values[j]
	}
	if solution, valid := m.solutionOf(columns); valid {
		return IntegerOutcome{Solution: &solution, Complete: trusted && response.Status == component.Optimal}, nil
	}
	return IntegerOutcome{}, nil
}
