package starter

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// variable is a column, or the activity of a row.
type variable struct {
	lower, upper, cost, value float64
	// entries has one for each row. The activity of a row has -1 in its own, so that all rows sum to zero.
	entries []float64
	place   byte
}

// program is a linear program with the basis that it was last left in.
type program struct{ rows, columns []*variable }

func (p *program) addColumns(columns *component.Vectors) {
	for j := range columns.Len() {
		column := &variable{lower: columns.Lower[j], upper: columns.Upper[j], cost: columns.Cost[j], entries: make([]float64, len(p.rows))}
		for k := columns.Start[j]; k < columns.Start[j+1]; k++ {
			column.entries[columns.Index[k]] += columns.Value[k]
		}
		p.columns = append(p.columns, column)
	}
}

func (p *program) solve(ctx context.Context, pivotLimit int) (response component.LPResponse) {
	for i, row := range p.rows {
		row.entries = make([]float64, len(p.rows))
		row.entries[i] = -1
	}
	s := simplex{program: p, all: slices.Concat(p.rows, p.columns)}
	response.Status, response.Pivots = s.run(ctx, pivotLimit)
	response.Duals = s.duals(func(v *variable) float64 { return v.cost })
	for _, column := range p.columns {
		response.Objective += column.cost * column.value
		response.Values = append(response.Values, column.value)
		response.ReducedCosts = append(response.ReducedCosts, column.cost-dot(response.Duals, column.entries))
		response.Basis.Columns = append(response.Basis.Columns, column.place)
	}
	for _, row := range p.rows {
		response.Basis.Rows = append(response.Basis.Rows, row.place)
	}
	return response
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func addTo(sum []float64, factor float64, more []float64) {
	for i := 0; factor != 0 && i < len(sum); i++ {
		sum[i] += factor * more[i]
	}
}
