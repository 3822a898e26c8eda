// Package tour is the annex by which a problem tells components that its model asks for one cycle through all nodes.
package tour

import (
	"errors"
	"math"

	"github.com/cutprice/cutprice/framework/model"
)

const (
	// Annex is the name under which a model holds a [Graph].
	Annex = "tour"
	// Subtours names the separator that makes the model's lazy rows.
	Subtours = "subtour"
)

// Graph is a complete graph without loops. The model's first variables count the uses of its edges, in the order of
// [Graph.Edge], unless there is a Sketch.
type Graph struct {
	Nodes    int
	Directed bool
	// Fixed edges are part of every tour.
	Fixed [][2]int
	// Near lists for each node a few that are likely to follow it.
	Near [][]int32
	// Successors is empty, or a cheap cover by cycles of a directed graph.
	Successors []int
	Sketch     *Sketch
	Colours    *Colours `json:",omitempty"`
}

// Of returns a model's graph, or why it has none.
func Of(m *model.Model) (g *Graph, unfit string, err error) {
	g = &Graph{}
	if found, err := m.ReadAnnex(Annex, g); err != nil || !found {
		return nil, "the model is not that of a tour", err
	}
	if !g.fits(len(m.Variables.Cost)) {
		return nil, "", errors.New("the annex of the tour does not fit the model's variables")
	}
	if len(g.Near) == 0 {
		g.Near = make([][]int32, g.Nodes)
	}
	return g, "", nil
}

// Edges returns the number of edges, or of arcs if the graph is directed.
func (g *Graph) Edges() int {
	if g.Directed {
		return g.Nodes * (g.Nodes - 1)
	}
	return g.Nodes * (g.Nodes - 1) / 2
}

// Edge returns the number of the edge between two different nodes. Arcs are ordered by tail and then head, and edges
// by their higher and then their lower node.
func (g *Graph) Edge(from, to int) int32 {
	if !g.Directed {
		high := max(from, to)
		return int32(high*(high-1)/2 + min(from, to))
	}
	if to > from {
		to--
	}
	return int32(from*(g.Nodes-1) + to)
}

// Ends is the reverse of Edge.
func (g *Graph) Ends(edge int32) (from, to int) {
	if !g.Directed {
		from = int(1+math.Sqrt(1+8*float64(edge))) / 2
		return from, int(edge) - from*(from-1)/2
	}
	from, to = int(edge)/(g.Nodes-1), int(edge)%(g.Nodes-1)
	if to >= from {
		to++
	}
	return from, to
}

// Solution expresses a tour, which lists each node once, in the model's variables.
func (g *Graph) Solution(order []int, length float64) *model.Solution {
	var values model.Linear
	switch n := g.Nodes; {
	case g.Sketch != nil:
		for place, node := range order {
			values.Add(float64(place+1), model.Var(node))
		}
		values.Add(length, model.Var(n))
	case g.Colours != nil:
		return &model.Solution{Paths: g.stretchPaths(order)}
	case n == 2 && !g.Directed:
		values.Add(2, 0)
	case n > 1:
		for place, node := range order {
			values.Add(1, model.Var(g.Edge(node, order[(place+1)%n])))
		}
	}
	return &model.Solution{Unmapped: values}
}

var errNoTour = errors.New("the solution is not one tour through all nodes")

// Order is the reverse of Solution.
func (g *Graph) Order(solution *model.Solution) ([]int, error) {
	if g.Sketch != nil {
		return g.orderByPlaces(solution.Unmapped)
	}
	if g.Colours != nil {
		solution = &model.Solution{Unmapped: edgesOf(solution.Paths)}
	}
	next := make([][]int, g.Nodes)
	for i, edge := range solution.Unmapped.Variables {
		if solution.Unmapped.Coefficients[i] > 0.5 && int(edge) < g.Edges() {
			from, to := g.Ends(edge)
			if next[from] = append(next[from], to); !g.Directed {
				next[to] = append(next[to], from)
			}
		}
	}
	order := follow(nil, 0, next, make([]bool, g.Nodes))
	if len(order) < g.Nodes {
		return nil, errNoTour
	}
	return order, nil
}
