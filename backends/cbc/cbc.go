// Package cbc solves mixed integer programs with COIN-OR's Cbc.
package cbc

/*
#cgo pkg-config: cbc
#cgo CXXFLAGS: -O2 -std=c++17
#include <CbcConfig.h>
#include "shim.h"
*/
import "C"

import (
	"context"
	"errors"
	"sync"
	"unsafe"

	"github.com/cutprice/cutprice/backends/internal/native"
	"github.com/cutprice/cutprice/framework/component"
)

type solver struct {
	Cuts   bool `json:"cuts" help:"separate Gomory, cover and rounding cuts; they rarely pay on a pool of paths"`
	Strong int  `json:"strong_candidates" help:"variables to try before branching" min:"0" max:"1000"`
}

// Plugin is the MIP backend "cbc".
func Plugin() component.Plugin {
	plugin := component.Define("cbc", "COIN-OR's branch-and-cut solver", solver{Strong: 5},
		func(s solver) component.MIP { return s })
	plugin.Isolated, plugin.Version = true, C.CBC_VERSION
	return plugin
}

// oneAtATime keeps linked solvers apart: two searches at once in one process can lose solutions.
var oneAtATime sync.Mutex

func (s solver) Solve(ctx context.Context, request component.MIPRequest) (component.MIPResponse, error) {
	columns, rows := &request.Columns, len(request.RowLower)
	if len(request.RowUpper) != rows || len(request.Integer) != columns.Len() {
		return component.MIPResponse{}, errors.New("the attributes of the program differ in length")
	}
	if err := native.CheckVectors("columns", columns, rows, true); err != nil {
		return component.MIPResponse{}, err
	}
	if columns.Len() == 0 {
		return solveEmpty(request), nil
	}
	oneAtATime.Lock()
	defer oneAtATime.Unlock()
	program := C.mip_new(C.int(rows), doubles(request.RowLower), doubles(request.RowUpper),
		C.int(columns.Len()), doubles(columns.Lower), doubles(columns.Upper), doubles(columns.Cost),
		ints(columns.Start), ints(columns.Index), doubles(columns.Value), (*C.bool)(unsafe.SliceData(request.Integer)))
	if program == nil {
		return component.MIPResponse{Status: component.Failed}, nil
	}
	defer C.mip_free(program)
	return s.search(ctx, program, request), ctx.Err()
}

func (s solver) search(ctx context.Context, program *C.mip, request component.MIPRequest) component.MIPResponse {
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		C.mip_interrupt(program)
		close(interrupted)
	})
	cuts, values := C.int(0), make([]float64, request.Columns.Len())
	if s.Cuts {
		cuts = 1
	}
	outcome := C.mip_solve(program, C.double(request.Cutoff), C.int(request.NodeLimit), cuts, C.int(s.Strong), doubles(values))
	if !stop() {
		<-interrupted
	}
	response := component.MIPResponse{Status: component.Status(outcome.status), Nodes: int(outcome.nodes), Pivots: int(outcome.pivots)}
	if outcome.found != 0 {
		response.Values = values
		for j, value := range values {
			response.Objective += value * request.Columns.Cost[j]
		}
	}
	return response
}

// solveEmpty answers for a program without columns, on which Cbc aborts.
func solveEmpty(request component.MIPRequest) component.MIPResponse {
	feasible := request.Cutoff > 0
	for i, lower := range request.RowLower {
		feasible = feasible && lower <= 0 && request.RowUpper[i] >= 0
	}
	if feasible {
		return component.MIPResponse{Status: component.Optimal}
	}
	return component.MIPResponse{Status: component.Infeasible}
}

func ints(values []int32) *C.int         { return (*C.int)(unsafe.SliceData(values)) }
func doubles(values []float64) *C.double { return (*C.double)(unsafe.SliceData(values)) }
