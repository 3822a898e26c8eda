// Package top is team orienteering: a few routes of limited duration collect as much of the prizes as they can.
package top

import (
	"cmp"
	_ "embed"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "top".
func Plugin() component.Plugin {
	return routing.Define("top", "team orienteering, from Chao's and VRPLIB files", pipeline,
		vrplib.Format("top", routing.Format{Recognize: isChao, Read: readChao, Generate: stops.Generate("top", ".txt", generateChao)}))
}

func isChao(file component.File) bool {
	s := text.NewScanner(file)
	return s.Next() && s.Keyword() == "N" && s.Next() && s.Keyword() == "M" && s.Next() && s.Keyword() == "TMAX"
}

// readChao reads three lines of a keyword and a number, and then the start, the customers and the end.
func readChao(file component.File, o routing.Options) (*routing.Instance, error) {
	r := stops.NewReader(file)
	keyword := func(wanted string) string {
		r.Begin(wanted)
		line := r.Text
		r.Require(strings.EqualFold(r.Keyword(), wanted), "%s stands where %s and a number should", text.Quote(line), wanted)
		return wanted
	}
	v := routing.NewVehicleType(0)
	points := r.Count(keyword("n"), 2, stops.Most+2)
	v.Most, v.MaxDuration, v.DistanceCost = r.Count(keyword("m"), 1, text.MaxMagnitude), r.Amount(keyword("tmax")), 0
	r.End("the value of tmax")
	columns := []stops.Column{stops.X, stops.Y, stops.Prize}
	r.In.CollectsPrizes, v.Start = true, r.Depot(columns...)
	r.Customers(points-2, columns...)
	v.End = r.Depot(columns...)
	r.In.Fleet = []routing.VehicleType{v}
	return r.Finish(cmp.Or(o.Rounding, "none"))
}

const (
	vehicles     = 3
	largestPrize = 30
)

func generateChao(g *stops.Generator) {
	start, end := g.Sites[0], g.Anywhere()
	g.Printf("n %d\nm %d\ntmax %d\n%d %d 0\n", len(g.Sites)+1, vehicles, start.DistanceTo(end)+stops.Side*3/5, start.X, start.Y)
	for _, s := range g.Customers() {
		g.Printf("%d %d %d\n", s.X, s.Y, 1+g.IntN(largestPrize))
	}
	g.Printf("%d %d 0\n", end.X, end.Y)
}
