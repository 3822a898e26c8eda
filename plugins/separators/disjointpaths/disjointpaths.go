// Package disjointpaths separates disjoint-path inequalities of arc routing, after Belenguer and Benavent (2003).
//
// If the border of a group of vertices is crossed only as often as its k vehicles must, then these take 2k paths
// between the depot and the group, and have only so much room to spare for serving streets on the way. Give the vertices
// heights that rise from zero at the depot to H in the group. The paths climb 2kH in all. Services can account for
// at most the spare room, plus the amount by which each required street is steeper than its demand. If that leaves
// a shortfall r, then with deadheads y and c crossings
//
//	c + 2 Σ min(1, climb/r) y ≥ 2k + 2,
//
// because the only way round the argument is a further pair of crossings. The duals of a cheapest flow of 2k paths are
// the best heights. Where all weights are zero or one, this is the first family of Belenguer and Benavent.
package disjointpaths

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/borders"
)

type settings struct {
	MaxCuts      int     `json:"max_cuts" help:"most cuts of a round" min:"1"`
	MaxGroups    int     `json:"max_groups" help:"most groups of vertices that a round tries" min:"1"`
	MinViolation float64 `json:"min_violation" help:"least shortfall of deadheads for which a cut is made" min:"0.0001" max:"2"`
	WithPaths    bool    `json:"with_paths" help:"also work on models with paths, and not only on the one-index form"`
}

// Plugin is the separator "disjoint-paths".
func Plugin() component.Plugin {
	return component.Define("disjoint-paths", "cuts for vehicles that are too full to serve the streets on their way",
		settings{MaxCuts: 20, MaxGroups: 400, MinViolation: 0.05}, func(s settings) component.Separator { return &separator{settings: s} })
}

type separator struct {
	settings settings
	streets  *borders.Streets
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	if len(setup.Model.Graphs) > 0 && !s.settings.WithPaths {
		return component.Traits{Unfit: "the model has paths, and with_paths is off"}, nil
	}
	s.streets, traits, err = borders.Load(setup.Model)
	return traits, err
}

// cut is an inequality with what it is made from.
type cut struct {
	*group
	heights              []float64
	shortfall, violation float64
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (response component.SeparateResponse, _ error) {
	const stepsPerWork = 200
	h := s.streets.Harvest(&request.Point, s.settings.MinViolation)
	groups, paths := tightGroups(ctx, h), newPaths(h)
	var cuts []cut
	for i := 0; i < min(len(groups), s.settings.MaxGroups) && h.Steps < 2*mostSteps && ctx.Err() == nil; i++ {
		if best := bestCut(h, paths, &groups[i]); best.violation >= h.MinViolation {
			cuts = append(cuts, best)
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(b.violation, a.violation) })
	for _, c := range cuts[:min(len(cuts), s.settings.MaxCuts)] {
		response.Rows = append(response.Rows, c.row(s.streets))
	}
	response.Work = int64(h.Steps/stepsPerWork) + 1
	return response, ctx.Err()
}

// bestCut tries the heights of flows that take the point's deadheads at their value, and then for more, which keeps
// the climbs away from the streets that have any.
func bestCut(h *borders.Harvest, paths *paths, g *group) (best cut) {
	for _, factor := range []float64{1, 2, 1000} {
		overloaded := false
		for heights := range paths.send(g, factor) {
			c := cut{group: g, heights: heights}
			if c.measure(h); c.violation > best.violation+tolerance.Feasibility {
				best = c
				best.heights = slices.Clone(heights)
			}
			overloaded = overloaded || c.shortfall > 0
		}
		if !overloaded {
			break
		}
	}
	return best
}

// measure computes the shortfall and, if there is one, the violation.
func (c *cut) measure(h *borders.Harvest) {
	// A shortfall that is smaller against the sums that make it may be an error of rounding.
	const leastShare = 1e-6
	climb := 2 * c.vehicles * slices.Max(c.heights)
	c.shortfall = climb - c.spare - tolerance.Zero*(climb+c.vehicles*h.Capacity)
	for _, e := range h.Required {
		c.shortfall -= max(0, math.Abs(c.heights[e.From]-c.heights[e.To])-c.burden(&e))
	}
	if h.Steps += len(h.Required); c.shortfall <= leastShare*(climb+c.vehicles*h.Capacity) {
		c.shortfall = 0
		return
	}
	c.violation = c.needed()
	for _, move := range h.Moves {
		c.violation -= move.Flow * c.weight(move.From, move.To)
	}
}

func (c *cut) needed() float64 { return 2*c.vehicles + 2 - c.serving }

// weight is the coefficient of a deadhead.
func (c *cut) weight(from, to int) (weight float64) {
	// Raising a coefficient keeps the cut valid, and tiny ones trouble an LP solver.
	const least = 0.01
	if climb := math.Abs(c.heights[from] - c.heights[to]); climb > 0 {
		weight = 2 * min(1, max(least, climb/c.shortfall))
	}
	if c.inside[from] != c.inside[to] {
		weight++
	}
	return weight
}

func (c *cut) row(network *borders.Streets) model.Row {
	row := model.Row{Name: "disjoint paths", Lower: c.needed(), Upper: math.Inf(1)}
	for _, d := range network.Deadheads {
		if weight := c.weight(int(d.From), int(d.To)); weight > 0 {
			row.Terms.Add(float64(d.Times)*weight, model.Var(d.Variable))
		}
	}
	return row
}
