package guard

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

type lp struct {
	base
	program program
	// misses counts the optima in a row that did not hold up.
	misses int
}

// Solve takes an inexact optimum for numerical trouble, after which the caller starts afresh, unless that does not help.
func (l *lp) Solve(ctx context.Context, request component.LPRequest) (component.LPResponse, error) {
	const mostMisses = 3
	response, err := l.inner.(component.LP).Solve(ctx, request)
	if err != nil {
		return response, err
	}
	l.program.edit(&request)
	if err := l.checkShape(&request, &response); err != nil || response.Status != component.Optimal {
		return response, l.blame(err)
	}
	if err = l.program.checkOptimum(&response); err == nil {
		l.misses = 0
		return response, nil
	}
	if l.misses++; l.misses < mostMisses {
		return component.LPResponse{Status: component.Failed}, nil
	}
	return response, l.blame(err)
}

func (l *lp) checkShape(request *component.LPRequest, response *component.LPResponse) error {
	err := cmp.Or(checkStatus(response.Status), checkCount("pivots", response.Pivots))
	if used := response.Status == component.Optimal || (response.Status == component.Stopped && request.PivotLimit > 0); err != nil || !used {
		return err
	}
	rows, columns, basis := len(l.program.rows), len(l.program.columns), response.Basis
	if len(basis.Rows) != rows || len(basis.Columns) != columns ||
		slices.ContainsFunc(slices.Concat(basis.Rows, basis.Columns), func(place byte) bool { return place > component.Free }) {
		return fmt.Errorf("its basis does not give a place to each of %d rows and %d columns", rows, columns)
	}
	if !isFinite(response.Objective) {
		return fmt.Errorf("the objective is %v", response.Objective)
	}
	return cmp.Or(checkNumbers("values", response.Values, columns), checkNumbers("duals", response.Duals, rows),
		checkNumbers("reduced costs", response.ReducedCosts, columns))
}

type mip struct{ base }

func (m *mip) Solve(ctx context.Context, request component.MIPRequest) (component.MIPResponse, error) {
	response, err := m.inner.(component.MIP).Solve(ctx, request)
	if err != nil {
		return response, err
	}
	return response, m.blame(cmp.Or(checkStatus(response.Status), checkCount("nodes", response.Nodes), checkCount("pivots", response.Pivots),
		checkInteger(&request, &response)))
}

func checkInteger(request *component.MIPRequest, response *component.MIPResponse) error {
	if len(response.Values) == 0 && response.Status != component.Optimal {
		return nil
	}
	if err := checkNumbers("values", response.Values, request.Columns.Len()); err != nil {
		return err
	}
	for j, value := range response.Values {
		if request.Integer[j] && !within(value-math.Round(value), 0, 0, 0) {
			return fmt.Errorf("the integer column %d is %v", j, value)
		}
	}
	var p program
	for i, lower := range request.RowLower {
		p.rows = append(p.rows, interval{lower, request.RowUpper[i]})
	}
	p.addColumns(&request.Columns)
	if _, err := p.checkPoint(response.Values, response.Objective); err != nil {
		return err
	}
	if response.Status == component.Infeasible && response.Objective < request.Cutoff {
		return errors.New("it calls the program infeasible, and gives a solution")
	}
	return nil
}

type sat struct {
	base
	clauses []int32
}

func (s *sat) Solve(ctx context.Context, request component.SATRequest) (component.SATResponse, error) {
	response, err := s.inner.(component.SAT).Solve(ctx, request)
	if err != nil {
		return response, err
	}
	if request.Reset {
		s.clauses = nil
	}
	if s.clauses = append(s.clauses, request.Clauses...); response.Status != component.Optimal {
		return response, s.blame(checkStatus(response.Status))
	}
	if !slices.IsSorted(response.True) || (len(response.True) > 0 && response.True[0] < 1) {
		return response, s.blame(errors.New("its true variables do not rise from one"))
	}
	clause, satisfied := 0, false
	for _, literal := range s.clauses {
		switch {
		case literal == 0 && !satisfied:
			return response, s.blame(fmt.Errorf("its solution does not satisfy clause %d", clause))
		case literal == 0:
			clause, satisfied = clause+1, false
		case !satisfied:
			_, isTrue := slices.BinarySearch(response.True, max(literal, -literal))
			satisfied = isTrue == (literal > 0)
		}
	}
	return response, nil
}
