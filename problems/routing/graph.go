package routing

import (
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
)

// graphMaker builds the graph of one vehicle type.
type graphMaker struct {
	*modeller
	vehicle VehicleType
	reach   *reach
	graph   Graph
	// ends counts the routes: half of a route at each end.
	ends model.Linear
	// assigned counts the legs of this type at a customer. It is needed only with several types.
	assigned map[int]model.Var
}

func (g *graphMaker) takes(from, to int) bool {
	return (!g.isDepot[from] || from == g.vehicle.Start) && (!g.isDepot[to] || to == g.vehicle.End) &&
		g.reach.admits(from, to) && g.allows(from, to) && g.keepsOrder(from, to)
}

// reserveLegs spares a long list the copies that it would leave behind as it grows.
func (g *graphMaker) reserveLegs(partners [][]int32) {
	pairs := 0
	for _, others := range partners {
		pairs += len(others)
	}
	g.graph.Legs = make([]Leg, 0, 2*pairs)
}

// link adds the legs between two stops. They have the same variables if the direction does not matter.
func (g *graphMaker) link(i, j int) {
	var variables []model.Var
	for _, ends := range [2][2]int{{i, j}, {j, i}} {
		from, to := ends[0], ends[1]
		if !g.takes(from, to) {
			continue
		}
		if variables == nil || !g.isReversible() {
			variables = g.variables(from, to)
		}
		g.graph.Legs = append(g.graph.Legs, Leg{From: from, To: to, Arc: g.graph.Arc(from, to, variables...), Variable: variables[0]})
	}
}

// variables charges half of a vehicle at each end of a route, and between customers what a type pays above the cheapest.
func (g *graphMaker) variables(from, to int) (variables []model.Var) {
	v, distance := g.vehicle, g.Distance(from, to)
	if g.isDepot[from] || g.isDepot[to] {
		variables = append(variables, g.counting(from, to, v.DistanceCost*distance+v.FixedCost/2))
	} else if variables = append(variables, g.between(from, to, g.cheapest*distance)); v.DistanceCost > g.cheapest {
		variables = append(variables, g.Continuous(g.paying(decimal.Sum([]float64{v.DistanceCost, -g.cheapest})*distance)))
	}
	for _, stop := range [2]int{from, to} {
		if len(g.types) > 1 && !g.isDepot[stop] {
			variables = append(variables, g.assignment(stop))
		}
	}
	return variables
}

func (g *graphMaker) between(from, to int, cost float64) model.Var {
	if len(g.types) == 1 {
		return g.counting(from, to, cost)
	}
	key := [2]int32{int32(from), int32(to)}
	if g.isReversible() {
		slices.Sort(key[:])
	}
	x, known := g.shared[key]
	if !known {
		x = g.counting(from, to, cost)
		g.shared[key] = x
	}
	return x
}

// counting adds a variable that counts as half a visit at each end.
func (g *graphMaker) counting(from, to int, cost float64) model.Var {
	x := g.Integer(g.paying(cost))
	for _, stop := range [2]int{from, to} {
		if g.isDepot[stop] {
			g.ends.Add(0.5, x)
		} else {
			g.visits[stop].Add(0.5, x)
		}
	}
	return x
}

func (g *graphMaker) assignment(customer int) model.Var {
	legs, known := g.assigned[customer]
	if !known {
		legs = g.Continuous(0)
		g.assigned[customer] = legs
		var visits model.Linear
		visits.Add(0.5, legs)
		g.BranchOn(fmt.Sprintf("customer %d by type %d", g.Stops[customer].ID, g.graph.Type+1), visits, 0)
	}
	return legs
}

// addResources begins with the one that orders the labelling.
func (g *graphMaker) addResources() {
	const mains = 2
	for rank, r := range g.ordered() {
		uses := make([]float64, len(g.graph.Legs))
		for a, leg := range g.graph.Legs {
			uses[a] = r.use(leg.From, leg.To)
		}
		limit := g.horizon(r, uses)
		var added *model.ResourceBuilder
		if rank < mains {
			added = g.graph.MainResource(r.name, limit)
		} else {
			added = g.graph.Resource(r.name, 0, limit)
		}
		for a, leg := range g.graph.Legs {
			leg.Arc.Uses(added, uses[a])
		}
		// Windows would hide from the pricer that a graph is its own mirror image.
		if r.name != load && (!g.isReversible() || g.vehicle.Start != g.vehicle.End) {
			g.narrow(added, r, limit)
		}
	}
}

// horizon is the limit at the route's end, or else a level that no route passes.
func (g *graphMaker) horizon(r *resource, uses []float64) float64 {
	if limit := r.upper[g.vehicle.End]; limits(limit) {
		return limit
	}
	// A customer's level is at most its own limit, or that of the last one that had any and the longest legs since.
	longest, latest := make([]float64, len(g.Stops)), slices.Max(r.lower)
	for a, leg := range g.graph.Legs {
		longest[leg.From] = max(longest[leg.From], uses[a])
	}
	var unlimited, limited float64
	for stop, use := range longest {
		if limits(r.upper[stop]) && !g.isDepot[stop] {
			latest, limited = max(latest, r.upper[stop]), max(limited, use)
		} else {
			unlimited += use
		}
	}
	return math.Ceil(latest+limited+unlimited) + 1
}

// narrow sets the windows of the customers to the levels that routes can have there. They are rounded outwards to short
// decimals, which the pricer treats exactly.
func (g *graphMaker) narrow(added *model.ResourceBuilder, r *resource, limit float64) {
	const steps, finest = 1000, 1e4
	scale := 1.0
	for limit*scale < steps && scale < finest {
		scale *= 10
	}
	for _, c := range g.customers {
		if g.reach.barring(c) != nil {
			continue
		}
		lower := min(r.upper[c], max(r.lower[c], (math.Floor(r.least[c]*scale)-1)/scale))
		added.Window(c, lower, max(lower, min(r.upper[c], limit, (math.Ceil(r.most[c]*scale)+1)/scale)))
	}
}

// ordered puts time first, and otherwise the resource that lets a route serve the fewest customers.
func (g *graphMaker) ordered() []*resource {
	ordered := slices.DeleteFunc(slices.Clone(g.reach.resources), func(r *resource) bool { return r.name == load && g.lazyLoad })
	if len(ordered) < 2 || g.timed {
		return ordered
	}
	first, fewest := 0, math.Inf(1)
	for i, r := range ordered {
		if customers := g.customersWithin(r); customers < fewest {
			first, fewest = i, customers
		}
	}
	ordered[0], ordered[first] = ordered[first], ordered[0]
	return ordered
}

// customersWithin estimates how many fit a route: what the way there and back leaves, over the use of a short leg.
func (g *graphMaker) customersWithin(r *resource) float64 {
	shortest := slices.Repeat([]float64{math.Inf(1)}, len(g.Stops))
	for _, leg := range g.graph.Legs {
		shortest[leg.From] = min(shortest[leg.From], r.use(leg.From, leg.To))
	}
	var left, legs float64
	for _, c := range g.customers {
		if limits(shortest[c]) {
			left, legs = left+r.most[c]-r.least[c], legs+shortest[c]
		}
	}
	return left / legs
}
