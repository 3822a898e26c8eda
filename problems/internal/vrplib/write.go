package vrplib

import (
	"fmt"

	"github.com/cutprice/cutprice/problems/internal/stops"
)

// Begin writes the start of a generated file: its TYPE, further lines of the header, coordinates and demands.
func Begin(g *stops.Generator, kind string, header ...string) {
	g.Printf("NAME : %s\nCOMMENT : %s\nTYPE : %s\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : %d\n", g.Name, g.Command, kind, len(g.Sites), stops.Capacity)
	for _, line := range header {
		g.Printf("%s\n", line)
	}
	Section(g, "NODE_COORD_SECTION", func(s stops.Site) any { return fmt.Sprint(s.X, s.Y) })
	Section(g, "DEMAND_SECTION", func(s stops.Site) any { return s.Demand })
}

// Section writes a line for each site.
func Section(g *stops.Generator, keyword string, value func(s stops.Site) any) {
	g.Printf("%s\n", keyword)
	for i, s := range g.Sites {
		g.Printf("%d %v\n", i+1, value(s))
	}
}

// End closes a generated file, whose first node is the depot.
const End = "DEPOT_SECTION\n1\n-1\nEOF\n"
