// Package cadical decides formulas with Armin Biere's CaDiCaL.
package cadical

/*
#cgo LDFLAGS: -lcadical
#cgo CXXFLAGS: -O2 -std=c++17
#include "shim.h"
*/
import "C"

import (
	"context"
	"errors"
	"math"
	"slices"
	"unsafe"

	"github.com/cutprice/cutprice/framework/component"
)

const maxVariables = 1 << 28

// Plugin is the SAT backend "cadical".
func Plugin() component.Plugin {
	plugin := component.Define("cadical", "a SAT solver by conflict-driven clause learning", struct{}{},
		func(struct{}) component.SAT { return &solver{} })
	plugin.Isolated, plugin.Version = true, C.GoString(C.sat_version())
	return plugin
}

type solver struct {
	formula   *C.sat
	variables int32
}

func (s *solver) Close() error {
	if s.formula != nil {
		C.sat_free(s.formula)
	}
	*s = solver{}
	return nil
}

// check guards the library, which aborts on misuse.
func check(request *component.SATRequest) (variables int32, err error) {
	if n := len(request.Clauses); (n > 0 && request.Clauses[n-1] != 0) || slices.Contains(request.Prefer, 0) {
		return 0, errors.New("a clause does not end with zero, or a preferred literal is zero")
	}
	for _, literals := range [][]int32{request.Clauses, request.Prefer} {
		for _, literal := range literals {
			if literal > maxVariables || literal < -maxVariables {
				return 0, errors.New("a variable is out of range")
			}
			variables = max(variables, literal, -literal)
		}
	}
	return variables, nil
}

func (s *solver) Solve(ctx context.Context, request component.SATRequest) (component.SATResponse, error) {
	variables, err := check(&request)
	if err != nil {
		return component.SATResponse{}, err
	}
	if request.Reset || s.formula == nil {
		_ = s.Close()
		s.formula = C.sat_new()
	}
	s.variables = max(s.variables, variables)
	C.sat_interrupt(s.formula, 0)
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		C.sat_interrupt(s.formula, 1)
		close(interrupted)
	})
	values := make([]C.char, s.variables+1)
	status := C.sat_solve(s.formula, C.int(s.variables), ints(request.Clauses), C.long(len(request.Clauses)),
		ints(request.Prefer), C.long(len(request.Prefer)), C.int(min(request.ConflictLimit, math.MaxInt32)), &values[0])
	if !stop() {
		<-interrupted
	}
	response := component.SATResponse{Status: component.Status(status)}
	for variable, value := range values {
		if value != 0 {
			response.True = append(response.True, int32(variable))
		}
	}
	return response, ctx.Err()
}

func ints(values []int32) *C.int { return (*C.int)(unsafe.SliceData(values)) }
