package model_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
)

// Two items of sizes 4 and 7 go into bins of size 10. A bin is a path that takes or skips each item.
func Example() {
	var b model.Builder
	graph := b.Graph("bin", 4, 0, 3).Paths(0, 2)
	load := graph.MainResource("load", 10)
	graph.Arc(0, 1, b.Integer(1))
	for i, size := range []float64{4, 7} {
		packed := b.Integer(0)
		b.PackingSet(graph.Arc(i+1, i+2, packed).Uses(load, size))
		graph.Arc(i+1, i+2)
		b.Equal("packed", model.Sum(packed), 1)
	}
	m, _ := b.Build()
	fmt.Println(m.Cost(model.Solution{Paths: []model.Path{{Arcs: []int32{0, 1, 4}}, {Arcs: []int32{0, 2, 3}}}}))
	fmt.Println(m.Cost(model.Solution{Paths: []model.Path{{Arcs: []int32{0, 1, 3}}}}))
	fmt.Println(m.Cost(model.Solution{Paths: []model.Path{{Arcs: []int32{0, 1, 4}}}}))
	// Output:
	// 2 <nil>
	// 0 path 0: resource "load" is 11 after arc 3, outside [0, 10]
	// 0 row "packed" is 0, outside [1, 1]
}

func TestValidationNamesTheFault(t *testing.T) {
	type builder = *model.Builder
	type graph = *model.GraphBuilder
	for want, spoil := range map[string]func(builder, graph){
		"head vertex 9 does not exist":     func(_ builder, g graph) { g.Arc(0, 9) },
		"mapped variable 5 does not exist": func(_ builder, g graph) { g.Arc(0, 1, 5) },
		"variable 0: the cost is NaN":      func(b builder, _ graph) { b.Integer(math.NaN()) },
		`row 0 ("r"): no value lies`:       func(b builder, _ graph) { b.Between("r", model.Linear{}, 2, 1) },
		"between 3 and 2":                  func(_ builder, g graph) { g.Paths(3, 2) },
		"a main resource cannot fall":      func(_ builder, g graph) { g.Arc(0, 1).Uses(g.MainResource("r", 5), -1) },
		"must be disposable":               func(_ builder, g graph) { g.MainResource("r", 5).NonDisposable() },
		"of vertex 1 is empty":             func(_ builder, g graph) { g.MainResource("r", 5).Window(1, 3, 2) },
		"belongs to another graph":         func(b builder, g graph) { g.Arc(0, 1).Uses(b.Graph("h", 2, 0, 1).MainResource("r", 1), 1) },
		"cannot be in a set":               func(b builder, g graph) { b.PackingSet(g.Vertex(0)) },
		"sets must be disjoint":            func(b builder, g graph) { b.PackingSet(g.Vertex(1)); b.PackingSet(g.Vertex(1)) },
		"choose one kind":                  func(b builder, g graph) { b.PackingSet(g.Vertex(1)); b.PackingSet(g.Arc(0, 2)) },
		"paths need not end":               func(_ builder, g graph) { g.Arc(1, 2); g.Arc(2, 1) },
		"is not a packing set":             func(b builder, g graph) { b.Capacity(1, map[model.SetID]float64{b.ElementaritySet(g.Vertex(1)): 1}) },
		"3 main resources": func(_ builder, g graph) {
			for range 3 {
				g.MainResource("r", 1)
			}
		},
	} {
		var b model.Builder
		spoil(&b, b.Graph("g", 4, 0, 3))
		if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("expected %q, but got %v", want, err)
		}
	}
}

func TestARank1CutForgetsOutsideItsMemory(t *testing.T) {
	var b model.Builder
	g := b.Graph("line", 5, 0, 4)
	for v := range 4 {
		g.Arc(v, v+1)
	}
	b.PackingSet(g.Vertex(1))
	b.PackingSet(g.Vertex(3))
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		kind   model.MemoryKind
		memory []int32
		want   int
	}{
		{model.FullMemory, nil, 1},
		{model.VertexMemory, nil, 0}, {model.VertexMemory, []int32{2}, 1},
		{model.ArcMemory, []int32{1}, 0}, {model.ArcMemory, []int32{1, 2}, 1},
	} {
		cut := model.Rank1Cut{Sets: []int32{0, 1}, Numerators: []int32{1, 1}, Denominator: 2, Kind: c.kind, Memory: []model.Indices{{Items: c.memory}}}
		if got := cut.Coefficient(m, model.Path{Arcs: []int32{0, 1, 2, 3}}); got != c.want {
			t.Errorf("%+v: the coefficient is %d", c, got)
		}
	}
}
