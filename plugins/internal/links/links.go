// Package links sees a model as an undirected graph whose nodes are sets of vertices and whose edges are variables.
package links

import (
	"errors"
	"iter"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Graph has a node for each chosen set, and one more, Outside, for all other vertices. The variables on the links
// between two nodes add up to the number of times that paths go from one to the other, either way.
type Graph struct {
	Outside int
	links   [][]link
	// ends holds the nodes that a variable links. They are equal if it links none.
	ends [][2]int32
}

type link struct{ to, variable int32 }

// Edge is a link that a point uses.
type Edge struct {
	To   int
	Flow float64
}

// Of makes the graph of the given sets, or says why the model's variables cannot express it.
func Of(m *model.Model, sets []int32) (*Graph, error) {
	g := &Graph{Outside: len(sets), links: make([][]link, len(sets)+1), ends: make([][2]int32, len(m.Variables.Cost))}
	if slices.ContainsFunc(m.Graphs, func(graph model.Graph) bool { return len(graph.ArcSet) > 0 }) {
		return nil, errors.New("the sets hold arcs, not vertices")
	}
	// One is added to a set's number, so that None has an entry.
	nodeOf := slices.Repeat([]int32{int32(g.Outside)}, len(m.Sets)+1)
	for node, set := range sets {
		nodeOf[set+1] = int32(node)
	}
	eachArc := func(visit func(ends [2]int32, variables []int32)) {
		for i := range m.Graphs {
			graph := &m.Graphs[i]
			for a := range int32(graph.Arcs()) {
				tail, head := nodeOf[graph.SetAt(graph.Tail[a])+1], nodeOf[graph.SetAt(graph.Head[a])+1]
				visit([2]int32{min(tail, head), max(tail, head)}, graph.VariablesOf(a))
			}
		}
	}
	if !g.chooseVariables(eachArc) {
		return nil, errors.New("not every arc between two sets has exactly one variable that stands for that pair alone")
	}
	g.index()
	return g, nil
}

// Between makes the graph in which each variable links the given nodes, of which the last possible is Outside.
func Between(outside int, ends [][2]int32) *Graph {
	g := &Graph{Outside: outside, links: make([][]link, outside+1), ends: ends}
	g.index()
	return g
}

func (g *Graph) index() {
	for variable, ends := range g.ends {
		if ends[0] != ends[1] {
			g.links[ends[0]] = append(g.links[ends[0]], link{ends[1], int32(variable)})
			g.links[ends[1]] = append(g.links[ends[1]], link{ends[0], int32(variable)})
		}
	}
}

// chooseVariables gives each arc the first of its variables whose arcs all link the same nodes.
func (g *Graph) chooseVariables(eachArc func(func([2]int32, []int32))) bool {
	seen, mixed, chosen := make([]bool, len(g.ends)), make([]bool, len(g.ends)), make([]bool, len(g.ends))
	eachArc(func(ends [2]int32, variables []int32) {
		for _, j := range variables {
			mixed[j] = mixed[j] || (seen[j] && g.ends[j] != ends)
			seen[j], g.ends[j] = true, ends
		}
	})
	eachArc(func(_ [2]int32, variables []int32) {
		if i := slices.IndexFunc(variables, func(j int32) bool { return !mixed[j] }); i >= 0 {
			chosen[variables[i]] = true
		}
	})
	exact := true
	eachArc(func(ends [2]int32, variables []int32) {
		count := 0
		for _, j := range variables {
			if chosen[j] {
				count++
			}
		}
		exact = exact && (count == 1 || ends[0] == ends[1])
	})
	for j := range g.ends {
		if !chosen[j] {
			g.ends[j] = [2]int32{}
		}
	}
	return exact
}

// Support lists for each node, Outside included, the edges that a point uses.
func (g *Graph) Support(point *component.Point) [][]Edge {
	support := make([][]Edge, len(g.links))
	for i, variable := range point.Values.Variables {
		if ends := g.ends[variable]; ends[0] != ends[1] {
			Connect(support, int(ends[0]), int(ends[1]), point.Values.Coefficients[i])
		}
	}
	return support
}

// Connect adds flow to the edge between two nodes.
func Connect(edges [][]Edge, a, b int, flow float64) {
	for _, pair := range [2][2]int{{a, b}, {b, a}} {
		from, to := pair[0], pair[1]
		if i := slices.IndexFunc(edges[from], func(e Edge) bool { return e.To == to }); i >= 0 {
			edges[from][i].Flow += flow
		} else {
			edges[from] = append(edges[from], Edge{To: to, Flow: flow})
		}
	}
}

// AddLinks adds to a sum the links from the nodes to those for which reaches is true.
func (g *Graph) AddLinks(sum *model.Linear, coefficient float64, nodes []int, reaches func(from, to int) bool) {
	for _, node := range nodes {
		for _, l := range g.links[node] {
			if reaches(node, int(l.to)) {
				sum.Add(coefficient, model.Var(l.variable))
			}
		}
	}
}

// Members marks the given nodes.
func (g *Graph) Members(nodes []int) []bool {
	member := make([]bool, len(g.links))
	for _, node := range nodes {
		member[node] = true
	}
	return member
}

// Entries returns how often paths enter a group of nodes: half of the flow across its border.
func (g *Graph) Entries(nodes []int) (sum model.Linear) {
	member := g.Members(nodes)
	g.AddLinks(&sum, 0.5, nodes, func(_, to int) bool { return !member[to] })
	return sum
}

// Inside returns how often paths go from one of the nodes to another.
func (g *Graph) Inside(nodes []int) (sum model.Linear) {
	member := g.Members(nodes)
	g.AddLinks(&sum, 1, nodes, func(from, to int) bool { return member[to] && from < to })
	return sum
}

// Links yields the other end and the variable of each of a node's links.
func (g *Graph) Links(node int) iter.Seq2[int, int32] {
	return func(yield func(int, int32) bool) {
		for _, l := range g.links[node] {
			if !yield(int(l.to), l.variable) {
				return
			}
		}
	}
}
