package parkloop

import (
	"cmp"
	"fmt"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// van is the first vehicle. The others are the kinds of walker.
const van = 0

// closed is the cost of a link that a vehicle may not use.
const closed = -1

// instance is also the annex from which the heuristic works, with its exported fields.
type instance struct {
	Nodes, Depot int
	Links        []link
	Lots         []lot
	MaxLots      int
	Vehicles     []vehicle
	Curbline     bool
	Formulation  string

	name   string
	places []place
	nodeOf map[string]int
	// scale has made the demands and capacities whole.
	scale float64
	// located says that the places have coordinates.
	located bool
}

type place struct {
	// id is a string or a json.Number.
	id   any
	x, y float64
}

type link struct {
	Tail, Head int
	OneWay     bool
	Demand     float64
	name       string
}

type lot struct {
	Node int
	Cost float64
}

// vehicle has Count loops at each lot, unless it is the van.
type vehicle struct {
	Count            int
	Capacity, Hiring float64
	// Cost is that of passing each link, and Service that of serving it instead.
	Cost, Service []float64
	name          string
}

// arc is a link with a direction: twice its number, plus one if it leads from head to tail.
type arc int32

func (a arc) link() int { return int(a / 2) }

func (in *instance) tail(a arc) int {
	if a%2 == 1 {
		return in.Links[a.link()].Head
	}
	return in.Links[a.link()].Tail
}

func (in *instance) head(a arc) int { return in.tail(a ^ 1) }

// allows tells whether a vehicle may take an arc.
func (in *instance) allows(v int, a arc) bool {
	l := &in.Links[a.link()]
	return in.Vehicles[v].Cost[a.link()] != closed && (a%2 == 0 || (!l.OneWay && l.Tail != l.Head))
}

// mayServe leaves aside whether the vehicle can get there.
func (in *instance) mayServe(v, l int) bool {
	vehicle, demand := &in.Vehicles[v], in.Links[l].Demand
	return demand > 0 && demand <= vehicle.Capacity && vehicle.Cost[l] != closed && vehicle.Service[l] != closed &&
		vehicle.Count > 0 && (v != van || in.Curbline)
}

func (in *instance) heavierFirst(a, b int) int {
	return cmp.Compare(in.Links[b].Demand, in.Links[a].Demand)
}

func (in *instance) totalDemand() (total float64) {
	for _, l := range in.Links {
		total += l.Demand
	}
	return total
}

func (in *instance) showLoad(load float64) string { return text.Decimal(load / in.scale) }

func (in *instance) nodeName(node int) string { return fmt.Sprint(in.places[node].id) }

// linkName calls a link by its number in the file, its name and its ends.
func (in *instance) linkName(l int) string {
	link := &in.Links[l]
	ends := fmt.Sprintf("from %s to %s", text.Quote(in.nodeName(link.Tail)), text.Quote(in.nodeName(link.Head)))
	if link.name != "" {
		return fmt.Sprintf("link %d (%s, %s)", l+1, text.Quote(link.name), ends)
	}
	return fmt.Sprintf("link %d (%s)", l+1, ends)
}
