// Package parkloopcuts separates the cuts of park and loop (Bode 2013, chapter 5) exactly, by minimum cuts: subtour
// elimination, balanced sets, and the parity of the crossings of a set.
package parkloopcuts

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/parktours"
	"github.com/cutprice/cutprice/internal/tolerance"
)

type settings struct {
	Parity       bool    `json:"parity" help:"also find sets that tours cross an odd number of times"`
	MinViolation float64 `json:"min_violation" help:"least violation for which a cut is made" min:"0.0001" max:"0.9"`
}

// Plugin is the separator "park-and-loop".
func Plugin() component.Plugin {
	return component.Define(parktours.Name, "subtour, balanced-set and parity cuts for park and loop", settings{Parity: true, MinViolation: 0.05},
		func(s settings) component.Separator { return &separator{settings: s} })
}

type separator struct {
	settings settings
	model    *model.Model
	network  *parktours.Network
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	s.model = setup.Model
	if s.network, err = parktours.Of(s.model); s.network == nil {
		traits.Unfit = "the model has no tours of park and loop"
	}
	return traits, err
}

// round is the search for the cuts of one point.
type round struct {
	*separator
	values []float64
	rows   []model.Row
	steps  int
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	const stepsPerWork = 60
	r := &round{separator: s, values: request.Point.Dense(s.model)}
	for t := range s.network.Tours {
		tour := &s.network.Tours[t]
		if r.balancedSet(tour); !tour.Flowing || !slices.ContainsFunc(tour.Steps, r.isFractional) {
			r.subtours(ctx, tour)
		}
	}
	for t := 0; s.settings.Parity && t < len(s.network.Teams) && ctx.Err() == nil; t++ {
		r.oddSets(ctx, s.network.Teams[t])
	}
	return component.SeparateResponse{Rows: r.rows, Work: int64(1 + r.steps/stepsPerWork)}, ctx.Err()
}

func (r *round) isFractional(step parktours.Step) bool {
	value := r.values[step.Variable]
	return math.Abs(value-math.Round(value)) > tolerance.Integrality
}

// sum holds the coefficients of a cut by variable.
type sum map[int32]float64

// require adds the cut that a sum is at least so much, and tells whether the point violates it enough.
func (r *round) require(name string, terms sum, least float64) bool {
	row := model.Row{Name: name, Lower: least, Upper: math.Inf(1)}
	for _, j := range slices.Sorted(maps.Keys(terms)) {
		if terms[j] != 0 {
			row.Terms.Add(terms[j], model.Var(j))
		}
	}
	violated := row.Terms.Value(r.values) < least-r.settings.MinViolation
	if r.steps += 10 * len(terms); violated {
		r.rows = append(r.rows, row)
	}
	return violated
}

// marks has an entry for each node, and for two more.
func (r *round) marks(nodes []int) []bool {
	inside := make([]bool, r.network.Nodes+2)
	for _, node := range nodes {
		inside[node] = true
	}
	return inside
}
