// Package cvrp is the capacitated vehicle routing problem: serve every customer once, on routes from one depot whose
// demands fit a vehicle, at the least total distance. Distances may depend on the direction, and routes may have a limit.
package cvrp

import (
	"context"
	_ "embed"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/stops"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

// Plugin is the problem "cvrp".
func Plugin() component.Plugin {
	return define("cvrp", "capacitated vehicle routing, from TSPLIB and CVRPLIB files", generateSymmetric)
}

// AsymmetricPlugin is the problem "acvrp". It differs in the files that it recognises and generates.
func AsymmetricPlugin() component.Plugin {
	return define("acvrp", "capacitated vehicle routing with distances that depend on the direction", generateAsymmetric)
}

//go:embed limited.yaml
var limited string

// LimitedPlugin is the problem "dcvrp". It differs in the files that it recognises and generates.
func LimitedPlugin() component.Plugin {
	plugin := define("dcvrp", "capacitated vehicle routing with a limit on a route's length and service time", generateLimited)
	plugin.Pipeline = limited
	return plugin
}

func define(name, help string, generate func(*stops.Generator)) component.Plugin {
	format := vrplib.Format(name, routing.Format{Generate: stops.Generate(name, ".vrp", generate)})
	return component.Define(name, help, routing.Options{},
		func(o routing.Options) component.Problem { return &problem{Problem: routing.New(format, o)} })
}

//go:embed longroutes.yaml
var longRoutes string

//go:embed longedges.yaml
var longEdges string

// pipeline begins with branch-and-cut for few or very long routes, where the two-index bound is often tight and pricing
// is slow. With five routes of 14 or 15 customers the paths already win, and on a small instance they take no time.
func (in *instance) pipeline() string {
	routes, customers := in.Least(), len(in.customers)
	has := func(mostRoutes, leastLength int) bool { return routes <= mostRoutes && customers >= leastLength*routes }
	switch {
	case in.isLimited() || !in.offersTwoIndex():
		return ""
	case !in.symmetric && (has(3, 10) || has(customers, 20)):
		return longRoutes
	case in.symmetric && customers >= 30 && (has(4, 10) || has(7, 17)):
		return longEdges
	}
	return ""
}

// problem adds further forms to the kit's.
type problem struct {
	*routing.Problem
	// instance is nil if the file has features that no form knows.
	instance *instance
	forms    map[string]form
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	read, err := p.Problem.Read(ctx, file)
	if err != nil {
		return read, err
	}
	if p.instance, p.forms = newInstance(p.Instance()), map[string]form{}; p.instance != nil {
		read.Forms, read.Pipeline = p.instance.forms(), p.instance.pipeline()
	}
	return read, nil
}
