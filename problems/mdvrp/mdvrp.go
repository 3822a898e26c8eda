// Package mdvrp is vehicle routing from several depots: each route returns to the depot that it left.
package mdvrp

import (
	"cmp"
	_ "embed"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "mdvrp".
func Plugin() component.Plugin {
	return routing.Define("mdvrp", "vehicle routing from several depots, from Cordeau's and VRPLIB files", pipeline,
		vrplib.Format("mdvrp", routing.Format{Recognize: recognize, Read: read, Generate: stops.Generate("mdvrp", ".txt", generate)}))
}

// multiDepot is the first number of a file. Cordeau's other numbers stand for periodic problems and windows.
const multiDepot = 2

// recognize looks for four numbers, a line of two for each depot, and a customer.
func recognize(file component.File) bool {
	s := text.NewScanner(file)
	header := stops.Numbers(s)
	if len(header) != 4 || header[3] < 1 || header[3] > stops.Most {
		return false
	}
	for range int(header[3]) {
		if len(stops.Numbers(s)) != 2 {
			return false
		}
	}
	return len(stops.Numbers(s)) >= 5
}

func read(file component.File, o routing.Options) (*routing.Instance, error) {
	r := stops.NewReader(file)
	r.Begin("its header")
	kind := r.Count("the problem's type", 0, text.MaxMagnitude)
	r.Require(kind == multiDepot, "the problem's type is %d, but only %d, several depots, is supported", kind, multiDepot)
	vehicles, customers := r.Count("the number of vehicles", 1, text.MaxMagnitude), r.Count("the number of customers", 0, stops.Most)
	depots := r.Count("the number of depots", 1, stops.Most)
	r.End("the number of depots")
	for d := range depots {
		v, of := routing.NewVehicleType(customers+d), fmt.Sprint(" of depot ", d+1)
		r.Begin("the limits" + of)
		v.MaxDuration, v.Capacity, v.Most = cmp.Or(r.Amount("the longest duration"+of), v.MaxDuration), r.Positive("the capacity"+of), vehicles
		r.End("the capacity" + of)
		r.In.Fleet = append(r.In.Fleet, v)
	}
	columns := []stops.Column{stops.ID, stops.X, stops.Y, stops.Service, stops.Demand, stops.Rest}
	r.Customers(customers, columns...)
	for range depots {
		r.Depot(columns...)
	}
	return r.Finish(cmp.Or(o.Rounding, "none"))
}

func generate(g *stops.Generator) {
	const depots, service = 3, 50
	n := len(g.Customers())
	g.Printf("%d %d %d %d\n", multiDepot, 1+n/10, n, depots)
	for range depots {
		g.Printf("0 %d\n", stops.Capacity)
	}
	for i, s := range g.Customers() {
		g.Printf("%d %d %d %d %d\n", i+1, s.X, s.Y, service, s.Demand)
	}
	for d := range depots {
		s := g.Anywhere()
		g.Printf("%d %d %d 0 0\n", n+d+1, s.X, s.Y)
	}
}
