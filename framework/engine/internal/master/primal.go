package master

import (
	"maps"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// UsesArtificials tells whether the last solution leans on an artificial column.
func (m *Master) UsesArtificials() bool {
	return slices.ContainsFunc(m.Columns, func(c ColumnSlot) bool { return c.kind == artificial && c.Value > tolerance.Feasibility })
}

// PathCounts adds up the last solution's paths for each graph.
func (m *Master) PathCounts() []float64 {
	counts := make([]float64, len(m.model.Graphs))
	for _, slot := range m.Columns {
		if slot.Value > 0 && slot.kind == path {
			counts[slot.Path.Graph] += slot.Value
		}
	}
	return counts
}

// Point returns the last solution in the model's terms.
func (m *Master) Point() component.Point {
	var point component.Point
	values := map[int32]float64{}
	for _, slot := range m.Columns {
		if math.Abs(slot.Value) <= tolerance.Zero {
			continue
		}
		if slot.kind == path {
			point.Paths, point.Weights = append(point.Paths, slot.Path), append(point.Weights, slot.Value)
		}
		for _, j := range slot.variables {
			values[j] += slot.Value
		}
	}
	point.Values = Sorted(values)
	return point
}

// Sorted lists the values of variables in the order of the variables.
func Sorted(values map[int32]float64) (list model.Linear) {
	for _, j := range slices.Sorted(maps.Keys(values)) {
		list.Add(values[j], model.Var(j))
	}
	return list
}

// IntegersAreWhole tells whether no integer variable is fractional at a point.
func (m *Master) IntegersAreWhole(point *component.Point) bool {
	for i, j := range point.Values.Variables {
		if m.model.Variables.Integer[j] && !isIntegral(point.Values.Coefficients[i]) {
			return false
		}
	}
	return true
}

// Integral returns the last solution if it is one of the model.
func (m *Master) Integral() (model.Solution, bool) { return m.solutionOf(m.Columns) }

func (m *Master) solutionOf(columns []ColumnSlot) (model.Solution, bool) {
	var solution model.Solution
	if m.fixed != nil {
		solution.Paths = slices.Clone(m.fixed.paths)
	}
	// Paths with the same variables, such as a route and its reverse, count as one.
	var alike []ColumnSlot
	position := map[uint64]int{}
	for _, slot := range columns {
		switch {
		case math.Abs(slot.Value) <= tolerance.Zero:
		case slot.kind == unmapped:
			j, value := slot.variables[0], slot.Value
			if m.model.Variables.Integer[j] {
				if !isIntegral(value) {
					return solution, false
				}
				value = math.Round(value)
			}
			solution.Unmapped.Add(value, model.Var(j))
		case slot.kind == path:
			key := hashing.Mix(hashing.Multiset(slot.variables) + uint64(slot.Path.Graph))
			if at, found := position[key]; found {
				alike[at].Value += slot.Value
			} else {
				position[key], alike = len(alike), append(alike, slot)
			}
		}
	}
	for _, slot := range alike {
		if !isIntegral(slot.Value) {
			return solution, false
		}
		for range int(math.Round(slot.Value)) {
			solution.Paths = append(solution.Paths, slot.Path)
		}
	}
	_, err := m.model.Cost(solution)
	return solution, err == nil
}

func isIntegral(value float64) bool {
	return math.Abs(value-math.Round(value)) <= tolerance.Integrality
}
