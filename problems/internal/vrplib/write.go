package vrplib

import (
	"fmt"

	"github.com/cutprice/cutprice/problems/internal/stops"
)

// Header writes the first lines of a generated file.
func Header(g *stops.Generator, kind, weights string) {
	g.Printf("NAME : %s\nCOMMENT : %s\nTYPE : %s\nDIMENSION : %d\n", g.Name, g.Command, kind, len(g.Sites))
	g.Printf("EDGE_WEIGHT_TYPE : %s\nCAPACITY : %d\n", weights, stops.Capacity)
}

// Begin writes the start of a generated file: its TYPE, further lines of the header, coordinates and demands.
func Begin(g *stops.Generator, kind string, header ...string) {
	Header(g, kind, "EUC_2D")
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
