package followerroutes

import (
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streetgraph"
	"github.com/cutprice/cutprice/internal/streets"
	"github.com/cutprice/cutprice/internal/testkit"
)

// ring has the depot 0 and the vertices 1 and 2. Task i joins i to the next vertex, and every arc costs one.
func ring(t *testing.T, capacity float64) *model.Model {
	var b model.Builder
	g := b.Graph("routes", 4, 3, 3).Paths(1, 3)
	load, deadheads := g.MainResource("load", capacity), g.Resource("deadheads", 0, 100)
	g.Arc(3, 0)
	g.Arc(0, 3)
	for v := range 3 {
		x := b.Integer(1)
		b.PackingSet(g.Arc(v, (v+1)%3, x).Uses(load, 1), g.Arc((v+1)%3, v, x).Uses(load, 1))
	}
	for v := range 3 {
		y := b.Integer(1)
		g.Arc(v, (v+1)%3, y).Uses(deadheads, 1)
		g.Arc((v+1)%3, v, y).Uses(deadheads, 1)
	}
	b.Annex(streets.Name, streets.Network{})
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestRoutesComeFromPathsThatRepeatTasks(t *testing.T) {
	const leave, home = streetgraph.Leave, streetgraph.Return
	// These serve the tasks 0, 1, 0 and 2, 1, 2. At a half each, 1 follows 0 once and 2 once.
	point := component.Point{Weights: []float64{0.5, 0.5}, Paths: []model.Path{
		{Arcs: []int32{leave, 2, 4, 11, 3, home}}, {Arcs: []int32{leave, 7, 5, 10, 6, home}},
	}}
	for _, want := range []struct {
		capacity, cost float64
		routes         int
	}{{3, 3, 1}, {2, 5, 2}} {
		m, h := ring(t, want.capacity), &heuristic{}
		if traits, err := h.Load(t.Context(), component.Setup{Model: m}); err != nil || traits.Unfit != "" {
			t.Fatal(traits, err)
		}
		advice, err := h.Advise(t.Context(), component.AdviseRequest{First: true, Point: point})
		cost, tasks := 0.0, []int32{}
		for _, path := range advice.Paths {
			cost, tasks = cost+testkit.Sum(m, path, m.Variables.Cost), append(tasks, m.Graphs[0].SetsOn(path)...)
		}
		if slices.Sort(tasks); err != nil || cost != want.cost || len(advice.Paths) != want.routes || !slices.Equal(tasks, []int32{0, 1, 2}) {
			t.Errorf("want %+v, got %v at %v, %v", want, advice.Paths, cost, err)
		}
	}
}
