// Package vrptw is vehicle routing with time windows: the service of each customer must start within its window.
package vrptw

import (
	"cmp"
	_ "embed"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "vrptw".
func Plugin() component.Plugin {
	return routing.Define("vrptw", "vehicle routing with time windows, from Solomon's and VRPLIB files", pipeline,
		vrplib.Format("vrptw", routing.Format{Recognize: isSolomon, Read: readSolomon, Generate: stops.Generate("vrptw", ".txt", generate)}))
}

func isSolomon(file component.File) bool {
	const headerLines = 8
	var words []string
	for s := text.NewScanner(file); len(words) < headerLines && s.Next(); {
		words = append(words, s.Keyword())
	}
	customer := slices.Index(words, "CUSTOMER")
	return customer >= 0 && (slices.Contains(words, "VEHICLE") || slices.Contains(words[customer+1:], "CUST"))
}

// readSolomon reads a name, the fleet under VEHICLE, and under CUSTOMER a line for the depot and for each customer.
func readSolomon(file component.File, o routing.Options) (*routing.Instance, error) {
	r := stops.NewReader(file)
	at := func(keyword string) bool { return r.Err == nil && r.More() && new(*r.Scanner).Keyword() == keyword }
	if r.Begin("its name"); !at("VEHICLE") && !at("CUSTOMER") {
		r.In.Name, r.Text = r.Text, ""
	}
	fleetIsLast := at("CUSTOMER")
	if !fleetIsLast {
		readFleet(r)
	}
	heading(r, "CUSTOMER")
	columns := []stops.Column{stops.ID, stops.X, stops.Y, stops.Demand, stops.Ready, stops.Due, stops.Service}
	for r.Depot(columns...); r.Err == nil && r.More() && (!fleetIsLast || !at("VEHICLE")); r.Stop(columns...) {
		r.Require(len(r.In.Stops) <= stops.Most, "the file has more than %d customers", stops.Most)
	}
	if fleetIsLast {
		readFleet(r)
	}
	return r.Finish(cmp.Or(o.Rounding, "trunc1"))
}

func readFleet(r *stops.Reader) {
	heading(r, "VEHICLE")
	vehicle := routing.NewVehicleType(0)
	vehicle.Most, vehicle.Capacity = r.Count("the number of vehicles", 1, text.MaxMagnitude), r.Positive("the capacity")
	r.End("the capacity")
	r.In.Fleet = []routing.VehicleType{vehicle}
}

// heading reads a keyword and the line of column names under it, if there is one.
func heading(r *stops.Reader, keyword string) {
	r.Begin(keyword)
	line := r.Text
	r.Require(r.Keyword() == keyword, "%s stands where %s should", text.Quote(line), keyword)
	if r.End(keyword); r.Err == nil && !r.AtNumber() {
		r.Text = ""
	}
	r.Begin("the numbers under " + keyword)
}

// generate gives each customer a window that a vehicle of its own can keep.
func generate(g *stops.Generator) {
	const service, shortest, longest = 100, 200, 1000
	depot, horizon := g.Sites[0], 2*g.Farthest()+25*service
	g.Printf("%s\n\nVEHICLE\nNUMBER CAPACITY\n%d %d\n\n", g.Name, len(g.Customers()), stops.Capacity)
	g.Printf("CUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n0 %d %d 0 0 %d 0\n", depot.X, depot.Y, horizon)
	for i, s := range g.Customers() {
		way := s.DistanceTo(depot)
		middle, half := way+g.IntN(horizon-2*way-service), (shortest+g.IntN(longest-shortest))/2
		g.Printf("%d %d %d %d %d %d %d\n", i+1, s.X, s.Y, s.Demand, max(0, middle-half), middle+half, service)
	}
}
