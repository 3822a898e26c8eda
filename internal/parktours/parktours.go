// Package parktours is the annex of a park-and-loop model: which variables make up which closed walk.
package parktours

import (
	"errors"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// Name is that of the annex, and of the separator that makes the model's lazy rows.
const Name = "park-and-loop"

// Network holds the tours of a model on nodes that are numbered from zero.
type Network struct {
	Nodes int
	Tours []Tour
	// Teams lists groups of tours along the streets. Those of one team serve a link at most once between them.
	Teams [][]int
}

// Tour is a closed walk through one of its Starts, or through its Home if it has none.
type Tour struct {
	Steps []Step
	Home  int32
	// Starts and Stops have a binary variable each. The tour must reach a stop whose variable is one.
	Starts, Stops []Place
	// Flowing says that flow rows tie it together, and are to do so without the help of cuts.
	Flowing bool
}

// Step counts the moves from Tail to Head, or between them if it is Undirected.
type Step struct {
	Tail, Head, Variable int32
	// Serves is the link that the moves serve, or None.
	Serves     int32
	Undirected bool
}

// Place is a variable at a node.
type Place struct{ Node, Variable int32 }

// Of returns a model's network, or nil.
func Of(m *model.Model) (*Network, error) {
	n := &Network{}
	if found, err := m.ReadAnnex(Name, n); err != nil || !found {
		return nil, err
	}
	sound := n.Nodes > 0 && n.Nodes <= 1<<20
	within := func(index int32, count int) { sound = sound && index >= 0 && int(index) < count }
	for _, tour := range n.Tours {
		within(tour.Home, n.Nodes)
		for _, p := range slices.Concat(tour.Starts, tour.Stops) {
			within(p.Node, n.Nodes)
			within(p.Variable, len(m.Variables.Cost))
		}
		for _, step := range tour.Steps {
			within(step.Tail, n.Nodes)
			within(step.Head, n.Nodes)
			within(step.Variable, len(m.Variables.Cost))
		}
	}
	if !sound || slices.ContainsFunc(slices.Concat(n.Teams...), func(tour int) bool { return tour < 0 || tour >= len(n.Tours) }) {
		return nil, errors.New("the park-and-loop annex does not fit the model's variables")
	}
	return n, nil
}
