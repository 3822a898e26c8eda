package main

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

type separator struct {
	annex
	model *model.Model
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	s.model = setup.Model
	found, err := s.model.ReadAnnex("openroutes", &s.annex)
	if !found {
		traits.Unfit = "the model is not one of open routes"
	}
	return traits, err
}

// Separate grows a group from each customer, by the one that is most tightly joined to it, until its cut is violated.
func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (response component.SeparateResponse, err error) {
	values, n := request.Point.Dense(s.model), len(s.Demand)
	for seed := 1; seed < n && ctx.Err() == nil; seed++ {
		group, joined := []int{}, make([]float64, n)
		for next := seed; next != 0; next = slices.Index(joined, slices.Max(joined)) {
			group, joined[next], response.Work = append(group, next), math.Inf(-1), response.Work+int64(n)
			if cut := s.cut(group); cut.Terms.Value(values) < cut.Lower-0.05 {
				response.Rows = append(response.Rows, cut)
				break
			}
			for j := 1; j < n; j++ {
				joined[j] += values[s.Drive[next][j]] + values[s.Drive[j][next]]
			}
		}
	}
	return response, ctx.Err()
}

// cut says that as many vans enter a group as its demand fills. Leaving out the last van's load saves one.
func (s *separator) cut(group []int) model.Row {
	demand := 0
	for _, j := range group {
		demand += s.Demand[j]
	}
	vans, lastLoad := (demand-1)/s.Capacity+1, (demand-1)%s.Capacity+1
	cut := model.Row{Name: "vans", Lower: float64(vans), Upper: math.Inf(1)}
	for _, j := range group {
		cut.Terms.Add(min(1, float64(s.Demand[j])/float64(lastLoad)), s.Skip[j])
		for i := range s.Drive {
			if !slices.Contains(group, i) {
				cut.Terms.Add(1, s.Drive[i][j])
			}
		}
	}
	return cut
}
