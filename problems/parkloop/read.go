package parkloop

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/jsontree"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const maxNodes, maxLinks, maxWalkers = 2000, 10_000, 8

func readInstance(file component.File, o options) (*instance, error) {
	tree := jsontree.Read(file)
	root := tree.Root.Object("problem", "name", "comment", "depot", "max_lots", "curbline", "van", "walkers", "nodes", "links")
	if problem := root.Get("problem"); !strings.EqualFold(problem.LabelOr(name), name) {
		problem.Fail("the problem is %s, not %s", text.Quote(problem.Label()), name)
	}
	in := &instance{
		name: root.Get("name").LabelOr(text.Stem(file)), nodeOf: map[string]int{},
		Curbline: root.Get("curbline").Flag() || o.Curbline, Formulation: o.Formulation,
	}
	in.readNodes(root.Get("nodes"))
	in.readVehicles(root)
	for _, item := range root.Get("links").List(maxLinks) {
		in.readLink(item.Object("name", "from", "to", "one_way", "demand", "cost", "service_cost"))
	}
	if in.Depot, in.MaxLots = in.node(root.Get("depot")), len(in.Lots); root.Get("max_lots").Given {
		in.MaxLots = root.Get("max_lots").Count()
	}
	in.MaxLots = min(cmp.Or(o.MaxLots, in.MaxLots), len(in.Lots))
	if tree.Err == nil && !in.scaleLoads() {
		root.Get("links").Fail("demands and capacities may have %d decimals, and 15 digits in their sum", decimal.MaxPlaces)
	}
	return in, tree.Err
}

func (in *instance) readNodes(list jsontree.Value) {
	for node, item := range list.List(maxNodes) {
		id, x, y := item.Object("id", "x", "y", "lot_cost").Get("id"), item.Get("x"), item.Get("y")
		if _, known := in.nodeOf[id.Label()]; known {
			id.Fail("the node %s is listed twice", text.Quote(id.Label()))
		}
		p := place{id: id.Token}
		if node == 0 {
			in.located = x.Given || y.Given
		}
		if in.located {
			p.x, p.y = x.Number(), y.Number()
		} else if x.Given || y.Given {
			item.Fail("this node has coordinates, but the first has none")
		}
		if cost := item.Get("lot_cost"); cost.Given {
			in.Lots = append(in.Lots, lot{Node: node, Cost: cost.Amount()})
		}
		in.nodeOf[id.Label()], in.places, in.Nodes = node, append(in.places, p), node+1
	}
}

func (in *instance) node(id jsontree.Value) int {
	node, known := in.nodeOf[id.Label()]
	if !known {
		id.Fail("%s is not among the nodes", text.Quote(id.Label()))
	}
	return node
}

// readVehicles leaves the capacity of a van without one infinite.
func (in *instance) readVehicles(root jsontree.Value) {
	in.Vehicles = []vehicle{{name: "van", Count: 1, Capacity: math.Inf(1)}}
	if item := root.Get("van"); item.Given && item.Object("capacity").Get("capacity").Given {
		in.Vehicles[van].Capacity = item.Get("capacity").Amount()
	}
	for k, item := range root.Get("walkers").List(maxWalkers) {
		capacity := item.Object("name", "count", "capacity", "hiring_cost").Get("capacity")
		walker := vehicle{
			name: item.Get("name").LabelOr(fmt.Sprint("walker ", k+1)), Count: item.Get("count").Count(),
			Capacity: min(capacity.Number(), capacity.Amount()), Hiring: item.Get("hiring_cost").Amount(),
		}
		if slices.ContainsFunc(in.Vehicles, func(other vehicle) bool { return other.name == walker.name }) {
			item.Fail("another vehicle has the name %s", text.Quote(walker.name))
		}
		in.Vehicles = append(in.Vehicles, walker)
	}
}

func (in *instance) readLink(item jsontree.Value) {
	in.Links = append(in.Links, link{
		name: item.Get("name").LabelOr(""), Tail: in.node(item.Get("from")), Head: in.node(item.Get("to")),
		OneWay: item.Get("one_way").Flag(), Demand: item.Get("demand").Amount(),
	})
	costs := in.readCosts(item.Get("cost"))
	services := costs
	if given := item.Get("service_cost"); given.Given {
		services = in.readCosts(given)
	}
	for v := range in.Vehicles {
		vehicle := &in.Vehicles[v]
		vehicle.Cost, vehicle.Service = append(vehicle.Cost, costs[v]), append(vehicle.Service, services[v])
	}
}

// readCosts takes one number for all vehicles, or a list with a number or null for each.
func (in *instance) readCosts(given jsontree.Value) []float64 {
	if !given.IsList() {
		return slices.Repeat([]float64{min(given.Number(), given.Amount())}, len(in.Vehicles))
	}
	costs, items := slices.Repeat([]float64{closed}, len(in.Vehicles)), given.List(math.MaxInt)
	if len(items) != len(costs) {
		given.Fail("the list has %s, but needs %d: the van's, and then one for each kind of walker", text.Counted(len(items), "cost"), len(costs))
		return costs
	}
	for v, item := range items {
		if item.Token != nil {
			costs[v] = item.Amount()
		}
	}
	return costs
}

// scaleLoads makes demands and capacities whole, so that loads are exact, and tells whether it could.
func (in *instance) scaleLoads() (exact bool) {
	var loads []*float64
	for l := range in.Links {
		loads = append(loads, &in.Links[l].Demand)
	}
	for v := range in.Vehicles {
		if !math.IsInf(in.Vehicles[v].Capacity, 1) {
			loads = append(loads, &in.Vehicles[v].Capacity)
		}
	}
	values := make([]float64, len(loads))
	for i, load := range loads {
		values[i] = *load
	}
	if in.scale, exact = decimal.Scale(values); !exact {
		return false
	}
	for _, load := range loads {
		*load = math.Round(*load * in.scale)
	}
	if math.IsInf(in.Vehicles[van].Capacity, 1) {
		in.Vehicles[van].Capacity = in.totalDemand()
	}
	return in.totalDemand() < 1e15
}
