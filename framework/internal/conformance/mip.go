package conformance

import (
	"context"
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

func mipOptima(ctx context.Context, mip component.MIP) error {
	for seed := range 400 {
		random, p, request := seeded(seed), &program{}, component.MIPRequest{}
		for range 1 + random.IntN(4) {
			row := randomRow(random)
			p.rows = append(p.rows, row)
			request.RowLower, request.RowUpper = append(request.RowLower, row.lower), append(request.RowUpper, row.upper)
		}
		for range random.IntN(8) {
			p.addColumn(random, interval{0, float64(1 + random.IntN(2))}, &request.Columns)
			request.Integer = append(request.Integer, true)
		}
		best := p.bestInteger(nil)
		for _, request.Cutoff = range []float64{math.Inf(1), best + 0.001, best - 0.001} {
			response, err := mip.Solve(ctx, request)
			if err == nil {
				err = p.judge(response, best, request.Cutoff)
			}
			if err != nil {
				return fmt.Errorf("program %d, cutoff %v: %w\n%s", seed, request.Cutoff, err, p)
			}
		}
	}
	return nil
}

func (p *program) bestInteger(fixed []float64) float64 {
	best := math.Inf(1)
	if len(fixed) == len(p.columns) {
		if cost, err := p.costOf(fixed, itself); err == nil {
			return cost
		}
		return best
	}
	for value := 0.0; value <= p.columns[len(fixed)].upper; value++ {
		best = min(best, p.bestInteger(append(fixed, value)))
	}
	return best
}

func (p *program) judge(response component.MIPResponse, best, cutoff float64) error {
	switch status := statusName(response.Status); {
	case best >= cutoff && (response.Status != component.Infeasible || len(response.Values) > 0):
		return fmt.Errorf("no solution is below the cutoff, but the answer is %s with the values %v", status, response.Values)
	case best >= cutoff:
		return nil
	case response.Status != component.Optimal:
		return fmt.Errorf("a solution costs %v, but the answer is %s", best, status)
	}
	cost, err := p.costOf(response.Values, itself)
	if err != nil {
		return fmt.Errorf("the values %v do not satisfy the program: %w", response.Values, err)
	}
	for j, value := range response.Values {
		if !near(value, math.Round(value)) {
			return fmt.Errorf("the integer column %d is %v", j, value)
		}
	}
	if !near(cost, best) || !near(response.Objective, best) {
		return fmt.Errorf("the optimum is %v, but the answer states %v and its values cost %v", best, response.Objective, cost)
	}
	return nil
}
