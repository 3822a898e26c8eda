package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// CheckPath reports why a path is not a resource-feasible walk from its graph's source to its sink.
func (m *Model) CheckPath(path Path) error {
	if path.Graph < 0 || path.Graph >= len(m.Graphs) {
		return fmt.Errorf("graph %d does not exist", path.Graph)
	}
	g := &m.Graphs[path.Graph]
	if err := checkIndices("arc", path.Arcs, 0, g.Arcs()); err != nil {
		return err
	}
	at := g.Source
	for i, arc := range path.Arcs {
		if g.Tail[arc] != at || (i > 0 && (at == g.Source || at == g.Sink)) {
			return fmt.Errorf("arc %d does not continue the path", arc)
		}
		at = g.Head[arc]
	}
	if len(path.Arcs) == 0 || at != g.Sink {
		return errors.New("the path does not reach the sink")
	}
	for r := range g.Resources {
		resource, level := &g.Resources[r], 0.0
		for _, arc := range path.Arcs {
			lower, upper := g.Window(resource, arc)
			if level += resource.Use[arc]; !resource.NonDisposable {
				level = max(level, lower)
			}
			if end := min(max(level, lower), upper); (level != end || lower > upper) && !resource.forgives(max(lower-level, level-upper), end) {
				return fmt.Errorf("resource %q is %v after arc %d, outside [%v, %v]", resource.Name, level, arc, lower, upper)
			}
		}
	}
	return g.checkServed(path.Arcs)
}

// forgives tells whether rounding alone can have made a level miss the end of a window by that much.
func (r *Resource) forgives(miss, end float64) bool {
	if miss <= tolerance.Cancellation*math.Abs(end) {
		return true
	}
	if miss >= 0.5+tolerance.Zero*math.Abs(end) {
		return false
	}
	lists := [][]float64{r.Use, r.Lower, r.Upper, r.ArcLower, r.ArcUpper}
	if scale, exact := decimal.Scale(lists...); exact {
		return miss < 0.5/scale
	}
	return miss <= 2*tolerance.Resource*max(math.Abs(end), decimal.Largest(r.Use))+tolerance.Summation*decimal.Largest(lists...)
}

// Cost returns the cost of a solution, or the reason why it is not feasible. It does not check lazy rows.
func (m *Model) Cost(solution Solution) (float64, error) {
	if m.RCAP != nil {
		return m.rcapCost(solution)
	}
	values, err := m.values(solution)
	if err != nil {
		return 0, err
	}
	cost, x := m.Offset, &m.Variables
	for j, value := range values {
		if !within(value, x.Lower[j], x.Upper[j]) || (x.Integer[j] && math.Abs(value-math.Round(value)) > tolerance.Integrality) {
			return 0, fmt.Errorf("variable %d cannot be %v", j, value)
		}
		cost += x.Cost[j] * value
	}
	for _, row := range m.Rows {
		if value := row.Terms.Value(values); !within(value, row.Lower, row.Upper) {
			return 0, fmt.Errorf("row %q is %v, outside [%v, %v]", row.Name, value, row.Lower, row.Upper)
		}
	}
	return cost, nil
}

func (m *Model) values(solution Solution) ([]float64, error) {
	if err := m.checkTerms(solution.Unmapped); err != nil {
		return nil, err
	}
	values, counts := make([]float64, len(m.Variables.Cost)), make([]int, len(m.Graphs))
	if len(solution.Unmapped.Variables) > 0 {
		mapped := m.IsMapped()
		for i, variable := range solution.Unmapped.Variables {
			if mapped[variable] {
				return nil, fmt.Errorf("variable %d is mapped, so the paths give its value", variable)
			}
			values[variable] += solution.Unmapped.Coefficients[i]
		}
	}
	for p, path := range solution.Paths {
		if err := m.CheckPath(path); err != nil {
			return nil, fmt.Errorf("path %d: %w", p, err)
		}
		counts[path.Graph]++
		for _, arc := range path.Arcs {
			for _, variable := range m.Graphs[path.Graph].VariablesOf(arc) {
				values[variable]++
			}
		}
	}
	for g, count := range counts {
		if graph := &m.Graphs[g]; count < graph.MinPaths || count > graph.MaxPaths {
			return nil, fmt.Errorf("graph %q has %d paths, not %d to %d", graph.Name, count, graph.MinPaths, graph.MaxPaths)
		}
	}
	return values, nil
}

func within(value, lower, upper float64) bool {
	return value >= lower-tolerance.Feasibility && value <= upper+tolerance.Feasibility
}
