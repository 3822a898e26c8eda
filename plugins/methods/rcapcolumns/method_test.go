package rcapcolumns

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/testkit"
)

// run returns the method's best cost and bound. It fails the test on a bound above the optimum.
func run(t *testing.T, m *model.Model, optimum float64) (best, bound float64) {
	method := &method{settings: settings{MinNodes: 1, Dives: 2}}
	if _, err := method.Load(t.Context(), component.Setup{Model: m}); err != nil {
		t.Fatal(err)
	}
	best, bound = math.Inf(1), math.Inf(-1)
	for {
		response, err := method.Step(t.Context(), component.StepRequest{Work: 50, Cutoff: best})
		if err == nil && response.Solution != nil {
			best, err = m.Cost(*response.Solution)
		}
		if response.Bound != nil {
			bound = *response.Bound
		}
		if err != nil || bound > optimum {
			t.Fatalf("the optimum is %v, but the bound %v; error %v", optimum, bound, err)
		}
		if response.Done {
			return best, bound
		}
	}
}

func TestBoundsHoldOnAwkwardGraphs(t *testing.T) {
	bounded := 0
	for seed := range 150 {
		m := testkit.RandomRCAP(testkit.Seeded(seed), 2+seed%6)
		if _, bound := run(t, m, testkit.RCAPOptimum(m)); !math.IsInf(bound, -1) {
			bounded++
		}
	}
	if bounded < 25 {
		t.Errorf("only %d graphs got a bound", bounded)
	}
}

func TestTimetablesAreSolvedAndBoundedBeyondTheAssignment(t *testing.T) {
	feasible, solved, open, closed := 0, 0, 0.0, 0.0
	for seed := range 30 {
		m := testkit.RandomTimetable(testkit.Seeded(seed), 8)
		optimum := testkit.RCAPOptimum(m)
		best, bound := run(t, m, optimum)
		if math.IsInf(optimum, 1) {
			continue
		}
		relaxed, err := assignment.Solve(t.Context(), 8, m.RCAP.Tail, m.RCAP.Head, m.Variables.Cost)
		if feasible++; err == nil && best == optimum {
			solved++
		}
		open, closed = open+optimum-relaxed.Bound, closed+bound-relaxed.Bound
	}
	if feasible < 15 || solved < feasible*9/10 || closed < 0.8*open {
		t.Errorf("%d of %d were solved, and %v of the assignment's gap of %v closed", solved, feasible, closed, open)
	}
}
