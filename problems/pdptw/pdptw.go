// Package pdptw is the pickup and delivery problem with time windows: each load is taken from its pickup to its delivery
// by one vehicle.
package pdptw

import (
	_ "embed"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/routing"
)

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "pdptw".
func Plugin() component.Plugin {
	return routing.Define("pdptw", "pickup and delivery with time windows, from the files of Li and Lim or Ropke and Cordeau", pipeline,
		routing.Format{Recognize: recognize, Read: read, Generate: stops.Generate("pdptw", ".txt", generate)})
}

// generate writes the format of Li and Lim, with windows that a vehicle of each request's own can keep.
func generate(g *stops.Generator) {
	const service, shortest, longest, largestLoad = 50, 200, 600, 40
	if len(g.Customers())%2 == 1 {
		g.Sites = append(g.Sites, g.Anywhere())
	}
	depot, horizon := g.Sites[0], 4*g.Farthest()+40*service
	g.Printf("%d %d 1\n0 %d %d 0 0 %d 0 0 0\n", len(g.Customers())/2, stops.Capacity, depot.X, depot.Y, horizon)
	line := func(id, load, at, pickup, delivery int) {
		half := (shortest + g.IntN(longest-shortest)) / 2
		g.Printf("%d %d %d %d %d %d %d %d %d\n", id, g.Sites[id].X, g.Sites[id].Y, load, max(0, at-half), at+half, service, pickup, delivery)
	}
	for p := 1; p < len(g.Sites); p += 2 {
		from, to, load := g.Sites[p], g.Sites[p+1], 1+g.IntN(largestLoad)
		ride := service + from.DistanceTo(to) + g.IntN(longest)
		start := depot.DistanceTo(from) + g.IntN(horizon-depot.DistanceTo(from)-ride-service-to.DistanceTo(depot))
		line(p, load, start, 0, p+1)
		line(p+1, -load, start+ride, p, 0)
	}
}
