// Package master keeps the restricted master program. Callers edit lists of rows and columns; a solve sends the
// backend only the difference from what it has. So changing to another node, or undoing a probe, is Restore.
package master

import (
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// State is the whole of a restricted master, with its last solution.
type State struct {
	Rows      []RowSlot
	Columns   []ColumnSlot
	Objective float64
	// artificialCost rises only in the subtree that needs it.
	artificialCost float64
	// fixed is nil outside a dive.
	fixed *residual
	// outside lists the variables that wait outside a core. It is shared, and never changed in place.
	outside []int32
	// retired counts the retired variables when they were last taken out.
	retired int
}

// Master is the restricted master program of the current node.
type Master struct {
	State
	model     *model.Model
	mapped    []bool
	mostTerms int
	ledger    *effort.Ledger
	// scale brings the costs to a size that suits the backend's absolute tolerances.
	scale    float64
	phaseOne bool
	index    index
	// known holds the keys of the paths among the columns. It is nil while out of date.
	known   map[uint64]bool
	backend backend
	// core is nil if the model has graphs.
	core *core
}

// New makes the master of the root, without paths; one without graphs needs Seed next.
// Step is zero, or the least difference between two costs.
func New(m *model.Model, step float64, lp component.LP, ledger *effort.Ledger) *Master {
	master := &Master{model: m, mapped: m.IsMapped(), mostTerms: mostTerms(m), ledger: ledger, backend: backend{lp: lp}, index: newIndex(m)}
	master.scale, master.artificialCost = magnitudes(m.Variables.Cost, step)
	if len(m.Graphs) == 0 {
		master.core = newCore(len(m.Variables.Cost))
	}
	for _, row := range m.Rows {
		master.AddRow(&Row{Row: row})
	}
	if master.core != nil {
		return master
	}
	for g := range m.Graphs {
		graph := &m.Graphs[g]
		master.AddRow(&Row{Kind: PathCount, Graph: g, Row: model.Row{Lower: float64(graph.MinPaths), Upper: float64(graph.MaxPaths)}})
	}
	for j, mapped := range master.mapped {
		lower, upper := m.Variables.Lower[j], m.Variables.Upper[j]
		if !mapped {
			master.add(&Column{kind: unmapped, variables: []int32{int32(j)}, cost: m.Variables.Cost[j]})
		} else if lower > 0 || !math.IsInf(upper, 1) {
			master.AddRow(&Row{Row: model.Row{Name: fmt.Sprint("variable ", j), Terms: model.Sum(model.Var(j)), Lower: lower, Upper: upper}})
		}
	}
	return master
}

// magnitudes returns a first artificial cost, and the power of two that puts the median cost between 16 and 32
// unless the step would then drown in a solver's tolerances.
func magnitudes(costs []float64, step float64) (scale, artificialCost float64) {
	const samples = 10000
	var sizes []float64
	largest := 0.0
	for j, cost := range costs {
		largest = max(largest, math.Abs(cost))
		if cost != 0 && (len(sizes) < samples || j%(len(costs)/samples) == 0) {
			sizes = append(sizes, math.Abs(cost))
		}
	}
	if len(sizes) == 0 {
		return 1, 1
	}
	slices.Sort(sizes)
	_, exponent := math.Frexp(max(sizes[len(sizes)/2], largest/1e12))
	return max(math.Ldexp(1, 5-exponent), scaleToResolve(step)), 2 * largest
}

// scaleToResolve returns a power of two that lifts a difference of costs far above a solver's tolerances.
func scaleToResolve(difference float64) float64 {
	if difference == 0 || math.IsInf(difference, 0) {
		return 0
	}
	_, exponent := math.Frexp(difference)
	return math.Ldexp(1, -7-exponent)
}

// Tolerance is the least improvement for which a column is worth adding.
func (m *Master) Tolerance() float64 {
	if m.phaseOne {
		return tolerance.ReducedCost
	}
	return tolerance.ReducedCost / m.scale
}

// Snapshot copies the state.
func (m *Master) Snapshot() State {
	state := m.State
	state.Rows, state.Columns = slices.Clone(m.Rows), slices.Clone(m.Columns)
	return state
}

// Restore returns to a snapshot, which stays as it is.
func (m *Master) Restore(state State) {
	m.Rows, m.Columns = append(m.Rows[:0], state.Rows...), append(m.Columns[:0], state.Columns...)
	m.Objective, m.known, m.backend.basisStale = state.Objective, nil, true
	m.outside, m.retired = state.outside, state.retired
	if m.fixed != state.fixed {
		m.fixed, m.backend.boundsStale = state.fixed, true
	}
	if m.artificialCost != state.artificialCost {
		m.artificialCost, m.backend.costsStale = state.artificialCost, true
	}
	m.index.invalidate()
}

// SetPhaseOne switches between the model's costs and the sum of the artificial columns.
func (m *Master) SetPhaseOne(on bool) { m.phaseOne, m.backend.costsStale = on, true }

// RaiseArtificialCost makes artificial columns dearer, and reports false if they cannot become so.
func (m *Master) RaiseArtificialCost() bool {
	const factor, most = 10, 1e18
	if m.artificialCost*m.scale > most {
		return false
	}
	m.artificialCost, m.backend.costsStale = factor*m.artificialCost, true
	return true
}
