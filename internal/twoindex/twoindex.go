// Package twoindex is the annex of a routing model that has a variable for each edge or arc, and no paths.
package twoindex

import (
	"errors"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
)

const (
	// Name is that of the annex, and of the form.
	Name = "two-index"
	// Separator makes the model's lazy rows.
	Separator = "capacity"
	// RoutesRow names the row that limits the number of routes.
	RoutesRow = "routes"
)

// Graph has a node for each customer, which is visited once, and after them one for the depot.
type Graph struct {
	Capacity float64
	Demands  []float64
	// Ends holds the two nodes of each variable.
	Ends [][2]int32
	// Lengths is empty, or has what each variable uses of a route's Limit: its distance and half the service at each end.
	Lengths []float64
	Limit   float64
}

// LengthSeparator makes the further lazy rows of a model whose graph has lengths.
const LengthSeparator = "route-length"

// IsTooLong tells whether the route over some variables passes the limit.
func (g *Graph) IsTooLong(route []int32) bool {
	var lengths []float64
	for k := 0; k < len(route) && len(g.Lengths) > 0; k++ {
		lengths = append(lengths, g.Lengths[route[k]])
	}
	return decimal.Sum(lengths) > g.Limit*(1+4*tolerance.Resource)
}

// Of returns a model's graph, or nil.
func Of(m *model.Model) (*Graph, error) {
	g := &Graph{}
	if found, err := m.ReadAnnex(Name, g); err != nil || !found {
		return nil, err
	}
	isAstray := func(ends [2]int32) bool {
		return min(ends[0], ends[1]) < 0 || int(max(ends[0], ends[1])) > len(g.Demands)
	}
	if len(g.Ends) != len(m.Variables.Cost) || slices.ContainsFunc(g.Ends, isAstray) || g.Capacity <= 0 ||
		(len(g.Lengths) != 0 && len(g.Lengths) != len(g.Ends)) {
		return nil, errors.New("the two-index annex does not fit the model's variables")
	}
	return g, nil
}
