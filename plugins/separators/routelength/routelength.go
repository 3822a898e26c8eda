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
)

// Plugin is the separator "route-length".
func Plugin() component.Plugin {
	return component.Define(twoindex.LengthSeparator, "forbids routes that are too long, in the form two-index", struct{}{},
		func(struct{}) component.Separator { return &separator{} })
}

type separator struct{ graph *twoindex.Graph }

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	if s.graph, err = twoindex.Of(setup.Model); s.graph == nil || len(s.graph.Lengths) == 0 {
		traits.Unfit = "the model has no two-index graph with lengths"
	}
	return traits, err
}

// Separate follows the edges that a point uses in full.
func (s *separator) Separate(_ context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	depot, values := int32(len(s.graph.Demands)), request.Point.Values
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
	return response, nil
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
