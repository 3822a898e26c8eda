package rcap

import (
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/reach"
	"github.com/cutprice/cutprice/problems/internal/rail"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// instance comes from an RCAP file, or from a timetable.
type instance struct {
	name  string
	model *model.Model
	// The model's consumptions are the file's times scale.
	scale float64
	// numeric tells for each node of a file whether its name is written as a number.
	numeric []bool
	plan    *rail.Plan
}

func (in *instance) amount(scaled float64) string { return fmt.Sprintf("%.12g", scaled/in.scale) }

func (in *instance) whyInfeasible() string {
	g := in.model.RCAP
	if reason := missingArc(g, "arc", func(int32) bool { return true }); reason != "" {
		return reason
	}
	table, idle := reach.Of(g), reach.Idle(g)
	reason := missingArc(g, "arc that keeps to the bound", table.Allows)
	for node := 0; reason != "" && node < g.Nodes(); node++ {
		least := table.Since[node] + table.Until[node]
		if least <= g.Bound || idle[node] {
			continue
		}
		if math.IsInf(least, 1) {
			return fmt.Sprintf("node %s lies on no path between replenishments", text.Quote(g.Names[node]))
		}
		return fmt.Sprintf("a path through node %s consumes at least %s between replenishments, more than the bound of %s",
			text.Quote(g.Names[node]), in.amount(least), in.amount(g.Bound))
	}
	return reason
}

func missingArc(g *model.RCAP, what string, counts func(arc int32) bool) string {
	left, entered := make([]bool, g.Nodes()), make([]bool, g.Nodes())
	for arc := range int32(g.Arcs()) {
		if counts(arc) {
			left[g.Tail[arc]], entered[g.Head[arc]] = true, true
		}
	}
	if node := slices.Index(left, false); node >= 0 {
		return fmt.Sprintf("no %s leaves node %s", what, text.Quote(g.Names[node]))
	}
	if node := slices.Index(entered, false); node >= 0 {
		return fmt.Sprintf("no %s enters node %s", what, text.Quote(g.Names[node]))
	}
	return ""
}
