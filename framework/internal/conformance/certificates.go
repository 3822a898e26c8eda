package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

func (p *program) certify(response component.LPResponse) error {
	switch {
	case response.Status != component.Infeasible && response.Status != component.Unbounded:
		return p.certifyOptimum(response)
	case len(response.Ray) == 0:
		return nil
	case response.Status == component.Unbounded:
		if change, err := p.costOf(response.Ray, interval.cone); err != nil || !(change < 0) {
			return fmt.Errorf("the answer is unbounded, but its ray %v leaves the program or does not improve", response.Ray)
		}
		return nil
	case len(response.Ray) != len(p.rows):
		return fmt.Errorf("the Farkas ray has %d entries for %d rows", len(response.Ray), len(p.rows))
	}
	if value, _ := p.dualValue(response.Ray, 0); !(value > 0) {
		return fmt.Errorf("the answer is infeasible, but its Farkas ray %v proves nothing; it is signed like the duals", response.Ray)
	}
	return nil
}

func (p *program) certifyOptimum(response component.LPResponse) error {
	if response.Status != component.Optimal {
		return fmt.Errorf("the status is %s", statusName(response.Status))
	}
	cost, err := p.costOf(response.Values, itself)
	if err != nil {
		return fmt.Errorf("the values do not satisfy the program: %w", err)
	}
	if len(response.Duals) != len(p.rows) || len(response.Basis.Rows) != len(p.rows) || len(response.Basis.Columns) != len(p.columns) {
		return errors.New("the duals or the basis do not have an entry for each row and column")
	}
	bound, reduced := p.dualValue(response.Duals, 1)
	opposite := slices.Clone(response.Duals)
	for i := range opposite {
		opposite[i] *= -1
	}
	switch flipped, _ := p.dualValue(opposite, 1); {
	case !near(cost, response.Objective):
		return fmt.Errorf("the objective is stated as %v, but the values cost %v", response.Objective, cost)
	case !near(cost, bound) && near(cost, flipped):
		return fmt.Errorf("the duals %v have the wrong sign: a row at its lower bound has a dual of at least zero", response.Duals)
	case !near(cost, bound):
		return fmt.Errorf("the values cost %v, but the duals %v prove only %v", cost, response.Duals, bound)
	case !slices.EqualFunc(reduced, response.ReducedCosts, near):
		return fmt.Errorf("the reduced costs are stated as %v, but the duals give %v", response.ReducedCosts, reduced)
	}
	return nil
}

// confirm tests a verdict that came without a ray, on a program that has an optimum for sure. It then loads p again.
func (p *program) confirm(ctx context.Context, lp component.LP, verdict component.Status) error {
	easier, wanted := p.leastViolation(), 1.0
	if verdict == component.Unbounded {
		easier, wanted = p.bestDirection(), -1
	}
	response, err := lp.Solve(ctx, easier.whole())
	if err == nil {
		err = easier.certifyOptimum(response)
	}
	if err == nil && response.Objective*wanted <= slack {
		err = fmt.Errorf("the answer is %s, but the program is not", statusName(verdict))
	}
	_, reloadErr := lp.Solve(ctx, p.whole())
	return cmp.Or(err, reloadErr)
}

// leastViolation has a positive optimum if p is infeasible.
func (p *program) leastViolation() *program {
	easier := &program{rows: p.rows, columns: slices.Clone(p.columns)}
	for j := range easier.columns {
		easier.columns[j].cost = 0
	}
	for i := range 2 * len(p.rows) {
		excess := column{interval: interval{0, math.Inf(1)}, cost: 1, entries: make([]float64, len(p.rows))}
		excess.entries[i/2] = float64(1 - 2*(i%2))
		easier.columns = append(easier.columns, excess)
	}
	return easier
}

// bestDirection has a negative optimum if p is unbounded.
func (p *program) bestDirection() *program {
	easier := &program{columns: slices.Clone(p.columns)}
	for _, row := range p.rows {
		easier.rows = append(easier.rows, row.cone())
	}
	for j, c := range p.columns {
		easier.columns[j].interval = interval{max(-1, c.cone().lower), min(1, c.cone().upper)}
	}
	return easier
}
