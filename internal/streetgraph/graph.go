// Package streetgraph reads a graph that is a street network itself, and finds cheapest walks in it.
//
// Such a graph has the vertices of the streets and one more, the garage, which is its source and sink. Arcs come in
// pairs that are each other's reverse. The first pair links the garage to the depot. A pair in a set serves a street,
// and any other pair deadheads along one. A route serves at least one street.
package streetgraph

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streets"
)

// The arcs with which every route begins and ends.
const (
	Leave int32 = iota
	Return
)

// Reverse returns the other arc of a pair.
func Reverse(arc int32) int32 { return arc ^ 1 }

// AppendReversed appends a walk from its end to its start.
func AppendReversed(arcs, walk []int32) []int32 {
	for _, arc := range slices.Backward(walk) {
		arcs = append(arcs, Reverse(arc))
	}
	return arcs
}

// Graph is a model's street network. Its sets are called tasks.
type Graph struct {
	*model.Graph
	Depot    int32
	Capacity float64
	// Deadheads lists the deadheading arcs that leave each vertex.
	Deadheads [][]int32
	// Services holds the two arcs of each task.
	Services [][]int32
	Demands  []float64
}

const otherGraph = "the model has no graph that is a street network; arc routing offers one as the form streets"

// Read returns the model's street network, or the reason why it has none.
func Read(m *model.Model) (_ *Graph, unfit string) {
	annexed := slices.ContainsFunc(m.Annexes, func(a model.Annex) bool { return a.Name == streets.Name })
	if !annexed || len(m.Graphs) != 1 || !isPaired(&m.Graphs[0]) {
		return nil, otherGraph
	}
	graph := &m.Graphs[0]
	load := graph.FirstMain()
	g := &Graph{
		Graph: graph, Depot: graph.Head[Leave], Capacity: load.Upper[graph.Sink], Deadheads: make([][]int32, graph.Vertices),
		Services: make([][]int32, len(m.Sets)), Demands: make([]float64, len(m.Sets)),
	}
	for arc := Return + 1; int(arc) < graph.Arcs(); arc++ {
		if task := graph.SetEntered(arc); task != model.None {
			g.Services[task], g.Demands[task] = append(g.Services[task], arc), load.Use[arc]
		} else {
			g.Deadheads[graph.Tail[arc]] = append(g.Deadheads[graph.Tail[arc]], arc)
		}
	}
	if slices.ContainsFunc(g.Services, func(arcs []int32) bool { return len(arcs) != 2 }) {
		return nil, otherGraph
	}
	return g, ""
}

func isPaired(g *model.Graph) bool {
	load := g.FirstMain()
	if load == nil || len(g.VertexSet) > 0 || g.Source != g.Sink || g.Arcs() == 0 || g.Arcs()%2 != 0 ||
		len(load.ArcUpper) > 0 || slices.Max(load.Lower) > 0 || slices.Min(load.Upper) != slices.Max(load.Upper) {
		return false
	}
	for arc := range int32(g.Arcs()) {
		back, set := Reverse(arc), g.SetEntered(arc)
		if g.Tail[arc] != g.Head[back] || (g.Tail[arc] == g.Source) != (arc == Leave) || set != g.SetEntered(back) ||
			load.Use[arc] != load.Use[back] || (set == model.None && load.Use[arc] != 0) ||
			(arc > Return && !slices.Equal(g.VariablesOf(arc), g.VariablesOf(back))) {
			return false
		}
	}
	return true
}
