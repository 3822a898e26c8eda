package glpk

// #include "shim.h"
import "C"

import (
	"context"
	"errors"
	"slices"

	"github.com/cutprice/cutprice/backends/internal/native"
	"github.com/cutprice/cutprice/framework/component"
)

// LP is the LP backend "glpk".
func LP() component.Plugin {
	plugin := component.Define("glpk", "the simplex solver of the GNU Linear Programming Kit", struct{}{},
		func(struct{}) component.LP { return &simplex{} })
	plugin.Version = version()
	return plugin
}

type simplex struct {
	program       *program
	rows, columns int
	// lost says that GLPK has given up, and its program has gone with it.
	lost bool
}

// Close frees the program.
func (s *simplex) Close() error {
	if s.program != nil {
		s.program.close()
	}
	*s = simplex{}
	return nil
}

func (s *simplex) Solve(ctx context.Context, request component.LPRequest) (response component.LPResponse, err error) {
	if s.lost && !request.Reset {
		return response, errGaveUp
	}
	if request.Reset || s.program == nil {
		_ = s.Close()
		s.program = newProgram()
	}
	request.DeleteRows = slices.Compact(slices.Sorted(slices.Values(request.DeleteRows)))
	request.DeleteColumns = slices.Compact(slices.Sorted(slices.Values(request.DeleteColumns)))
	if err := s.admit(&request); err != nil {
		return response, err
	}
	err = s.program.run(ctx, func() {
		s.edit(&request)
		response = s.optimize(&request)
	})
	if s.lost = err != nil; s.lost {
		// The request was sound, so an assertion has failed on its numbers. The caller starts afresh after a failure.
		return component.LPResponse{Status: component.Failed}, ctx.Err()
	}
	return response, ctx.Err()
}

// admit checks the edits, and takes on the size that they lead to.
func (s *simplex) admit(r *component.LPRequest) error {
	rows, kept := s.rows-len(r.DeleteRows)+r.AddRows.Len(), s.columns-len(r.DeleteColumns)
	columns := kept + r.AddColumns.Len()
	err := errors.Join(
		native.CheckIndices(r.DeleteRows, s.rows), native.CheckIndices(r.DeleteColumns, s.columns),
		native.CheckVectors("rows", &r.AddRows, kept, false), native.CheckVectors("columns", &r.AddColumns, rows, true),
		native.CheckIndices(r.RowBounds.Index, rows), native.CheckIndices(r.ColumnBounds.Index, columns), native.CheckNumbers(r.Costs),
		checkBounds(r.AddRows.Lower, r.AddRows.Upper), checkBounds(r.AddColumns.Lower, r.AddColumns.Upper),
		checkBounds(r.RowBounds.Lower, r.RowBounds.Upper), checkBounds(r.ColumnBounds.Lower, r.ColumnBounds.Upper),
	)
	switch {
	case err != nil:
		return err
	case len(r.RowBounds.Lower) != len(r.RowBounds.Index), len(r.ColumnBounds.Lower) != len(r.ColumnBounds.Index):
		return errors.New("the bounds do not fit their indices")
	case len(r.Costs) > 0 && len(r.Costs) != columns:
		return errors.New("the costs do not fit the columns")
	case hasBasis(r) && (len(r.Basis.Columns) != columns || len(r.Basis.Rows) != rows):
		return errors.New("the basis does not fit the program")
	}
	s.rows, s.columns = rows, columns
	return nil
}

func hasBasis(r *component.LPRequest) bool { return len(r.Basis.Columns)+len(r.Basis.Rows) > 0 }

func (s *simplex) edit(r *component.LPRequest) {
	p := s.program.c
	C.program_delete(p, true, C.int(len(r.DeleteRows)), ints(r.DeleteRows))
	C.program_delete(p, false, C.int(len(r.DeleteColumns)), ints(r.DeleteColumns))
	s.program.add(true, &r.AddRows)
	s.program.add(false, &r.AddColumns)
	for i, b := range []*component.Bounds{&r.RowBounds, &r.ColumnBounds} {
		C.program_set_bounds(p, i == 0, C.int(len(b.Index)), ints(b.Index), doubles(b.Lower), doubles(b.Upper))
	}
	if len(r.Costs) > 0 {
		C.program_set_costs(p, doubles(r.Costs))
	}
	if hasBasis(r) {
		C.program_set_basis(p, places(r.Basis.Columns), places(r.Basis.Rows))
	}
}

func (s *simplex) optimize(r *component.LPRequest) component.LPResponse {
	p, ray := s.program.c, make([]float64, max(s.rows, s.columns))
	outcome := C.simplex_solve(p, r.Simplex == component.Primal, C.int(min(r.PivotLimit, 1<<30)), doubles(ray))
	response := component.LPResponse{
		Status: component.Status(outcome.status), Pivots: int(outcome.pivots), Objective: float64(C.simplex_objective(p)),
		Values: make([]float64, s.columns), ReducedCosts: make([]float64, s.columns), Duals: make([]float64, s.rows),
		Basis: component.Basis{Columns: make([]byte, s.columns), Rows: make([]byte, s.rows)},
	}
	C.simplex_solution(p, doubles(response.Values), doubles(response.Duals), doubles(response.ReducedCosts),
		places(response.Basis.Columns), places(response.Basis.Rows))
	switch {
	case !bool(outcome.has_ray):
	case response.Status == component.Infeasible:
		response.Ray = ray[:s.rows]
	default:
		response.Ray = ray[:s.columns]
	}
	return response
}
