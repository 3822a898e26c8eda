package plugintest

import (
	"fmt"
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

// MIP compares the answers for random integer programs with exhaustive search, with and without cutoffs.
func MIP(t *testing.T, plugin component.Plugin) {
	mip, feasible := open[component.MIP](t, plugin), 0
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
		if !math.IsInf(best, 1) {
			feasible++
		}
		for _, request.Cutoff = range []float64{math.Inf(1), best + 0.001, best - 0.001} {
			response, err := mip.Solve(t.Context(), request)
			if err == nil {
				err = p.judge(response, best, request.Cutoff)
			}
			if err != nil {
				t.Fatalf("seed %d, cutoff %v: %v", seed, request.Cutoff, err)
			}
		}
	}
	if feasible < 100 {
		t.Errorf("only %d programs were feasible", feasible)
	}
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
	if best >= cutoff {
		if response.Status != component.Infeasible || len(response.Values) > 0 {
			return fmt.Errorf("nothing beats the cutoff, but the answer is %+v", response)
		}
		return nil
	}
	cost, err := p.costOf(response.Values, itself)
	if err != nil || response.Status != component.Optimal || math.Abs(cost-best) > slack || math.Abs(response.Objective-best) > slack {
		return fmt.Errorf("the optimum is %v, but the answer is %+v", best, response)
	}
	for j, value := range response.Values {
		if math.Abs(value-math.Round(value)) > slack {
			return fmt.Errorf("column %d is %v", j, value)
		}
	}
	return nil
}
