package cutting

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Enforce asks the separators of the model's lazy rows about a point, and adds the rows that it violates. It tells
// whether there are none, and whether any was new to the master.
func (r *Rounds) Enforce(ctx context.Context, point component.Point) (holds, added bool, err error) {
	if len(r.Model.Lazy) == 0 {
		return true, false, nil
	}
	values, done := r.scatter(&point)
	defer done()
	r.notePresent()
	holds = true
	for _, separator := range r.Separators {
		if !slices.Contains(r.Model.Lazy, separator.Name) {
			continue
		}
		err := r.call(ctx, separator, component.SeparateRequest{Point: point}, func(response *component.SeparateResponse) error {
			for _, found := range response.Rows {
				if violation(&found, values) <= tolerance.Feasibility {
					continue
				}
				holds = false
				if row := (&master.Row{Row: found, Kind: master.Cut}); r.addOnce(row) {
					r.keep(row)
					added = true
				}
			}
			return nil
		})
		if err != nil {
			return false, added, err
		}
	}
	return holds, added, nil
}

// PointOf returns a solution as a point.
func PointOf(m *model.Model, solution model.Solution) component.Point {
	values := map[int32]float64{}
	for i, j := range solution.Unmapped.Variables {
		values[j] += solution.Unmapped.Coefficients[i]
	}
	for _, path := range solution.Paths {
		for _, arc := range path.Arcs {
			for _, j := range m.Graphs[path.Graph].VariablesOf(arc) {
				values[j]++
			}
		}
	}
	return component.Point{Values: master.Sorted(values), Paths: solution.Paths, Weights: slices.Repeat([]float64{1}, len(solution.Paths))}
}
