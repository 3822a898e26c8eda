package cvrp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/framework/model"
)

// rcapForm has a node for each customer, and after them one for each copy of the depot. Arcs into a copy replenish.
// As many copies as routes are needed must be used. A limited fleet has further copies, which a free loop leaves
// unused. A free fleet has replenishing arcs between customers instead, which lead through the depot.
type rcapForm struct {
	in    *instance
	graph *model.RCAP
}

// rcapLoads gives each customer without a demand one unit of a finer scale, since a cycle that consumes nothing would
// need no depot. It reports false if sums of the loads could not be exact.
func (in *instance) rcapLoads() (loads []float64, bound float64, exact bool) {
	idle := 0.0
	for _, c := range in.customers {
		if in.demands[c] == 0 {
			idle++
		}
	}
	// The loads are whole, and a fraction of the capacity must not become room on the finer scale.
	if bound, exact = math.Ceil(min(in.Capacity, in.Total())), true; !in.Fits(bound) {
		bound--
	}
	for _, c := range in.customers {
		exact = exact && in.demands[c] == float64(int64(in.demands[c]))
		loads = append(loads, in.demands[c]*(idle+1))
		if in.demands[c] == 0 {
			loads[len(loads)-1] = 1
		}
	}
	bound = bound*(idle+1) + idle
	return loads, bound, exact && bound < 1<<51
}

func (in *instance) offersRCAP() bool {
	_, _, exact := in.rcapLoads()
	return exact && !in.isLimited()
}

func (in *instance) rcap(ctx context.Context) (*model.Model, *rcapForm, error) {
	loads, bound, _ := in.rcapLoads()
	customers, needed := len(in.customers), in.Least()
	unlimited, copies := in.Most >= customers, in.Most
	if unlimited {
		copies = needed
	}
	var names []string
	for _, c := range in.customers {
		names = append(names, strconv.Itoa(in.stops[c].ID))
	}
	for k := range copies {
		names = append(names, fmt.Sprintf("%d#%d", in.stops[in.depot].ID, k+1))
	}
	b := model.NewRCAP(names, bound)
	for u, from := range in.customers {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		home := in.distance(from, in.depot) + in.vehicleCost
		for v, to := range in.customers {
			if u != v && loads[u]+loads[v] <= bound {
				b.Add(model.RCAPArc{Tail: u, Head: v, Cost: in.distance(from, to), Before: loads[u]})
			}
			if unlimited {
				b.Add(model.RCAPArc{Tail: u, Head: v, Cost: home + in.distance(in.depot, to), Before: loads[u], Replenish: true})
			}
		}
		for depot := customers; depot < len(names); depot++ {
			b.Add(model.RCAPArc{Tail: u, Head: depot, Cost: home, Before: loads[u], Replenish: true})
			b.Add(model.RCAPArc{Tail: depot, Head: u, Cost: in.distance(in.depot, from)})
		}
	}
	for depot := customers + needed; depot < len(names); depot++ {
		b.Add(model.RCAPArc{Tail: depot, Head: depot})
	}
	m, err := b.Build()
	if err != nil {
		return nil, nil, err
	}
	return m, &rcapForm{in: in, graph: m.RCAP}, nil
}

func (f *rcapForm) routes(solution model.Solution) (routes [][]int, err error) {
	g := f.graph
	cycles, err := g.Cycles(solution.Unmapped.Variables)
	for _, cycle := range cycles {
		first := slices.IndexFunc(cycle, func(arc int32) bool { return g.Replenish[arc] }) + 1
		var route []int
		for _, arc := range slices.Concat(cycle[first:], cycle[:first]) {
			if tail := int(g.Tail[arc]); tail < len(f.in.customers) {
				route = append(route, f.in.customers[tail])
			}
			if g.Replenish[arc] {
				routes, route = append(routes, route), nil
			}
		}
	}
	return routes, err
}

func (f *rcapForm) solution(routes [][]int) *model.Solution {
	type step struct {
		head      int32
		replenish bool
	}
	g, customers := f.graph, len(f.in.customers)
	steps := make([]step, g.Nodes())
	for depot := customers; depot < g.Nodes(); depot++ {
		steps[depot] = step{head: int32(depot)}
	}
	nodeOf := func(customer int) int32 {
		node, _ := slices.BinarySearch(f.in.customers, customer)
		return int32(node)
	}
	for r, route := range routes {
		for k := 1; k < len(route); k++ {
			steps[nodeOf(route[k-1])] = step{head: nodeOf(route[k])}
		}
		after := nodeOf(route[0])
		if depot := customers + r; depot < g.Nodes() {
			steps[depot], after = step{head: after}, int32(depot)
		}
		steps[nodeOf(route[len(route)-1])] = step{after, true}
	}
	var arcs []int32
	for arc, tail := range g.Tail {
		if steps[tail] == (step{g.Head[arc], g.Replenish[arc]}) {
			arcs = append(arcs, int32(arc))
		}
	}
	return new(model.Choosing(arcs))
}
