// Package vrpsl is vehicle routing with service levels: of each group of customers, enough weight must be served.
package vrpsl

import (
	_ "embed"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "vrpsl".
func Plugin() component.Plugin {
	return routing.Define("vrpsl", "vehicle routing with service levels for groups of customers, from VRPLIB files", pipeline,
		vrplib.Format("vrpsl", routing.Format{Generate: stops.Generate("vrpsl", ".vrp", generate)}))
}

// generate weighs customers by their demands, and asks for from half to nine tenths of each group.
func generate(g *stops.Generator) {
	var totals [3]int
	vrplib.Begin(g, "VRPSL")
	vrplib.Section(g, "SERVICE_WEIGHT_SECTION", func(s stops.Site) any { return s.Demand })
	vrplib.Section(g, "GROUP_SECTION", func(s stops.Site) any {
		if s.Demand == 0 {
			return 0
		}
		group := g.IntN(len(totals))
		totals[group] += s.Demand
		return group + 1
	})
	g.Printf("SERVICE_LEVEL_SECTION\n")
	for group, total := range totals {
		g.Printf("%d %d\n", group+1, total*(50+g.IntN(41))/100)
	}
	g.Printf(vrplib.End)
}
