package testkit

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// RandomRequests makes a model like [RandomModel]'s in which all sets but the last are pickups. Vertex 1+s is in set
// s, and the deliveries follow. In half of the models, some arcs break the triangle inequality or are missing.
func RandomRequests(random *rand.Rand, sets int) *model.Model {
	var b model.Builder
	vertices, rough := 2*sets, random.IntN(2) == 0
	seldom := func() bool { return rough && random.IntN(25) == 0 }
	g := b.Graph("requests", vertices, 0, 0).Paths(0, 1+random.IntN(sets))
	time, load := g.MainResource("time", 70), g.Resource("load", 0, 5)
	x, y, change := make([]float64, vertices), make([]float64, vertices), make([]float64, vertices)
	for v := 1; v < vertices; v++ {
		x[v], y[v] = float64(random.IntN(13)-6), float64(random.IntN(13)-6)
		opens := float64(random.IntN(25))
		if v > sets {
			g.Request(v-sets, v)
			opens, change[v-sets] = opens+15, float64(random.IntN(4))
			change[v] = -change[v-sets]
		}
		time.Window(v, opens, opens+float64(10+random.IntN(25)))
	}
	if rough && random.IntN(3) == 0 {
		change[sets] = 1
	}
	visits := make([]model.Linear, vertices)
	for pair := range vertices * vertices {
		i, j := pair/vertices, pair%vertices
		distance := math.Abs(x[i]-x[j]) + math.Abs(y[i]-y[j])
		for copies := 1; i != j && copies > 0 && !seldom(); copies-- {
			cost, duration := distance/4, 1+distance/2
			if seldom() {
				cost, duration, copies = float64(random.IntN(9)), float64(1+random.IntN(20)), 1+random.IntN(2)
			}
			arc := b.Integer(cost)
			g.Arc(i, j, arc).Uses(time, duration).Uses(load, change[j])
			visits[j].Add(1, arc)
		}
	}
	for v := 1; v <= sets; v++ {
		b.Equal("visit", visits[v], 1)
		b.PackingSet(g.Vertex(v))
	}
	b.AllowEnumeration()
	m, err := b.Build()
	if err != nil {
		panic(err)
	}
	return m
}

// serves tells whether a walk makes each delivery after its pickup, and leaves none open if it has ended.
func serves(g *model.Graph, arcs []int32, ended bool) bool {
	return !slices.ContainsFunc(g.Requests, func(request model.Request) bool {
		open := 0
		for _, arc := range arcs {
			switch g.Head[arc] {
			case request.Pickup:
				open++
			case request.Delivery:
				open--
			}
			if open < 0 || open > 1 {
				return true
			}
		}
		return ended && open > 0
	})
}
