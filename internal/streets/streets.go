// Package streets is the annex by which an arc routing problem shows its street network to its components.
package streets

import "slices"

// Name is the annex's name in a model.
const Name = "streets"

// Network is an undirected street network, and what a model's variables mean in it. Vertices count from zero.
type Network struct {
	Vertices int
	Depot    int32
	Capacity float64
	Edges    []Edge
	// Deadheads lists the variables that count moves without service. Every such move of a solution is counted by
	// exactly one of them.
	Deadheads []Deadhead
}

// Edge is a street.
type Edge struct {
	From, To     int32
	Cost, Demand float64
	Required     bool
	// Set is the packing set of a required edge in a model with graphs.
	Set int32
}

// Deadhead says that each unit of a variable stands for Times moves between two vertices, in either direction: along
// one street in a model on the network, and along a shortest path in a model on the task graph.
type Deadhead struct {
	Variable, From, To, Times int32
}

// Fits tells whether the network names only vertices that it has, and variables of a model with that many.
func (n *Network) Fits(variables int) bool {
	absent := func(vertex int32) bool { return vertex < 0 || int(vertex) >= n.Vertices }
	return !absent(n.Depot) &&
		!slices.ContainsFunc(n.Edges, func(e Edge) bool { return absent(e.From) || absent(e.To) }) &&
		!slices.ContainsFunc(n.Deadheads, func(d Deadhead) bool {
			return absent(d.From) || absent(d.To) || d.Variable < 0 || int(d.Variable) >= variables
		})
}
