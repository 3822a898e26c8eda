package starter

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Brancher proposes the integer variables that are nearest to a half. The engine tries them and picks one.
func Brancher(name string) component.Plugin {
	return component.Define(name, "branches on the most fractional variables", brancherSettings{},
		func(s brancherSettings) component.Brancher { return &brancher{settings: s} })
}

type brancherSettings struct {
	Priority int `json:"priority" help:"only the candidates of the highest priority on offer are compared"`
}

type brancher struct {
	settings brancherSettings
	model    *model.Model
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	b.model = setup.Model
	return component.Traits{}, nil
}

func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (response component.ProposeResponse, err error) {
	const integral = 1e-6
	values := request.Point.Dense(b.model)
	distance := func(j int32) float64 { return math.Abs(values[j] - math.Round(values[j])) }
	// A request must not be changed, so the list is copied.
	fractional := slices.DeleteFunc(slices.Clone(request.Point.Values.Variables), func(j int32) bool {
		return !b.model.Variables.Integer[j] || distance(j) <= integral
	})
	slices.SortStableFunc(fractional, func(i, j int32) int { return cmp.Compare(distance(j), distance(i)) })
	for _, j := range fractional[:min(len(fractional), request.Count)] {
		terms := model.Sum(model.Var(j))
		response.Candidates = append(response.Candidates, component.Candidate{
			Key: fmt.Sprint("x", j), Priority: b.settings.Priority,
			Down: component.Decision{Row: model.Row{Terms: terms, Lower: math.Inf(-1), Upper: math.Floor(values[j])}},
			Up:   component.Decision{Row: model.Row{Terms: terms, Lower: math.Ceil(values[j]), Upper: math.Inf(1)}},
		})
	}
	return response, nil
}
