package carp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/streets"
	"github.com/cutprice/cutprice/problems/internal/fleet"
)

const noTask = -1

// edge is a street. If it is required, task is its number among those that are.
type edge struct {
	from, to     int
	cost, demand float64
	task         int
}

func (e *edge) other(end int) int { return e.from + e.to - end }

// instance numbers from zero the vertices that the file mentions, in the order of their ids.
type instance struct {
	name  string
	ids   []int
	depot int
	// edges are in the file's order, with demands in the fleet's units, and tasks lists the required ones.
	edges []edge
	tasks []int
	// incident lists the edges at each vertex, without loops.
	incident [][]int32
	// fleet has a demand for each task.
	fleet       fleet.Fleet
	vehicleCost float64
	// serviceCost is that of walking each required edge once.
	serviceCost float64
	// costScale makes the costs integers. It is zero if they are no short decimals.
	costScale float64
	// fromDepot is a finished search.
	fromDepot *search
	labels    labels
}

func newInstance(l *listing, o options) (in *instance, err error) {
	in = &instance{name: l.name, ids: []int{l.depot}, edges: l.edges, vehicleCost: o.VehicleCost, labels: l.labels}
	costs, demands := []float64{o.VehicleCost}, []float64{}
	for k, e := range in.edges {
		if in.ids, costs = append(in.ids, e.from, e.to), append(costs, e.cost); e.task != noTask {
			in.tasks, demands, in.serviceCost = append(in.tasks, k), append(demands, e.demand), in.serviceCost+e.cost
		}
	}
	if in.fleet, err = fleet.New(demands, l.capacity, o.Vehicles, o.MaxVehicles); err != nil {
		return nil, err
	}
	if scale, exact := decimal.Scale(costs); exact {
		in.costScale = scale
	}
	slices.Sort(in.ids)
	in.ids = slices.Compact(in.ids)
	in.depot, _ = slices.BinarySearch(in.ids, l.depot)
	in.incident = make([][]int32, len(in.ids))
	for k := range in.edges {
		e := &in.edges[k]
		e.from, _ = slices.BinarySearch(in.ids, e.from)
		e.to, _ = slices.BinarySearch(in.ids, e.to)
		if e.task != noTask {
			e.demand = in.fleet.Demands[e.task]
		}
		if e.from != e.to {
			in.incident[e.from], in.incident[e.to] = append(in.incident[e.from], int32(k)), append(in.incident[e.to], int32(k))
		}
	}
	in.serviceCost, in.fromDepot = in.exact(in.serviceCost), in.newSearch()
	in.fromDepot.run(in.depot, func(int) bool { return true })
	return in, nil
}

// exact removes the noise from a sum of costs.
func (in *instance) exact(sum float64) float64 {
	if in.costScale == 0 {
		return sum
	}
	return decimal.Round(sum, in.costScale)
}

func (in *instance) showVertex(v int) string {
	return cmp.Or(in.labels.junctions[in.ids[v]], strconv.Itoa(in.ids[v]))
}

func (in *instance) showEdge(k int) string {
	shown := fmt.Sprintf("edge %d (%s, %s)", k+1, in.showVertex(in.edges[k].from), in.showVertex(in.edges[k].to))
	if in.labels.streets != nil {
		return shown + " " + strconv.Quote(in.labels.streets[k])
	}
	return shown
}

func (in *instance) whyInfeasible() string {
	for _, k := range in.tasks {
		if e := &in.edges[k]; math.IsInf(in.fromDepot.distance[e.from], 1) {
			return fmt.Sprintf("the required %s cannot be reached from the depot %s", in.showEdge(k), in.showVertex(in.depot))
		} else if !in.fleet.Fits(e.demand) {
			return fmt.Sprintf("the required %s needs %s, more than the %s that a vehicle holds",
				in.showEdge(k), in.fleet.Show(e.demand), in.fleet.Show(in.fleet.Capacity))
		}
	}
	return in.fleet.WhyTooSmall("required edge")
}

// network is the annex, still without deadheads. The packing set of a required edge is its task.
func (in *instance) network() streets.Network {
	n := streets.Network{Vertices: len(in.ids), Depot: int32(in.depot), Capacity: in.fleet.Capacity}
	for _, e := range in.edges {
		n.Edges = append(n.Edges, streets.Edge{
			From: int32(e.from), To: int32(e.to), Cost: e.cost, Demand: e.demand, Required: e.task != noTask, Set: int32(e.task),
		})
	}
	return n
}
