// Package cycleview presents the cycles of an RCAP graph.
package cycleview

import (
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
)

// Of draws a lane for each stretch from one replenishment to the next. The model's consumptions are the user's times scale.
func Of(m *model.Model, cycles [][]int32, scale float64) component.View {
	g, value, sign := m.RCAP, "cost", 1.0
	if m.Maximize {
		value, sign = "profit", -1
	}
	totals := component.Table{Title: "Cycles", Columns: []string{"cycle", "nodes", "replenishments", "consumption", value}}
	steps := component.Table{Title: "Arcs", Columns: []string{"cycle", "step", "from", "to", "arc", "replenishes", "consumption", "since replenishment", value}}
	timeline := &component.Timeline{Title: "Cycles", Axis: fmt.Sprintf("the consumption since the last replenishment, of at most %.12g", g.Bound/scale)}
	for c, cycle := range cycles {
		// It starts just after a replenishment, if there is one.
		first := slices.IndexFunc(cycle, func(arc int32) bool { return g.Replenish[arc] }) + 1
		cycle = slices.Concat(cycle[first:], cycle[:first])
		var costs []float64
		var spans []component.Span
		last, used, stretches := cycle[len(cycle)-1], 0.0, 0
		since := g.After[last]
		for i, arc := range cycle {
			from, to, start := g.Names[g.Tail[arc]], g.Names[g.Head[arc]], since
			costs, used, since = append(costs, sign*m.Variables.Cost[arc]+0), used+g.Use(arc), since+g.Use(arc)
			if len(spans) == 0 && start > 0 {
				spans = append(spans, component.Span{Name: "to " + from, End: start / scale})
			}
			replenishes := ""
			if g.Replenish[arc] {
				replenishes, since = "yes", start+g.Before[arc]
			}
			steps.Add(c+1, c+1, i+1, from, to, int(arc)+1, replenishes, g.Use(arc)/scale, since/scale, costs[i])
			spans = append(spans, component.Span{Name: from + " to " + to, Start: start / scale, End: since / scale})
			if g.Replenish[arc] {
				spans = append(spans, component.Span{Name: "replenishment after " + from, Start: since / scale, End: since / scale, Activity: component.Maintenance})
				since, stretches = g.After[arc], stretches+1
			}
			if g.Replenish[arc] || i == len(cycle)-1 {
				timeline.Lanes, spans = append(timeline.Lanes, component.Lane{Name: fmt.Sprint("cycle ", c+1), Group: c + 1, Spans: spans}), nil
			}
		}
		totals.Add(c+1, c+1, len(cycle), stretches, used/scale, decimal.Sum(costs))
	}
	return component.View{Tables: []component.Table{totals, steps}, Timeline: timeline}
}
