package pdptw

import (
	"cmp"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/routing"
)

// The formats differ in the numbers of their first line and of a node's.
const (
	liLimHead, liLimNode = 3, 9
	ropkeHead, ropkeNode = 5, 7
)

// recognize asks for a depot without a load, and then a line that is as long.
func recognize(file component.File) bool {
	s := text.NewScanner(file)
	head, depot, next := stops.Numbers(s), stops.Numbers(s), stops.Numbers(s)
	isLiLim := len(head) == liLimHead && len(depot) == liLimNode && depot[3] == 0 && depot[7] == 0 && depot[8] == 0
	isRopke := len(head) == ropkeHead && len(depot) == ropkeNode && depot[4] == 0
	return (isLiLim || isRopke) && depot[0] == 0 && len(next) == len(depot)
}

// end is what a node's line says of its request. The ids of its partners are zero where it has none.
type end struct {
	line             int
	load             float64
	pickup, delivery int
}

type reader struct {
	*stops.Reader
	file string
	// ends has an entry for each stop.
	ends []end
}

func read(file component.File, o routing.Options) (*routing.Instance, error) {
	r := &reader{Reader: stops.NewReader(file), file: file.Name}
	r.Begin("its first line")
	if len(stops.Numbers(text.NewScanner(file))) == ropkeHead {
		r.readRopke()
	} else {
		r.readLiLim()
	}
	if r.Err == nil {
		r.Err = r.pairUp()
	}
	return r.Finish(cmp.Or(o.Rounding, "none"))
}

// node reads a line, in which the columns that the kit does not know are given by name.
func (r *reader) node(columns ...stops.Column) *end {
	stop, own := r.StopWith(columns, "load", "pickup", "delivery")
	e := end{line: r.Line, load: own[0], pickup: int(own[1]), delivery: int(own[2])}
	r.Require(float64(e.pickup) == own[1] && float64(e.delivery) == own[2], "node %d names a partner that is no whole number", stop.ID)
	r.ends = append(r.ends, e)
	return &r.ends[len(r.ends)-1]
}

func (r *reader) depot(id int, columns ...stops.Column) {
	e := r.node(columns...)
	listed := r.In.Stops[len(r.ends)-1].ID
	r.Require(listed == id, "node %d stands where the depot, node %d, should", listed, id)
	r.Require(*e == end{line: e.line}, "node %d is a depot, so it can have no load and no partner", id)
}

func (r *reader) readLiLim() {
	vehicle := routing.NewVehicleType(0)
	vehicle.Most, vehicle.Capacity = r.Count("the number of vehicles", 1, text.MaxMagnitude), r.Positive("the capacity")
	if speed := r.Amount("the speed"); speed != 0 && speed != 1 {
		r.In.Notes = []string{fmt.Sprintf("in this format travel times equal the distances, so the speed of %v has no effect", speed)}
	}
	r.End("the speed")
	columns := []stops.Column{stops.ID, stops.X, stops.Y, "load", stops.Ready, stops.Due, stops.Service, "pickup", "delivery"}
	for r.depot(0, columns...); r.Err == nil && r.More(); r.node(columns...) {
		r.Require(len(r.In.Stops) <= stops.Most, "the file has more than %d customers", stops.Most)
	}
	r.In.Fleet = []routing.VehicleType{vehicle}
}

func (r *reader) readRopke() {
	vehicles, count := r.Count("the number of vehicles", 1, text.MaxMagnitude), r.Count("the number of requests", 0, stops.Most/2)
	vehicle, line := routing.NewVehicleType(0), r.Line
	duration := r.Amount("the longest route")
	vehicle.Capacity = r.Positive("the capacity")
	ride := r.Amount("the longest ride")
	r.End("the longest ride")
	columns := []stops.Column{stops.ID, stops.X, stops.Y, stops.Service, "load", stops.Ready, stops.Due}
	r.depot(0, columns...)
	for id := 1; id <= 2*count && r.Err == nil; id++ {
		partner := count + id
		if id > count {
			partner = id - count
			r.Begin(fmt.Sprintf("node %d, the delivery of pickup %d", id, partner))
		}
		e := r.node(columns...)
		if listed := r.In.Stops[id].ID; id > count {
			e.pickup = partner
			r.Require(listed == id, "node %d stands where node %d, the delivery of pickup %d, should", listed, id, partner)
		} else {
			e.delivery = partner
			r.Require(listed == id, "node %d stands where node %d, the pickup of delivery %d, should", listed, id, partner)
		}
	}
	if r.depot(2*count+1, columns...); r.Err != nil {
		return
	}
	vehicle.End = 2*count + 1
	if horizon := r.In.Stops[vehicle.End].Due - r.In.Stops[0].Ready; min(duration, ride) < horizon {
		r.Err = text.ErrorAt(r.file, line, "a limit on routes or rides below the horizon of %v is not supported, and to ignore it would change the problem", horizon)
	}
	r.In.Fleet = []routing.VehicleType{vehicle}
	r.In.Notes = []string{fmt.Sprintf("in this format the number of vehicles is no limit; --max-vehicles %d makes it one", vehicles)}
}

// pairUp makes a request of each two nodes that name each other.
func (r *reader) pairUp() error {
	indices, vehicle := map[int]int{}, r.In.Fleet[0]
	for i, stop := range r.In.Stops {
		indices[stop.ID] = i
	}
	for i, e := range r.ends {
		if i == vehicle.Start || i == vehicle.End {
			continue
		}
		id := r.In.Stops[i].ID
		partner, found := indices[e.pickup+e.delivery]
		if cause := e.whyUnpaired(id, r.ends[partner], found); cause != "" {
			return text.ErrorAt(r.file, e.line, "%s", cause)
		}
		if e.delivery != 0 {
			r.In.Requests = append(r.In.Requests, routing.Request{Pickup: i, Delivery: partner, Load: e.load})
		}
	}
	return nil
}

func (e end) whyUnpaired(id int, partner end, found bool) string {
	switch isPickup := e.delivery != 0; {
	case isPickup && e.pickup != 0:
		return fmt.Sprintf("node %d names both a pickup and a delivery", id)
	case !isPickup && e.pickup == 0 && e.load >= 0:
		return fmt.Sprintf("pickup %d has no delivery", id)
	case !isPickup && e.pickup == 0:
		return fmt.Sprintf("delivery %d has no pickup", id)
	case isPickup && !found:
		return fmt.Sprintf("pickup %d has no delivery: node %d does not exist", id, e.delivery)
	case !found:
		return fmt.Sprintf("delivery %d has no pickup: node %d does not exist", id, e.pickup)
	case isPickup && partner.pickup != id:
		return fmt.Sprintf("pickup %d has no delivery: node %d does not name it as its pickup", id, e.delivery)
	case !isPickup && partner.delivery != id:
		return fmt.Sprintf("delivery %d has no pickup: node %d does not name it as its delivery", id, e.pickup)
	case isPickup && e.load < 0:
		return fmt.Sprintf("the load of pickup %d is negative", id)
	case isPickup && partner.load != -e.load:
		return fmt.Sprintf("pickup %d has the load %v, so its delivery %d must have %v, not %v", id, e.load, e.delivery, 0-e.load, partner.load)
	}
	return ""
}
