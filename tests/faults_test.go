package tests

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// fault is a way to break a contract, with what `plugin check` and a solve must say of it. Where a solve cannot tell,
// or a test of its own looks at it, that is empty.
type fault struct {
	kind         component.Kind
	name         string
	spoil        any
	check, solve string
}

func each[T any](items []T, change func(*T)) {
	for i := range items {
		change(&items[i])
	}
}

func negate(value *float64)   { *value = -*value }
func toNaN(value *float64)    { *value = math.NaN() }
func increase(value *float64) { *value++ }

func spin(duration time.Duration) func() {
	return func() {
		for start := time.Now(); time.Since(start) < duration; {
			continue
		}
	}
}

func allFaults() []fault {
	faults := slices.Concat(backendFaults(), searchFaults(), []fault{
		{component.KindMIP, "spins", spin(time.Hour), "", ""},
		{component.KindMIP, "is slow", spin(2 * time.Second), "", ""},
		{component.KindLP, "chatters", func() { fmt.Println("iteration log") }, "", ""},
	})
	for _, kind := range slices.Sorted(maps.Keys(victims)) {
		faults = append(faults,
			fault{kind, "panics", func() { panic("out of cheese") }, "panic: out of cheese", "panic: out of cheese"},
			fault{kind, "sleeps", func() { time.Sleep(time.Hour) }, "", ""})
	}
	return faults
}

func backendFaults() []fault {
	type (
		lp  = component.LPResponse
		mip = component.MIPResponse
		sat = component.SATResponse
	)
	return []fault{
		{component.KindLP, "flips its duals", func(r *lp) { each(r.Duals, negate) }, "have the wrong sign", "gave a wrong answer"},
		{component.KindLP, "misses its rows", func(r *lp) { each(r.Values, increase) }, "do not satisfy the program", "outside ["},
		{component.KindLP, "gives NaN", func(r *lp) { each(r.Values, toNaN) }, "NaN", "of the values is NaN"},
		{component.KindLP, "drops its duals", func(r *lp) { r.Duals = nil }, "an entry for each row", "there are 0 duals"},
		{component.KindLP, "always says infeasible", func(r *lp) { *r = lp{Status: component.Infeasible} }, "the status is infeasible", ""},
		{component.KindMIP, "misses its rows", func(r *mip) { each(r.Values, increase) }, "do not satisfy the program", "outside ["},
		{component.KindMIP, "gives NaN", func(r *mip) { each(r.Values, toNaN) }, "NaN", "of the values is NaN"},
		{component.KindMIP, "withholds its optimum", func(r *mip) { r.Values = nil }, "0 values", "there are 0 values"},
		{component.KindMIP, "always says infeasible", func(r *mip) { *r = mip{Status: component.Infeasible} }, "but the answer is infeasible", ""},
		{component.KindSAT, "makes nothing true", func(r *sat) { r.True = nil }, "does not satisfy", "does not satisfy clause"},
		{component.KindSAT, "always says infeasible", func(r *sat) { *r = sat{Status: component.Infeasible} }, "but the answer is infeasible", ""},
	}
}

func searchFaults() []fault {
	type (
		price = component.PriceResponse
		cuts  = component.SeparateResponse
		step  = component.StepResponse
	)
	shorten := func(path *model.Path) { path.Arcs = path.Arcs[1:] }
	candidates := func(change func(*component.Candidate)) any {
		return func(r *component.ProposeResponse) { each(r.Candidates, change) }
	}
	row := func(variable model.Var, lower float64) any {
		return func(r *cuts) { r.Rows = []model.Row{{Terms: model.Sum(variable), Lower: lower, Upper: math.Inf(1)}} }
	}
	return []fault{
		{component.KindPricer, "finds nothing", func(r *price) { r.Paths, r.ReducedCosts = nil, nil; clear(r.Bounds) }, "misses a path", "misses a path"},
		{component.KindPricer, "breaks its paths", func(r *price) { each(r.Paths, shorten) }, "is infeasible", "is infeasible"},
		{component.KindPricer, "invents a graph", func(r *price) { each(r.Paths, func(p *model.Path) { p.Graph = 99 }) }, "graph 99", "graph 99"},
		{component.KindPricer, "gives NaN", func(r *price) { each(r.ReducedCosts, toNaN) }, "is NaN", "is NaN"},
		{component.KindPricer, "lists too little", func(r *component.ReduceResponse) { r.Paths = component.PathList{} }, "its list lacks", ""},
		{component.KindSeparator, "cuts too deep", row(0, 3), "removes a solution", "removes a solution"},
		{component.KindSeparator, "cuts a little too deep", func(r *cuts) { each(r.Rows, func(c *model.Row) { c.Upper-- }) }, "removes a solution", ""},
		{component.KindSeparator, "cuts nothing", row(0, -1), "does not cut off the point", ""},
		{component.KindSeparator, "invents a variable", row(1e6, 1), "variable 1000000 does not exist", "variable 1000000 does not exist"},
		{component.KindSeparator, "gives NaN", row(0, math.NaN()), "NaN", "NaN"},
		{component.KindSeparator, "asks for a broken program", func(r *cuts) { r.Program = &component.MIPRequest{Integer: []bool{true}} }, "its program", "its program"},
		{component.KindBrancher, "leaves a hole", candidates(func(c *component.Candidate) { c.Up.Row.Lower++; c.Down.Row.Upper-- }), "loses a solution", "loses a solution"},
		{component.KindBrancher, "keeps the point", candidates(func(c *component.Candidate) { c.Up.Row.Lower-- }), "keeps the point", "does not cut off the point"},
		{component.KindBrancher, "gives NaN", candidates(func(c *component.Candidate) { toNaN(&c.Up.Row.Lower) }), "NaN", "NaN"},
		{component.KindHeuristic, "breaks its paths", func(a *component.Advice) { each(a.Paths, shorten) }, "is infeasible", "is infeasible"},
		{component.KindHeuristic, "keeps too much", func(a *component.Advice) { a.Keep = 99 }, "keep 99", "none that can be followed"},
		{component.KindMethod, "overstates its bound", func(r *step) { r.Bound = new(1e9) }, "is above the cost", "is above the cost"},
		{component.KindMethod, "bounds first and solves later", func(r *step) { *r = step{Bound: new(smallOptimum + 1.0), Done: true} }, "is above the cost", "had ruled out"},
		{component.KindMethod, "gives NaN", func(r *step) { r.Bound = new(math.NaN()) }, "NaN", "NaN"},
		{component.KindMethod, "serves nobody", func(r *step) { r.Solution = &model.Solution{} }, "solution is infeasible", "solution is infeasible"},
		{component.KindProblem, "overstates its bound", func(in *component.Instance) { in.Bound = new(1e9) }, "rules out a solution", ""},
		{component.KindProblem, "overstates its bound a little", func(in *component.Instance) { in.Bound = new(smallOptimum + 1.0) }, "rules out a solution", "had ruled out"},
		{component.KindProblem, "miscounts", func(a *component.Answer) { a.Objective++ }, "but its model at", "but its model at"},
		{component.KindProblem, "gives NaN", func(a *component.Answer) { toNaN(&a.Objective) }, "NaN", "NaN"},
		{component.KindProblem, "writes no JSON", func(a *component.Answer) { a.JSON = []byte("{") }, "not JSON", "not JSON"},
		{component.KindProblem, "invents a vertex", func(m *model.Model) { m.Graphs[0].Head[0] = 1e6 }, "vertex 1000000", "vertex 1000000"},
	}
}
