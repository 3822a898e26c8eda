package tests

import (
	"context"
	"testing"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func TestAwkwardRCAPsAreSolved(t *testing.T) {
	for _, c := range []struct {
		name, content, methods string
		optimum                float64
	}{
		{"empty.json", `{"problem": "rcap", "bound": 0, "nodes": [], "arcs": []}`, "{plugin: rcap-repair, alongside: true}, rcap-sat", 0},
		{"huge-after.json", `{"problem": "rcap", "bound": 1.0001, "nodes": [1, 2], "arcs": [
			{"from": 1, "to": 2, "cost": 0, "before": 0.55}, {"from": 2, "to": 1, "cost": 0, "before": 0.5, "replenish": true},
			{"from": 1, "to": 1, "cost": 5, "before": 0.55, "replenish": true}, {"from": 2, "to": 2, "cost": 5, "before": 0.5, "replenish": true},
			{"from": 1, "to": 2, "cost": 0, "after": 1e12, "replenish": true}]}`, "branch-cut-and-price", 10},
		{"tiny-uses.json", `{"problem": "rcap", "bound": 1.5e-305, "nodes": [1, 2], "arcs": [
			{"from": 1, "to": 2, "cost": 0, "before": 1e-305}, {"from": 2, "to": 1, "cost": 0, "before": 1e-305, "replenish": true},
			{"from": 1, "to": 1, "cost": 1e9, "before": 1e-305, "replenish": true},
			{"from": 2, "to": 2, "cost": 1e9, "before": 1e-305, "replenish": true}]}`, "rcap-repair, rcap-branch-and-bound", 2e9},
		{"fractional-capacity.vrp", "TYPE: CVRP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 10.66666666667\nNODE_COORD_SECTION\n" +
			"1 0 0\n2 100 0\n3 100 1\n4 100 2\nDEMAND_SECTION\n1 0\n2 5\n3 6\n4 0\nDEPOT_SECTION\n1\n-1\n", "rcap-branch-and-bound", 401},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		result, err := newSolver(t).Solve(ctx, pipeline.Job{
			Input:  pipeline.Input{File: component.File{Name: c.name, Content: []byte(c.content)}},
			Choice: pipeline.Choice{Sets: []string{"placement=linked", "pipeline=[" + c.methods + "]"}},
		})
		cancel()
		if err := judge(result, err, c.optimum); err != nil {
			t.Errorf("%s: the optimum is %v, but %v", c.name, c.optimum, err)
		}
	}
}
