package guard

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/starter"
	"github.com/cutprice/cutprice/framework/model"
)

// probe finds a few cheap elementary paths greedily, as a spot check of a pricer that says there are none.
type probe struct {
	model   *model.Model
	leaving [][][]int32
	// turn moves on through the graphs and their first arcs from call to call.
	turn int
}

func (p *probe) paths(prices *component.Prices) (paths []model.Path) {
	const walks = 16
	for len(p.leaving) < len(p.model.Graphs) {
		p.leaving = append(p.leaving, starter.Leaving(&p.model.Graphs[len(p.leaving)]))
	}
	for range walks {
		p.turn++
		graph := p.turn % len(p.leaving)
		if first := p.leaving[graph][p.model.Graphs[graph].Source]; len(first) > 0 {
			paths = p.walk(paths, graph, first[p.turn/len(p.leaving)%len(first)], prices)
		}
	}
	return slices.DeleteFunc(paths, func(path model.Path) bool { return p.model.CheckPath(path) != nil })
}

// walk takes the cheapest arc that it may again and again, and appends each way to the sink that it passes.
func (p *probe) walk(paths []model.Path, graph int, first int32, prices *component.Prices) []model.Path {
	const mostSteps = 1000
	g, visited := &p.model.Graphs[graph], map[int32]bool{}
	var arcs []int32
	for options, levels := []int32{first}, make([]float64, len(g.Resources)); len(arcs) < mostSteps; {
		best, least, after := int32(model.None), math.Inf(1), levels
		for _, arc := range options {
			cost, ends := prices.Arc(g, arc), g.Head[arc] == g.Sink
			if (cost >= least && !ends) || visited[g.SetEntered(arc)] {
				continue
			}
			if next, allowed := starter.Advance(g, levels, arc); allowed && ends {
				paths = append(paths, model.Path{Graph: graph, Arcs: append(slices.Clip(arcs), arc)})
			} else if allowed {
				best, least, after = arc, cost, next
			}
		}
		if best == model.None {
			break
		}
		if set := g.SetEntered(best); set != model.None {
			visited[set] = true
		}
		arcs, options, levels = append(arcs, best), p.leaving[graph][g.Head[best]], after
	}
	return paths
}
