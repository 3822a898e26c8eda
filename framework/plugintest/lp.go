package plugintest

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

// LP edits random programs and checks each answer by its own certificate: duals, a Farkas ray or an improving ray.
func LP(t *testing.T, plugin component.Plugin) {
	t.Run("answers are certified after every edit", func(t *testing.T) { lpEdits(t, open[component.LP](t, plugin)) })
	t.Run("a basis spares the pivots", func(t *testing.T) { lpWarmStart(t, open[component.LP](t, plugin)) })
	t.Run("an index out of range is an error", func(t *testing.T) {
		if _, err := open[component.LP](t, plugin).Solve(t.Context(), component.LPRequest{DeleteRows: []int32{3}}); err == nil {
			t.Error("deleting a row of an empty program succeeded")
		}
	})
}

func lpEdits(t *testing.T, lp component.LP) {
	proofs := map[component.Status]int{}
	for seed := range 200 {
		random, p := seeded(seed), &program{}
		for step := range 10 {
			request := p.edit(random)
			request.Reset = step == 0
			response, err := lp.Solve(t.Context(), request)
			if err == nil {
				err = p.certify(response)
			}
			if err != nil {
				t.Fatalf("seed %d, edit %d: %v", seed, step, err)
			}
			if response.Status == component.Optimal || len(response.Ray) > 0 {
				proofs[response.Status]++
			}
		}
	}
	if len(proofs) != 3 {
		t.Errorf("optimality, infeasibility and unboundedness should each have been certified; the counts are %v", proofs)
	}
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

func (p *program) certify(response component.LPResponse) error {
	switch {
	case response.Status == component.Optimal:
		return p.certifyOptimum(response)
	case response.Status != component.Infeasible && response.Status != component.Unbounded:
		return fmt.Errorf("the status is %d", response.Status)
	case len(response.Ray) == 0:
		return nil
	case response.Status == component.Infeasible:
		if value, _ := p.dualValue(response.Ray, 0); value <= 0 {
			return fmt.Errorf("the Farkas ray %v proves nothing", response.Ray)
		}
		return nil
	}
	change, err := p.costOf(response.Ray, interval.cone)
	if err == nil && change >= 0 {
		return fmt.Errorf("the ray %v does not improve", response.Ray)
	}
	return err
}

func (p *program) certifyOptimum(response component.LPResponse) error {
	cost, err := p.costOf(response.Values, itself)
	if err != nil {
		return err
	}
	if len(response.Duals) != len(p.rows) || len(response.Basis.Rows) != len(p.rows) || len(response.Basis.Columns) != len(p.columns) {
		return errors.New("the duals or the basis do not fit the program")
	}
	bound, reduced := p.dualValue(response.Duals, 1)
	near := func(a, b float64) bool { return math.Abs(a-b) <= slack }
	if !near(cost, response.Objective) || !near(cost, bound) {
		return fmt.Errorf("the objective is %v, the values cost %v, and the duals prove %v", response.Objective, cost, bound)
	}
	if !slices.EqualFunc(reduced, response.ReducedCosts, near) {
		return fmt.Errorf("the reduced costs are %v, not %v", response.ReducedCosts, reduced)
	}
	return nil
}

func lpWarmStart(t *testing.T, lp component.LP) {
	random, p, request := seeded(0), &program{}, component.LPRequest{Reset: true}
	for range 30 {
		p.rows = append(p.rows, interval{1, 2})
		request.AddRows.Append(1, 2, 0)
	}
	for range 90 {
		p.addColumn(random, interval{0, 4}, &request.AddColumns)
	}
	solve := func(request component.LPRequest) component.LPResponse {
		response, err := lp.Solve(t.Context(), request)
		if err != nil {
			t.Fatal(err)
		}
		return response
	}
	cold := solve(request)
	if err := p.certifyOptimum(cold); err != nil {
		t.Fatal(err)
	}
	if again := solve(component.LPRequest{}); again.Pivots != 0 {
		t.Errorf("solving again took %d pivots", again.Pivots)
	}
	request.PivotLimit = 2
	if limited := solve(request); limited.Status != component.Stopped {
		t.Errorf("after two of %d pivots the status is %d", cold.Pivots, limited.Status)
	}
	request.PivotLimit, request.Basis = 0, cold.Basis
	if warm := solve(request); warm.Pivots != 0 || p.certifyOptimum(warm) != nil {
		t.Errorf("from the optimal basis it took %d pivots to reach %v, not %v", warm.Pivots, warm.Objective, cold.Objective)
	}
}
