package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

func lpBadIndex(ctx context.Context, lp component.LP) error {
	if _, err := lp.Solve(ctx, component.LPRequest{Reset: true, DeleteRows: []int32{3}}); err == nil {
		return errors.New("deleting row 3 of an empty program succeeded")
	}
	_, err := lp.Solve(ctx, component.LPRequest{Reset: true})
	return err
}

// lpEdits edits random programs and checks each answer by its own certificate: duals, a Farkas ray or an improving
// ray. A verdict without a ray is compared with what the same backend says of an easier question.
func lpEdits(ctx context.Context, lp component.LP) error {
	seen := map[component.Status]bool{}
	for seed := range 200 {
		random, p := seeded(seed), &program{}
		for step := range 10 {
			request := p.edit(random)
			request.Reset = step == 0
			response, err := lp.Solve(ctx, request)
			if err == nil {
				err = p.certify(response)
			}
			if err == nil && response.Status != component.Optimal && len(response.Ray) == 0 {
				err = p.confirm(ctx, lp, response.Status)
			}
			if err != nil {
				return fmt.Errorf("program %d, edit %d: %w\n%s", seed, step, err, p)
			}
			seen[response.Status] = true
		}
	}
	if len(seen) != 3 {
		return errors.New("some programs are optimal, some infeasible and some unbounded, but not all three answers came")
	}
	return nil
}

func (p *program) edit(random *rand.Rand) component.LPRequest {
	request := component.LPRequest{Simplex: component.Simplex(random.IntN(2))}
	if i := random.IntN(6); i < len(p.rows) {
		request.DeleteRows, p.rows = []int32{int32(i)}, slices.Delete(p.rows, i, i+1)
		for j := range p.columns {
			p.columns[j].entries = slices.Delete(p.columns[j].entries, i, i+1)
		}
	}
	if j := random.IntN(12); j < len(p.columns) {
		request.DeleteColumns, p.columns = []int32{int32(j)}, slices.Delete(p.columns, j, j+1)
	}
	for range random.IntN(3) {
		row := randomRow(random)
		p.rows = append(p.rows, row)
		request.AddRows.Append(row.lower, row.upper, 0)
		for j := range p.columns {
			entry := randomEntry(random)
			if p.columns[j].entries = append(p.columns[j].entries, entry); entry != 0 {
				request.AddRows.Put(int32(j), entry)
			}
		}
	}
	for range random.IntN(4) {
		p.addColumn(random, []interval{{0, math.Inf(1)}, {0, 4}, {-2, 3}}[random.IntN(3)], &request.AddColumns)
	}
	p.change(random, &request)
	return request
}

func (p *program) change(random *rand.Rand, request *component.LPRequest) {
	if i := random.IntN(12); i < len(p.rows) {
		p.rows[i] = randomRow(random)
		request.RowBounds = component.Bounds{Index: []int32{int32(i)}, Lower: []float64{p.rows[i].lower}, Upper: []float64{p.rows[i].upper}}
	}
	if j := random.IntN(20); j < len(p.columns) {
		p.columns[j].interval = interval{1, 2}
		request.ColumnBounds = component.Bounds{Index: []int32{int32(j)}, Lower: []float64{1}, Upper: []float64{2}}
	}
	if random.IntN(4) == 0 {
		for j := range p.columns {
			p.columns[j].cost = float64(random.IntN(9))
			request.Costs = append(request.Costs, p.columns[j].cost)
		}
	}
}

func lpWarmStart(ctx context.Context, lp component.LP) error {
	random, p := seeded(0), &program{}
	for range 30 {
		p.rows = append(p.rows, interval{1, 2})
	}
	for range 90 {
		p.addColumn(random, interval{0, 4}, &component.Vectors{})
	}
	request := p.whole()
	cold, err := lp.Solve(ctx, request)
	if err == nil {
		err = p.certifyOptimum(cold)
	}
	if err != nil {
		return err
	}
	if again, err := lp.Solve(ctx, component.LPRequest{}); err != nil || again.Pivots != 0 {
		return cmp.Or(err, fmt.Errorf("solving the same program again took %d pivots", again.Pivots))
	}
	request.PivotLimit = 2
	if limited, err := lp.Solve(ctx, request); err != nil || limited.Status != component.Stopped {
		return cmp.Or(err, fmt.Errorf("with a limit of two of the %d pivots the status is %s", cold.Pivots, statusName(limited.Status)))
	}
	request.PivotLimit, request.Basis = 0, cold.Basis
	warm, err := lp.Solve(ctx, request)
	if err != nil || warm.Pivots != 0 {
		return cmp.Or(err, fmt.Errorf("starting from the optimal basis took %d pivots", warm.Pivots))
	}
	return p.certifyOptimum(warm)
}
