package comb

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/support"
)

// promising is the slack below which a blossom is worth tightening.
const promising = 0.4

// blossomFinder looks for combs whose teeth are pairs of groups, as Letchford, Reinelt and Theis (2008) do. Each edge on
// a handle's border costs its value, or its toothCost if it is a tooth. The comb is violated if all cost less than one.
type blossomFinder struct {
	*support.Graph
	inHandle []bool
	// toothAt is zero between uses.
	toothAt []int
	steps   int
}

func (f *blossomFinder) toothCost(group int, link support.Link) float64 {
	return max(0, f.Border[group]+f.Border[link.To]-3-link.Value)
}

// blossoms visits the promising ones, and returns the steps that this took.
func blossoms(ctx context.Context, g *support.Graph, visit func(comb)) (steps int) {
	f := &blossomFinder{Graph: g, inHandle: make([]bool, len(g.Links)), toothAt: make([]int, len(g.Links))}
	cheaper := make([][]support.Link, len(g.Links))
	for group, links := range g.Links {
		for _, link := range links {
			if cost := min(link.Value, f.toothCost(group, link)); cost > tolerance.Integrality {
				cheaper[group] = append(cheaper[group], support.Link{To: link.To, Value: cost})
			}
		}
	}
	try := func(handle []int) {
		if c, found := f.around(handle); found {
			visit(c)
		}
	}
	for _, part := range support.Components(cheaper) {
		if len(part) >= 3 {
			try(part)
			steps += support.LightCuts(ctx, cheaper, part, 1+promising, func(side []int) {
				try(side)
				try(f.without(part, side))
			})
		}
	}
	return steps + f.steps
}

func (f *blossomFinder) mark(groups []int, inside bool) {
	for _, group := range groups {
		f.inHandle[group] = inside
	}
}

func (f *blossomFinder) without(part, side []int) []int {
	f.mark(side, true)
	defer f.mark(side, false)
	return slices.DeleteFunc(slices.Clone(part), func(group int) bool { return f.inHandle[group] })
}

// around returns the best blossom with a handle, if it is promising.
func (f *blossomFinder) around(handle []int) (c comb, found bool) {
	if len(handle) < 3 {
		return c, false
	}
	f.mark(handle, true)
	defer f.mark(handle, false)
	teeth, cost := f.oddTeeth(handle)
	if cost >= 1+promising {
		return c, false
	}
	// Two teeth that meet are dropped, and their common group changes sides, once however many meet there. That costs nothing.
	var moved []int
	for t, tooth := range teeth {
		for _, group := range tooth {
			if other := f.toothAt[group] - 1; other >= 0 && teeth[other][0] >= 0 && teeth[t][0] >= 0 {
				if !slices.Contains(moved, group) {
					moved = append(moved, group)
				}
				teeth[other][0], teeth[t][0] = -1, -1
			}
			f.toothAt[group] = t + 1
		}
	}
	clear(f.toothAt)
	for _, tooth := range teeth {
		if tooth[0] >= 0 {
			c.teeth = append(c.teeth, f.Nodes(tooth[0], tooth[1]))
		}
	}
	for _, group := range slices.Concat(handle, moved) {
		if f.inHandle[group] != slices.Contains(moved, group) {
			c.handle = append(c.handle, f.Members[group]...)
		}
	}
	return c, len(c.teeth) >= 3
}

// oddTeeth chooses the cheapest odd set of teeth on the marked handle's border.
func (f *blossomFinder) oddTeeth(handle []int) (teeth [][2]int, cost float64) {
	var turning [2]int
	turningCost := math.Inf(1)
	for _, group := range handle {
		f.steps += len(f.Links[group])
		for _, link := range f.Links[group] {
			if f.inHandle[link.To] {
				continue
			}
			asTooth := f.toothCost(group, link)
			if cost += min(asTooth, link.Value); asTooth < link.Value {
				teeth = append(teeth, [2]int{group, link.To})
			}
			if difference := math.Abs(asTooth - link.Value); difference < turningCost {
				turning, turningCost = [2]int{group, link.To}, difference
			}
		}
	}
	if len(teeth)%2 == 1 {
		return teeth, cost
	}
	if at := slices.Index(teeth, turning); at >= 0 {
		return slices.Delete(teeth, at, at+1), cost + turningCost
	}
	return append(teeth, turning), cost + turningCost
}
