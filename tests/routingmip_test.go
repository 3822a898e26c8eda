package tests

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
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

func TestCTOPAndVRPSLEqualACompactMIP(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"ctop", "vrpsl"} {
		for seed := range scaled(4) {
			input, read := readGenerated(t, name, 9+seed%3, seed)
			compact, err := solveModel(t, flowModel(t, read), pipeline.Job{Choice: pipeline.Choice{Sets: []string{engineAlone}}})
			if err != nil || compact.Status != pipeline.Optimal {
				t.Fatalf("%s, seed %d: the MIP is %s: %v", name, seed, compact.Status, err)
			}
			result, err := solveLinked(t, input)
			if err := judge(result, err, *compact.Objective); err != nil {
				t.Errorf("%s, seed %d: the MIP's optimum is %v, but %v", name, seed, *compact.Objective, err)
			}
		}
	}
}
