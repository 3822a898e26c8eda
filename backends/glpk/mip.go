package glpk

// #include "shim.h"
import "C"

import (
	"context"
	"errors"
	"unsafe"

	"github.com/cutprice/cutprice/backends/internal/native"
	"github.com/cutprice/cutprice/framework/component"
)

type search struct {
	Cuts bool `json:"cuts" help:"separate cover and rounding cuts; they rarely pay on a pool of paths"`
}

// MIP is the MIP backend "glpk".
func MIP() component.Plugin {
	plugin := component.Define("glpk", "the branch-and-cut solver of the GNU Linear Programming Kit", search{},
		func(s search) component.MIP { return s })
	plugin.Version = version()
	return plugin
}

func (s search) Solve(ctx context.Context, request component.MIPRequest) (component.MIPResponse, error) {
	columns := &request.Columns
	rows := &component.Vectors{Lower: request.RowLower, Upper: request.RowUpper, Start: make([]int32, len(request.RowLower)+1)}
	err := errors.Join(native.CheckVectors("columns", columns, rows.Len(), true),
		checkBounds(rows.Lower, rows.Upper), checkBounds(columns.Lower, columns.Upper))
	if err != nil {
		return component.MIPResponse{}, err
	}
	if len(request.Integer) != columns.Len() {
		return component.MIPResponse{}, errors.New("the attributes of the program differ in length")
	}
	p, values := newProgram(), make([]float64, columns.Len())
	defer p.close()
	var outcome C.outcome
	gaveUp := p.run(ctx, func() {
		p.add(true, rows)
		p.add(false, columns)
		outcome = C.search_solve(p.c, (*C.bool)(unsafe.SliceData(request.Integer)), C.double(request.Cutoff),
			C.int(min(request.NodeLimit, 1<<30)), C.bool(s.Cuts), doubles(values))
	})
	if gaveUp != nil {
		return component.MIPResponse{Status: component.Failed}, ctx.Err()
	}
	response := component.MIPResponse{Status: component.Status(outcome.status), Nodes: int(outcome.nodes), Pivots: int(outcome.pivots)}
	cost := 0.0
	for j, value := range values {
		cost += value * columns.Cost[j]
	}
	// GLPK's rounding heuristic knows nothing of the cutoff.
	if bool(outcome.found) && cost < request.Cutoff {
		response.Values, response.Objective = values, cost
	} else if response.Status == component.Optimal {
		response.Status = component.Infeasible
	}
	return response, ctx.Err()
}
