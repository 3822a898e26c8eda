// Package cptp is the capacitated profitable tour problem: routes collect the most prizes less their length.
package cptp

import (
	_ "embed"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "cptp".
func Plugin() component.Plugin {
	return routing.Define("cptp", "capacitated profitable tours, from VRPLIB files with prizes", pipeline,
		vrplib.Format("cptp", routing.Format{Generate: stops.Generate("cptp", ".vrp", generate)}))
}

// generate has vehicles for about half of the customers, whose prizes grow with their demands.
func generate(g *stops.Generator) {
	vrplib.Begin(g, "CPTP", fmt.Sprint("VEHICLES : ", 1+len(g.Sites)/16))
	vrplib.Section(g, "PRIZE_SECTION", func(s stops.Site) any { return s.Demand * (10 + g.IntN(30)) })
	g.Printf(vrplib.End)
}
