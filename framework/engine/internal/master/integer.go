package master

import (
	"context"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/model"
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

// SolveInteger chooses whole numbers of the given paths under the current rows.
func (m *Master) SolveInteger(
	ctx context.Context, mip component.MIP, paths *component.PathList, cutoff float64, nodeLimit int,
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
	request := component.MIPRequest{Cutoff: (cutoff - m.model.Offset) * m.scale, NodeLimit: nodeLimit}
	for _, row := range m.Rows {
		request.RowLower, request.RowUpper = append(request.RowLower, row.Lower), append(request.RowUpper, row.Upper)
	}
	var entries []entry
	for _, c := range columns {
		entries = m.appendEntries(entries[:0], c.Column)
		m.putColumn(&request.Columns, c.Column, entries)
		request.Integer = append(request.Integer, c.kind == path || m.model.Variables.Integer[c.variables[0]])
	}
	response, err := mip.Solve(ctx, request)
	if err != nil {
		return IntegerOutcome{}, err
	}
	m.ledger.Add(effort.MIP, int64(response.Nodes+1)*m.workOf(0)+m.workOf(response.Pivots), start)
	if response.Status == component.Infeasible || len(response.Values) != len(columns) {
		return IntegerOutcome{Complete: response.Status == component.Infeasible}, nil
	}
	for j := range columns {
		columns[j].Value = response.Values[j]
	}
	if solution, valid := m.solutionOf(columns); valid {
		return IntegerOutcome{Solution: &solution, Complete: response.Status == component.Optimal}, nil
	}
	return IntegerOutcome{}, nil
}
