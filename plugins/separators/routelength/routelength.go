// Package routelength forbids the routes of a two-index model that pass its limit on their length.
package routelength

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/internal/twoindex"
	"github.com/cutprice/cutprice/plugins/internal/links"
)

// Plugin is the separator "route-length".
func Plugin() component.Plugin {
	return component.Define(twoindex.LengthSeparator, "cuts off routes that are too long, and sets with too few routes for their length, in the form two-index", struct{}{},
		func(struct{}) component.Separator { return &separator{} })
}

type separator struct {
	graph *twoindex.Graph
	links *links.Graph
	// lengths is nil if only whole routes are checked.
	lengths *lengths
	// suffices holds the keys of sets with a number of routes that could not be shown to be too few.
	suffices map[[2]uint64]bool
}

func (s *separator) Load(ctx context.Context, setup component.Setup) (traits component.Traits, err error) {
	if s.graph, err = twoindex.Of(setup.Model); s.graph == nil || len(s.graph.Lengths) == 0 {
		return component.Traits{Unfit: "the model has no two-index graph with lengths"}, err
	}
	// All shortest ways take cubic time.
	const mostCustomers = 500
	if s.lengths = nil; s.graph.Limit > 0 && len(s.graph.Demands) <= mostCustomers {
		s.links, s.suffices = links.Between(len(s.graph.Demands), s.graph.Ends), map[[2]uint64]bool{}
		s.lengths = newLengths(s.graph)
	}
	return traits, ctx.Err()
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	const stepsPerWork = 300
	response := s.cutRoutes(request.Point.Values)
	if s.lengths != nil {
		s.lengths.steps = 0
		response.Rows = append(response.Rows, s.cutSets(ctx, &request.Point)...)
		response.Work += int64(s.lengths.steps / stepsPerWork)
	}
	return response, ctx.Err()
}

// cutRoutes follows the edges that a point uses in full.
func (s *separator) cutRoutes(values model.Linear) component.SeparateResponse {
	depot := int32(len(s.graph.Demands))
	unused := make([][]int32, depot+1)
	for i, variable := range values.Variables {
		for range int(values.Coefficients[i] + 2*tolerance.Integrality) {
			for _, node := range s.graph.Ends[variable] {
				unused[node] = append(unused[node], variable)
			}
		}
	}
	response := component.SeparateResponse{Work: 1 + int64(depot)/10}
	for len(unused[depot]) > 0 {
		var route []int32
		at := depot
		for len(unused[at]) > 0 && (at != depot || route == nil) {
			variable := unused[at][0]
			ends := s.graph.Ends[variable]
			for _, node := range ends {
				k := slices.Index(unused[node], variable)
				unused[node] = slices.Delete(unused[node], k, k+1)
			}
			at, route = ends[0]+ends[1]-at, append(route, variable)
		}
		if at == depot && s.graph.IsTooLong(route) {
			response.Rows = append(response.Rows, forbidding(route))
		}
	}
	return response
}

// forbidding weighs the inner edges by three, since without one of them each edge to the depot could be used twice.
func forbidding(route []int32) model.Row {
	const inner = 3
	row := model.Row{Name: "route length", Lower: math.Inf(-1), Upper: inner*float64(len(route)-2) + 1}
	for k, variable := range slices.Compact(route) {
		if k == 0 || k == len(route)-1 {
			row.Terms.Add(1, model.Var(variable))
		} else {
			row.Terms.Add(inner, model.Var(variable))
		}
	}
	return row
}
