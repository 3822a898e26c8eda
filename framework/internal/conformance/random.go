package conformance

import (
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func randomModel(seed int, rcap bool) (*model.Model, error) {
	switch random := seeded(seed); {
	case rcap:
		return testkit.RandomRCAP(random, 3+seed%5), nil
	case seed%4 == 0:
		return randomRouting(random, 5+seed%3)
	default:
		return testkit.RandomModel(random, testkit.RandomShape(random, 4+seed%3)), nil
	}
}

// randomRouting is a symmetric routing model with tight vehicles. It has what other random models lack: a capacity
// for cuts, and an expression for branching.
func randomRouting(random *rand.Rand, customers int) (*model.Model, error) {
	const capacity = 20
	var b model.Builder
	g := b.Graph("vehicle", customers+1, 0, 0).Paths(0, customers)
	load, demands, bySet := g.MainResource("load", capacity), []float64{0}, map[model.SetID]float64{}
	for i := 1; i <= customers; i++ {
		demands = append(demands, float64(5+random.IntN(6)))
		bySet[b.PackingSet(g.Vertex(i))] = demands[i]
	}
	ends := make([]model.Linear, customers+1)
	for i := range ends {
		for j := range i {
			x, use := b.Integer(float64(1+random.IntN(30)+20*(1-min(j, 1)))), (demands[i]+demands[j])/2
			g.Arc(i, j, x).Uses(load, use)
			g.Arc(j, i, x).Uses(load, use)
			ends[i].Add(0.5, x)
			ends[j].Add(0.5, x)
		}
	}
	b.BranchOn("routes", ends[0], 0)
	for _, visits := range ends[1:] {
		b.Equal("visit", visits, 1)
	}
	b.Capacity(capacity, bySet)
	b.AllowEnumeration()
	return b.Build()
}
