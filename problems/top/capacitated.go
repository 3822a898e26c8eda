package top

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

// CapacitatedPlugin is the problem "ctop", whose routes are closed and have a capacity too.
func CapacitatedPlugin() component.Plugin {
	return routing.Define("ctop", "capacitated team orienteering, from Archetti's and VRPLIB files", pipeline,
		vrplib.Format("ctop", routing.Format{Recognize: isArchetti, Read: readArchetti, Generate: stops.Generate("ctop", ".cri", generateArchetti)}))
}

func isArchetti(file component.File) bool {
	keywords := tsplib.Keywords(file)
	return keywords["MAXCAPACITY"] != "" && keywords["MAXTIME"] != ""
}

// readArchetti reads lines of a keyword and its value in any order, and after CUSTOMERDATA a line for each customer.
func readArchetti(file component.File, o routing.Options) (*routing.Instance, error) {
	r, v, customers := stops.NewReader(file), routing.NewVehicleType(0), 0
	var seen []string
	// The customers are read last, once their number and the depot are known.
	var data text.Scanner
	for r.Err == nil && r.More() {
		keyword := r.Keyword()
		r.Require(!slices.Contains(seen, keyword), "%s is given a second time", keyword)
		switch seen = append(seen, keyword); keyword {
		case "NAME":
			r.In.Name, r.Text = r.Text, ""
		case "MAXVEHICLES":
			v.Most = r.Count(keyword, 1, text.MaxMagnitude)
		case "MAXCAPACITY":
			v.Capacity = r.Positive(keyword)
		case "MAXTIME":
			v.MaxDuration = r.Amount(keyword)
		case "DEPOT":
			r.Require(r.Text != "", "the x of the depot is missing")
			r.Depot(stops.X, stops.Y)
		case "CUSTOMERS":
			customers = r.Count(keyword, 0, stops.Most)
		case "CUSTOMERDATA":
			r.End(keyword)
			for data = *r.Scanner; r.AtNumber(); {
				r.Text = ""
			}
			continue
		default:
			r.Require(false, "%s is not a keyword of the format", text.Quote(keyword))
		}
		r.End(keyword)
	}
	for _, keyword := range []string{"MAXVEHICLES", "MAXCAPACITY", "MAXTIME", "DEPOT", "CUSTOMERS", "CUSTOMERDATA"} {
		r.Require(slices.Contains(seen, keyword), "the file ends without %s", keyword)
	}
	*r.Scanner = data
	v.DistanceCost = 0
	r.In.CollectsPrizes, r.In.Fleet = true, []routing.VehicleType{v}
	r.Customers(customers, stops.X, stops.Y, stops.Demand, stops.Service, stops.Prize)
	// The keywords after the list have been read.
	for r.Err == nil && r.More() && !r.AtNumber() {
		r.Text = ""
	}
	return r.Finish(cmp.Or(o.Rounding, "none"))
}

func generateArchetti(g *stops.Generator) {
	const service = 30
	g.Printf("NAME %s\nMAXVEHICLES %d\nMAXCAPACITY %d\nMAXTIME %d\n", g.Name, vehicles, stops.Capacity, stops.Side*3/2)
	g.Printf("DEPOT %d %d\nCUSTOMERS %d\nCUSTOMERDATA\n", g.Sites[0].X, g.Sites[0].Y, len(g.Customers()))
	for _, s := range g.Customers() {
		g.Printf("%d %d %d %d %d\n", s.X, s.Y, s.Demand, service, 1+g.IntN(largestPrize))
	}
}
