package cvrp

import (
	"fmt"
	"math"
	"strings"

	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
)

func generateSymmetric(g *stops.Generator) {
	vrplib.Begin(g, "CVRP")
	g.Printf(vrplib.End)
}

// generateLimited leaves a route to the farthest customer the time for a few more.
func generateLimited(g *stops.Generator) {
	const service = 50
	vrplib.Begin(g, "DCVRP", fmt.Sprint("DISTANCE : ", 2*g.Farthest()+6*service), fmt.Sprint("SERVICE_TIME : ", service))
	g.Printf(vrplib.End)
}

// generateAsymmetric writes distances that one-way streets make up to half as long again as the straight line.
func generateAsymmetric(g *stops.Generator) {
	vrplib.Header(g, "ACVRP", "EXPLICIT")
	g.Printf("EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	row := make([]int, len(g.Sites))
	for _, from := range g.Sites {
		for j, to := range g.Sites {
			row[j] = int(math.Hypot(float64(from.X-to.X), float64(from.Y-to.Y)) * (1 + g.Float64()/2))
		}
		g.Printf("%s\n", strings.Trim(fmt.Sprint(row), "[]"))
	}
	vrplib.Section(g, "DEMAND_SECTION", func(s stops.Site) any { return s.Demand })
	g.Printf(vrplib.End)
}
