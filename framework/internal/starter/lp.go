package starter

import (
	"context"
	"errors"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// LP is a backend that keeps the program in Go and solves it by a plain simplex method. To bind a real solver, pass
// the edits on to it.
func LP(name string) component.Plugin {
	return component.Define(name, "a plain primal simplex method", lpSolver{MaxPivots: 100_000},
		func(s lpSolver) component.LP { return &lpBackend{settings: s} })
}

type lpSolver struct {
	MaxPivots int `json:"max_pivots" help:"pivots after which a solve has failed" min:"1"`
}

type lpBackend struct {
	settings lpSolver
	program  program
}

func (b *lpBackend) Solve(ctx context.Context, request component.LPRequest) (component.LPResponse, error) {
	if request.Reset {
		b.program = program{}
	}
	if err := b.program.edit(&request); err != nil {
		return component.LPResponse{}, err
	}
	if request.PivotLimit > 0 {
		return b.program.solve(ctx, request.PivotLimit), ctx.Err()
	}
	response := b.program.solve(ctx, b.settings.MaxPivots)
	if response.Status == component.Stopped {
		response.Status = component.Failed
	}
	return response, ctx.Err()
}

var errIndex = errors.New("an index is out of range")

func inRange(count int, indices []int32) bool {
	return !slices.ContainsFunc(indices, func(i int32) bool { return i < 0 || int(i) >= count })
}

// edit applies a request in the order of its fields.
func (p *program) edit(request *component.LPRequest) error {
	if !inRange(len(p.rows), request.DeleteRows) || !inRange(len(p.columns), request.DeleteColumns) {
		return errIndex
	}
	p.rows, p.columns = without(p.rows, request.DeleteRows), without(p.columns, request.DeleteColumns)
	for _, column := range p.columns {
		column.entries = without(column.entries, request.DeleteRows)
	}
	if !inRange(len(p.columns), request.AddRows.Index) || !inRange(len(p.rows)+request.AddRows.Len(), request.AddColumns.Index) {
		return errIndex
	}
	p.addRows(&request.AddRows)
	p.addColumns(&request.AddColumns)
	if len(request.Costs) > len(p.columns) {
		return errIndex
	}
	for j, cost := range request.Costs {
		p.columns[j].cost = cost
	}
	return errors.Join(rebound(p.rows, request.RowBounds), rebound(p.columns, request.ColumnBounds),
		place(p.rows, request.Basis.Rows), place(p.columns, request.Basis.Columns))
}

func (p *program) addRows(rows *component.Vectors) {
	for i := range rows.Len() {
		for _, column := range p.columns {
			column.entries = append(column.entries, 0)
		}
		for k := rows.Start[i]; k < rows.Start[i+1]; k++ {
			p.columns[rows.Index[k]].entries[len(p.rows)] += rows.Value[k]
		}
		p.rows = append(p.rows, &variable{lower: rows.Lower[i], upper: rows.Upper[i], place: component.Basic})
	}
}

func without[T any](items []T, deleted []int32) []T {
	for _, i := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(deleted)))) {
		items = slices.Delete(items, int(i), int(i)+1)
	}
	return items
}

func rebound(variables []*variable, bounds component.Bounds) error {
	if !inRange(len(variables), bounds.Index) {
		return errIndex
	}
	for k, i := range bounds.Index {
		variables[i].lower, variables[i].upper = bounds.Lower[k], bounds.Upper[k]
	}
	return nil
}

func place(variables []*variable, places []byte) error {
	if len(places) > len(variables) {
		return errIndex
	}
	for i, place := range places {
		variables[i].place = place
	}
	return nil
}
