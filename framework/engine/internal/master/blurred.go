package master

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// SplitBlurred returns how to split a core whose solution seems whole, but misses a row once it is rounded, or nil.
// A MIP solver would round in the same way, and could then drop the node with all its solutions.
func (m *Master) SplitBlurred(point *component.Point) *component.Candidate {
	if m.core == nil || !m.IntegersAreWhole(point) {
		return nil
	}
	if _, holds := m.Integral(); holds {
		return nil
	}
	var best *component.Candidate
	var entries []entry
	most := 0.0
	for _, slot := range m.Columns {
		if slot.kind != unmapped || !m.model.Variables.Integer[slot.variables[0]] {
			continue
		}
		bounds, blur := m.boundsOf(&slot), math.Abs(slot.Value-math.Round(slot.Value))
		lower, upper := math.Ceil(bounds.lower), math.Floor(bounds.upper)
		if lower >= upper || (blur == 0 && math.IsInf(upper-lower, 1)) {
			continue
		}
		entries = m.appendEntries(entries[:0], slot.Column)
		for _, e := range entries {
			if harm := (blur + tolerance.Cancellation) * math.Abs(e.value); harm > most {
				best, most = splitAbove(slot.variables[0], min(max(math.Floor(slot.Value), lower), upper-1)), harm
			}
		}
	}
	return best
}

func splitAbove(j int32, value float64) *component.Candidate {
	terms := model.Sum(model.Var(j))
	return &component.Candidate{
		Key:  "a variable that is nearly whole",
		Down: component.Decision{Row: model.Row{Terms: terms, Lower: math.Inf(-1), Upper: value}},
		Up:   component.Decision{Row: model.Row{Terms: terms, Lower: value + 1, Upper: math.Inf(1)}},
	}
}

// hasWideRow tells whether a MIP solver's tolerances could hide a row's least entry, or a unit of the row.
func hasWideRow(request *component.MIPRequest) bool {
	least, largest := slices.Repeat([]float64{1}, len(request.RowLower)), make([]float64, len(request.RowLower))
	for k, i := range request.Columns.Index {
		if size := math.Abs(request.Columns.Value[k]); size > 0 {
			if least[i], largest[i] = min(least[i], size), max(largest[i], size); largest[i]*tolerance.Integrality >= least[i] {
				return true
			}
		}
	}
	return false
}
