// Package hfvrp is vehicle routing with a heterogeneous fleet: vehicle types differ in capacity, costs and number.
package hfvrp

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

// Plugin is the problem "hfvrp".
func Plugin() component.Plugin {
	return routing.Define("hfvrp", "vehicle routing with several vehicle types, from Taillard's and VRPLIB files", pipeline,
		vrplib.Format("hfvrp", routing.Format{Recognize: recognize, Read: read, Generate: stops.Generate("hfvrp", ".txt", generate)}))
}

// recognize looks for a count, so many lines of four numbers after the depot's, another count, and five numbers.
func recognize(file component.File) bool {
	s := text.NewScanner(file)
	count := stops.Numbers(s)
	if len(count) != 1 || count[0] > stops.Most {
		return false
	}
	for range int(count[0]) + 1 {
		if len(stops.Numbers(s)) != 4 {
			return false
		}
	}
	types, first := stops.Numbers(s), stops.Numbers(s)
	return len(types) == 1 && len(first) == 5
}

func read(file component.File, o routing.Options) (*routing.Instance, error) {
	r := stops.NewReader(file)
	count := func(what string, least int) int {
		r.Begin(what)
		defer r.End(what)
		return r.Count(what, least, stops.Most)
	}
	columns := []stops.Column{stops.ID, stops.X, stops.Y, stops.Demand}
	customers, depot := count("the number of customers", 0), r.Depot(columns...)
	r.Customers(customers, columns...)
	for k := range count("the number of vehicle types", 1) {
		v, of := routing.NewVehicleType(depot), fmt.Sprint(" of vehicle type ", k+1)
		r.Begin("the line" + of)
		v.Capacity, v.FixedCost, v.DistanceCost = r.Positive("the capacity"+of), r.Amount("the fixed cost"+of), r.Amount("the distance cost"+of)
		v.Least = r.Count("the least number"+of, 0, text.MaxMagnitude)
		v.Most = r.Count("the greatest number"+of, v.Least, text.MaxMagnitude)
		r.End("the numbers" + of)
		r.In.Fleet = append(r.In.Fleet, v)
	}
	r.In.Display.FirstID = r.In.Stops[depot].ID
	return r.Finish(cmp.Or(o.Rounding, "none"))
}

// generate offers any number of small vehicles, and a few larger ones that cost less for what they hold.
func generate(g *stops.Generator) {
	n := len(g.Customers())
	g.Printf("%d\n", n)
	for i, s := range g.Sites {
		g.Printf("%d %d %d %d\n", i, s.X, s.Y, s.Demand)
	}
	g.Printf("3\n%d 200 1 0 %d\n%d 450 1.3 0 %d\n%d 800 1.7 0 %d\n", stops.Capacity/2, n, stops.Capacity*4/5, 1+n/15, stops.Capacity*6/5, 1+n/30)
}
