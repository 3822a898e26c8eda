// Package chain recognises the graphs of knapsacks: a row of vertices with parallel arcs between neighbours.
package chain

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// Chain is a graph whose paths take one arc of each stage. They are feasible if, for each resource, the uses add up
// to at most its limit.
type Chain struct {
	Stages [][]int32
	Limits []float64
}

// Of returns a graph's chain, or nil if it is none.
func Of(g *model.Graph) *Chain {
	if len(g.Requests) > 0 {
		return nil
	}
	c := &Chain{}
	for _, r := range g.Resources {
		if r.NonDisposable || len(r.ArcLower) > 0 || len(r.Use) == 0 || slices.Min(r.Use) < 0 ||
			slices.Max(r.Lower) > 0 || slices.Min(r.Upper) != slices.Max(r.Upper) {
			return nil
		}
		c.Limits = append(c.Limits, r.Upper[0])
	}
	leaving := make([][]int32, g.Vertices)
	for a, tail := range g.Tail {
		leaving[tail] = append(leaving[tail], int32(a))
	}
	for at := g.Source; at != g.Sink || len(c.Stages) == 0; {
		arcs := leaving[at]
		if len(arcs) == 0 || slices.ContainsFunc(arcs, func(a int32) bool { return g.Head[a] != g.Head[arcs[0]] }) {
			return nil
		}
		c.Stages, leaving[at], at = append(c.Stages, arcs), nil, g.Head[arcs[0]]
	}
	return c
}
