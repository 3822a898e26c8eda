// Package capacity separates rounded capacity cuts: paths must enter a group of sets at least as often as its
// demand needs vehicles.
package capacity

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/twoindex"
	"github.com/cutprice/cutprice/plugins/internal/links"
	"github.com/cutprice/cutprice/plugins/internal/overloads"
)

type settings struct {
	MaxCuts      int     `json:"max_cuts" help:"most cuts of a round" min:"1"`
	MinViolation float64 `json:"min_violation" help:"least shortfall of entries for which a cut is made" min:"0.0001" max:"1"`
}

// Plugin is the separator "capacity".
func Plugin() component.Plugin {
	return component.Define("capacity", "rounded capacity cuts", settings{MaxCuts: 50, MinViolation: 0.01},
		func(s settings) component.Separator { return &separator{settings: s} })
}

type separator struct {
	settings   settings
	model      *model.Model
	capacities []model.Capacity
	// graphs has an entry for each capacity, which is nil if it cannot be separated.
	graphs []*links.Graph
}

func (s *separator) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	s.model, s.capacities, s.graphs = setup.Model, setup.Model.Capacities, nil
	if g, err := twoindex.Of(s.model); g != nil || err != nil {
		if err == nil {
			s.capacities, s.graphs = []model.Capacity{{Limit: g.Capacity, Demands: g.Demands}}, []*links.Graph{links.Between(len(g.Demands), g.Ends)}
		}
		return component.Traits{}, err
	}
	unfit := "the model declares no capacity"
	for _, capacity := range s.model.Capacities {
		graph, err := links.Of(s.model, capacity.Sets)
		if s.graphs = append(s.graphs, graph); err != nil {
			unfit = err.Error()
		}
	}
	if slices.ContainsFunc(s.graphs, func(g *links.Graph) bool { return g != nil }) {
		return component.Traits{}, nil
	}
	return component.Traits{Unfit: unfit}, nil
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	search := overloads.Search{Most: s.settings.MaxCuts, MinViolation: s.settings.MinViolation, Subtours: len(s.model.Graphs) == 0}
	var response component.SeparateResponse
	values := request.Point.Dense(s.model)
	for c, graph := range s.graphs {
		if graph == nil {
			continue
		}
		found, work := search.In(ctx, graph.Support(&request.Point), &s.capacities[c])
		for _, cut := range found {
			response.Rows = append(response.Rows, rowOf(graph, cut, values))
		}
		response.Work += work
	}
	return response, ctx.Err()
}

// rowOf writes a cut in the form that touches the fewest paths, unless another has far fewer variables. The forms
// are the same where every set is visited once.
func rowOf(graph *links.Graph, cut overloads.Shortfall, values []float64) model.Row {
	member := graph.Members(cut.Nodes)
	var others []int
	for node := range graph.Outside {
		if !member[node] {
			others = append(others, node)
		}
	}
	row := model.Row{Name: "capacity", Lower: math.Inf(-1)}
	if len(cut.Nodes) <= 2*len(others) {
		row.Terms, row.Upper = graph.Inside(cut.Nodes), float64(len(cut.Nodes))-cut.Vehicles
	} else {
		row.Terms, row.Upper = graph.Inside(others), float64(len(others))-cut.Vehicles
		graph.AddLinks(&row.Terms, 0.5, []int{graph.Outside}, func(_, to int) bool { return !member[to] })
		graph.AddLinks(&row.Terms, -0.5, []int{graph.Outside}, func(_, to int) bool { return member[to] })
	}
	if row.Terms.Value(values) > row.Upper+cut.Violation/2 {
		return row
	}
	return model.Row{Name: "capacity", Terms: graph.Entries(cut.Nodes), Lower: cut.Vehicles, Upper: math.Inf(1)}
}
