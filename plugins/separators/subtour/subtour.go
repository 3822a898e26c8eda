// Package subtour separates exactly the rows of Dantzig, Fulkerson and Johnson (1954): a tour enters every set of nodes.
package subtour

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/internal/tour"
	"github.com/cutprice/cutprice/plugins/internal/support"
)

type settings struct {
	MaxCuts int `json:"max_cuts" help:"most cuts of a round; those on the smallest sets are taken" min:"1"`
}

// Plugin is the separator "subtour".
func Plugin() component.Plugin {
	return component.Define(tour.Subtours, "subtour elimination by minimum cuts, for tours", settings{MaxCuts: 200},
		func(s settings) component.Separator { return &separator{settings: s} })
}

// light is the border below which a set gives a cut.
const light = 2 - 2*tolerance.CutViolation

type separator struct {
	settings settings
	writer   *support.Writer
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	s.writer, traits, err = support.NewWriter(setup.Model)
	return traits, err
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	// Large sets have many terms, and tend to be cut off along with the small ones.
	const stepsPerWork, termsPerWork, enoughTerms = 150, 20, 300_000
	nodes := s.writer.Tour.Nodes
	sets, steps := lightSets(ctx, support.Of(s.writer.Tour, &request.Point))
	side := func(set []int) int { return min(len(set), nodes-len(set)) }
	slices.SortStableFunc(sets, func(a, b []int) int { return side(a) - side(b) })
	s.writer.Restrict(request.Live)
	var response component.SeparateResponse
	seen, terms := map[uint64]bool{}, 0
	for _, set := range sets {
		if key := s.writer.Key(set); side(set) > 0 && !seen[key] && len(response.Rows) < s.settings.MaxCuts && terms < enoughTerms {
			row := s.writer.AtLeast("subtour", 1, set)
			seen[key], response.Rows, terms = true, append(response.Rows, row), terms+len(row.Terms.Variables)
		}
	}
	response.Work = int64(nodes/2 + steps/stepsPerWork + terms/termsPerWork)
	return response, ctx.Err()
}

// lightSets returns sets with a light border, at least one if there is any. The set of all nodes may be among them.
func lightSets(ctx context.Context, g *support.Graph) (sets [][]int, steps int) {
	// A light set stays light when it takes in a group to which it has an edge of value one (Crowder and Padberg 1980).
	for group := range g.Links {
		for {
			at := slices.IndexFunc(g.Links[group], func(link support.Link) bool { return link.Value >= 1-tolerance.Zero })
			if at < 0 {
				break
			}
			if g.Merge(group, g.Links[group][at].To); g.Border[group] < light {
				sets = append(sets, g.Nodes(group))
			}
		}
	}
	g = g.Compact()
	for _, part := range support.Components(g.Links) {
		sets = append(sets, g.Nodes(part...))
		steps += support.LightCuts(ctx, g.Links, part, light, func(side []int) { sets = append(sets, g.Nodes(side...)) })
	}
	return sets, steps
}
