// Package top is team orienteering: a few routes of limited duration collect as much of the prizes as they can.
package top

import (
	"cmp"
	_ "embed"
	"slices"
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

// chaoKeywords are in alphabetical order.
var chaoKeywords = []string{"M", "N", "TMAX"}

func isChao(file component.File) bool {
	var keywords []string
	for s := text.NewScanner(file); len(keywords) < len(chaoKeywords) && s.Next(); {
		keywords = append(keywords, s.Keyword())
	}
	return slices.Equal(slices.Sorted(slices.Values(keywords)), chaoKeywords)
}

// readChao reads three lines of a keyword and a number, and then the start, the customers and the end.
func readChao(file component.File, o routing.Options) (*routing.Instance, error) {
	r, v, points := stops.NewReader(file), routing.NewVehicleType(0), 0
	for missing := slices.Clone(chaoKeywords); len(missing) > 0 && r.Err == nil; {
		wanted := strings.ToLower(strings.Join(missing, " or "))
		r.Begin(wanted)
		line := r.Text
		keyword := r.Keyword()
		r.Require(slices.Contains(missing, keyword), "%s stands where %s and a number should", text.Quote(line), wanted)
		switch keyword {
		case "N":
			points = r.Count("n", 2, stops.Most+2)
		case "M":
			v.Most = r.Count("m", 1, text.MaxMagnitude)
		default:
			v.MaxDuration, v.DistanceCost = r.Amount("tmax"), 0
		}
		r.End("the value of " + strings.ToLower(keyword))
		missing = slices.DeleteFunc(missing, func(other string) bool { return other == keyword })
	}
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
