package tests

import (
	"math"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/backends/cbc"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/routing"
)

// flowModel is the compact MIP of Gavish and Graves for one vehicle type whose depot is the first stop: a binary
// variable for each arc, and beside it flows for the load and the time so far. It has no paths, so no pricing.
func flowModel(t *testing.T, in *routing.Instance) *model.Model {
	var b model.Builder
	v, n, sign := in.Fleet[0], len(in.Stops), 1.0
	if in.CollectsPrizes {
		b.Maximize()
		sign = -1
	}
	leaving, entering, loads, times := make([]model.Linear, n), make([]model.Linear, n), make([]model.Linear, n), make([]model.Linear, n)
	// A flow is what a route has used on arrival, so it grows at the tail by the use of the arc.
	flow := func(balances []model.Linear, x model.Var, i, j int, use, limit float64) {
		if math.IsInf(limit, 1) {
			return
		}
		carried := b.Continuous(0)
		most := model.Sum(carried)
		most.Add(-limit, x)
		b.AtMost("limit", most, 0)
		balances[j].Add(-1, carried)
		grown := &balances[i]
		if i == 0 {
			grown = &model.Linear{}
		}
		grown.Add(1, carried)
		if grown.Add(-use, x); i == 0 {
			b.Equal("start", *grown, 0)
		}
	}
	for i, from := range in.Stops {
		for j, to := range in.Stops {
			if i == j {
				continue
			}
			x := b.Integer(sign * v.DistanceCost * in.Distance(i, j))
			b.Bound(x, 0, 1)
			leaving[i].Add(1, x)
			entering[j].Add(1, x)
			flow(loads, x, i, j, to.Demand, v.Capacity)
			flow(times, x, i, j, from.Service+in.Distance(i, j), v.MaxDuration)
		}
	}
	b.AtMost("vehicles", leaving[0], float64(v.Most))
	visited := make([]model.Var, n)
	for c := 1; c < n; c++ {
		visited[c] = b.Integer(in.Stops[c].Prize)
		b.Bound(visited[c], 0, 1)
		leaving[c].Add(-1, visited[c])
		entering[c].Add(-1, visited[c])
		for _, terms := range []model.Linear{leaving[c], entering[c], loads[c], times[c]} {
			b.Equal("balance", terms, 0)
		}
	}
	for _, g := range in.Groups {
		var weight model.Linear
		for i, c := range g.Stops {
			weight.Add(g.Weights[i], visited[c])
		}
		b.AtLeast("level", weight, g.Level)
	}
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// solveByCbc returns the optimum of a model without graphs.
func solveByCbc(t *testing.T, m *model.Model) float64 {
	request := component.MIPRequest{Integer: m.Variables.Integer, Cutoff: math.Inf(1)}
	for _, row := range m.Rows {
		request.RowLower, request.RowUpper = append(request.RowLower, row.Lower), append(request.RowUpper, row.Upper)
	}
	for j, cost := range m.Variables.Cost {
		request.Columns.Append(m.Variables.Lower[j], m.Variables.Upper[j], cost)
		for i, row := range m.Rows {
			if k := slices.Index(row.Terms.Variables, int32(j)); k >= 0 {
				request.Columns.Put(int32(i), row.Terms.Coefficients[k])
			}
		}
	}
	made, err := cbc.Plugin().New([]byte(`{"cuts": true}`))
	if err != nil {
		t.Fatal(err)
	}
	response, err := made.(component.MIP).Solve(t.Context(), request)
	if err != nil || response.Status != component.Optimal {
		t.Fatalf("the MIP is %v: %v", response.Status, err)
	}
	return objectiveOf(m, response.Objective)
}

func TestCTOPAndVRPSLEqualACompactMIP(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"ctop", "vrpsl"} {
		for seed := range scaled(3) {
			input, read := readGenerated(t, name, 7, seed)
			input.Options, read.Fleet[0].Most = map[string]string{"max_vehicles": "2"}, 2
			optimum := solveByCbc(t, flowModel(t, read))
			result, err := solveLinked(t, input)
			if err := judge(result, err, optimum); err != nil {
				t.Errorf("%s, seed %d: the MIP's optimum is %v, but %v", name, seed, optimum, err)
			}
		}
	}
}
