package main

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// annex is what the separator needs to know. Drive[i][j] is the variable of going from site i to customer j.
type annex struct {
	Capacity int
	Demand   []int
	Skip     []model.Var
	Drive    [][]model.Var
}

// Model has a vertex for each site, and a sink that a route reaches for free.
func (p *problem) Model(context.Context, component.ModelRequest) (_ *model.Model, err error) {
	var b model.Builder
	n := len(p.sites)
	g := b.Graph("van", n+1, 0, n).Paths(0, n)
	load, visits := g.MainResource("load", float64(p.capacity)), make([]model.Linear, n)
	a := annex{Capacity: p.capacity, Demand: make([]int, n), Skip: make([]model.Var, n), Drive: make([][]model.Var, n)}
	for i := range n {
		a.Drive[i] = make([]model.Var, n)
		for j := 1; j < n; j++ {
			if j != i {
				a.Drive[i][j] = b.Integer(p.cost(i, j))
				g.Arc(i, j, a.Drive[i][j]).Uses(load, float64(p.sites[j].demand))
				visits[j].Add(1, a.Drive[i][j])
			}
		}
	}
	for j := 1; j < n; j++ {
		a.Demand[j], a.Skip[j] = p.sites[j].demand, b.Integer(float64(p.sites[j].penalty))
		visits[j].Add(1, a.Skip[j])
		b.Equal("served or left out", visits[j], 1)
		b.PackingSet(g.Vertex(j))
		g.Arc(j, n)
	}
	b.SetDistance(func(s, t model.SetID) float64 { return p.cost(int(s)+1, int(t)+1) })
	b.AllowEnumeration()
	b.Annex("openroutes", a)
	p.model, err = b.Build()
	return p.model, err
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	routes := make([][]int, len(solution.Paths))
	for r, path := range solution.Paths {
		for _, arc := range path.Arcs[:len(path.Arcs)-1] {
			routes[r] = append(routes[r], int(p.model.Graphs[0].Head[arc]))
		}
	}
	return p.answer(plan{routes})
}
