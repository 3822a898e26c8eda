// Package routesearch is what the combinatorial methods of Toth and Vigo (2002) share: the two-index form in
// integers, the tree of a best-first search, and the steps of a method.
package routesearch

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/twoindex"
	"github.com/cutprice/cutprice/plugins/internal/ledger"
)

// Unlimited is the bound of a problem without a solution.
const Unlimited = assignment.Unlimited

// LargestCost is the most that a link costs in integers, which leaves room for multipliers.
const LargestCost = 1 << 40

// Link is an edge, or an arc if it is used in one direction.
type Link struct {
	Tail, Head, Variable int32
	Cost                 int64
}

// Graph has a node for each customer, and after them the Depot.
type Graph struct {
	Depot int32
	// Demands has an entry for the depot too.
	Demands  []int64
	Capacity int64
	// A solution has from Fewest to Most routes.
	Fewest, Most int32
	Directed     bool
	// Links has an entry for each variable.
	Links []Link
	// Ledger takes the solutions.
	Ledger *ledger.Ledger

	model *model.Model
	// ceiling is at least the cost of every solution.
	ceiling int64
}

// graphOf returns the graph of a model, or why it has none.
func graphOf(ctx context.Context, m *model.Model) (g *Graph, unfit string, err error) {
	const finestMultiplier = 1 << 30
	annex, err := twoindex.Of(m)
	routes := slices.IndexFunc(m.Rows, func(row model.Row) bool { return row.Name == twoindex.RoutesRow })
	if annex == nil || routes < 0 || len(annex.Demands) == 0 {
		return nil, "the model is not in the two-index form", err
	}
	g = &Graph{Depot: int32(len(annex.Demands)), Capacity: int64(annex.Capacity), model: m}
	for _, demand := range append(annex.Demands, 0) {
		if g.Demands = append(g.Demands, int64(demand)); demand != math.Trunc(demand) {
			return nil, "the demands are not whole", nil
		}
	}
	g.Fewest, g.Most = int32(max(1, m.Rows[routes].Lower)), int32(min(float64(g.Depot), m.Rows[routes].Upper))
	costs, scale := assignment.QuantizeBetween(finestMultiplier, LargestCost, m.Variables.Cost)
	g.Ledger, g.Links = ledger.New(m, scale), make([]Link, len(costs))
	for variable, ends := range annex.Ends {
		g.Links[variable] = Link{Tail: ends[0], Head: ends[1], Variable: int32(variable), Cost: costs[variable]}
		// An edge to the depot can be used twice.
		g.Directed = g.Directed || (max(ends[0], ends[1]) == g.Depot && m.Variables.Upper[variable] < 2)
		g.ceiling = max(g.ceiling, costs[variable]*int64(g.Depot+g.Most))
	}
	return g, "", ctx.Err()
}

// plainRows counts those for the degrees and for the number of routes.
func (g *Graph) plainRows() int {
	if g.Directed {
		return 2*int(g.Depot) + 1
	}
	return int(g.Depot) + 1
}

// Nodes counts the customers and the depot.
func (g *Graph) Nodes() int { return int(g.Depot) + 1 }

// Limit is the largest cost that a solution of use can have.
func (g *Graph) Limit() int64 { return min(g.Ledger.Limit(), g.ceiling) }

// Vehicles is the number of routes that customers with this load need.
func (g *Graph) Vehicles(load int64) int32 {
	return int32(min(max(1, (load+g.Capacity-1)/g.Capacity), int64(g.Nodes())))
}

// LeastLoad is what each route must carry for the others to hold the rest.
func (g *Graph) LeastLoad() (load int64) {
	for _, demand := range g.Demands {
		load += demand
	}
	return load - int64(g.Most-1)*g.Capacity
}

// Arcs returns the links with a direction: an edge gives two arcs of one variable.
func (g *Graph) Arcs() []Link {
	arcs := slices.Clone(g.Links)
	for i := 0; !g.Directed && i < len(g.Links); i++ {
		l := g.Links[i]
		arcs = append(arcs, Link{Tail: l.Head, Head: l.Tail, Variable: l.Variable, Cost: l.Cost})
	}
	return arcs
}

// Cheaper tells whether the first links surely cost less than the second, in the model's own costs.
func (g *Graph) Cheaper(first, second []int32) bool {
	const noise = 1e-14
	var saved, size float64
	for i, variable := range slices.Concat(first, second) {
		cost := g.model.Variables.Cost[variable]
		if size += math.Abs(cost); i < len(first) {
			cost = -cost
		}
		saved += cost
	}
	return saved > noise*size
}

// Offer hands in routes that fit the vehicles, as the variables of their links.
func (g *Graph) Offer(variables []int32) {
	var solution model.Solution
	terms := &solution.Unmapped
	for _, variable := range slices.Sorted(slices.Values(variables)) {
		if last := len(terms.Variables) - 1; last >= 0 && terms.Variables[last] == variable {
			terms.Coefficients[last]++
		} else {
			terms.Add(1, model.Var(variable))
		}
	}
	g.Ledger.Offer(solution)
}
