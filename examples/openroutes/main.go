// Command cutprice-plugin-openroutes plans routes that end at their last customer, and may leave customers out at a price.
package main

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/remote"
)

func main() { remote.Serve(problemPlugin(), separatorPlugin()) }

func problemPlugin() component.Plugin {
	plugin := component.Define("openroutes", "open routes with optional customers", options{RouteCost: 50},
		func(o options) component.Problem { return &problem{options: o} })
	plugin.Pipeline = "{pipeline: [branch-cut-and-price], separators: [vans, rank1], branching: [variable], heuristics: [diving]}"
	return plugin
}

// options become flags of the command line.
type options struct {
	RouteCost int `json:"route_cost" help:"the fixed cost of a route" min:"0" max:"1000000"`
}

func separatorPlugin() component.Plugin {
	return component.Define("vans", "a group of customers needs enough vans, or fewer customers", struct{}{},
		func(struct{}) component.Separator { return &separator{} })
}
