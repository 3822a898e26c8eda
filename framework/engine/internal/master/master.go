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

// RowKind tells why a row is there.
type RowKind int

// The kinds of row. Only cuts are ever dropped.
const (
	Structural RowKind = iota
	PathCount
	Cut
	Decision
)

// Row is a row over the model's variables, a graph's number of paths, or a rank-1 cut. It does not change.
type Row struct {
	model.Row
	Kind  RowKind
	Graph int
	Rank1 *model.Rank1Cut
}

// Rank1Row makes a row of a cut.
func Rank1Row(cut model.Rank1Cut) *Row {
	return &Row{Kind: Cut, Rank1: &cut, Row: model.Row{Lower: math.Inf(-1), Upper: float64(cut.Limit())}}
}

// RowSlot is a row with what the last solve said of it.
type RowSlot struct {
	*Row
	Dual float64
	// Idle counts the rounds of cuts in a row in which the row was slack.
	Idle int
	// used is the part of the row that fixed paths take up.
	used  float64
	place byte
}

// State is the whole of a restricted master, with its last solution.
type State struct {
	Rows      []RowSlot
	Columns   []ColumnSlot
	Objective float64
	// artificialCost rises only in the subtree that needs it.
	artificialCost float64
	// fixed is nil outside a dive.
	fixed *residual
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
}

// New makes the master of the root, without paths. Step is zero, or the least difference between two costs.
func New(m *model.Model, step float64, lp component.LP, ledger *effort.Ledger) *Master {
	master := &Master{model: m, mapped: m.IsMapped(), mostTerms: mostTerms(m), ledger: ledger, backend: backend{lp: lp}, index: newIndex(m)}
	master.scale, master.artificialCost = magnitudes(m.Variables.Cost, step)
	for _, row := range m.Rows {
		master.AddRow(&Row{Row: row})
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
	if m.fixed != state.fixed {
		m.fixed, m.backend.boundsStale = state.fixed, true
	}
	if m.artificialCost != state.artificialCost {
		m.artificialCost, m.backend.costsStale = state.artificialCost, true
	}
	m.index.invalidate()
}

// AddRow adds a row. If the point without any paths violates it, it gets an artificial column, so that the program
// always has a solution.
func (m *Master) AddRow(row *Row) {
	m.Rows = append(m.Rows, RowSlot{Row: row, place: component.Basic})
	m.index.invalidate()
	activity := 0.0
	for i, j := range row.Terms.Variables {
		if !m.mapped[j] {
			activity += row.Terms.Coefficients[i] * min(max(0, m.model.Variables.Lower[j]), m.model.Variables.Upper[j])
		}
	}
	if activity < row.Lower {
		m.add(&Column{kind: artificial, row: row, sign: 1})
	} else if activity > row.Upper {
		m.add(&Column{kind: artificial, row: row, sign: -1})
	}
}

// DropCuts removes the cuts for which drop is true.
func (m *Master) DropCuts(drop func(*RowSlot) bool) {
	m.dropRows(func(slot *RowSlot) bool { return slot.Kind == Cut && drop(slot) })
}

func (m *Master) dropRows(drop func(*RowSlot) bool) {
	dropped, kept := map[*Row]bool{}, m.Rows[:0]
	for i := range m.Rows {
		if slot := &m.Rows[i]; drop(slot) {
			dropped[slot.Row] = true
		} else {
			kept = append(kept, *slot)
		}
	}
	m.Rows = kept
	m.Columns = slices.DeleteFunc(m.Columns, func(c ColumnSlot) bool { return c.kind == artificial && dropped[c.row] })
	m.index.invalidate()
}

// Strengthen replaces the cut in row i by one that implies it. The row keeps its place in the basis.
func (m *Master) Strengthen(i int, cut model.Rank1Cut) {
	slot := m.Rows[i]
	slot.Row, slot.Idle = Rank1Row(cut), 0
	// Moving the row to the end spares sending again all that follow it.
	m.Rows = append(slices.Delete(m.Rows, i, i+1), slot)
	m.backend.basisStale = true
	m.index.invalidate()
}

// IsSlack tells whether the row can go without changing the solution.
func (r *RowSlot) IsSlack() bool { return r.place == component.Basic }

// BindingCuts lists the cuts over variables that are not slack.
func (m *Master) BindingCuts() (cuts []model.Row) {
	for _, slot := range m.Rows {
		if slot.Kind == Cut && slot.Rank1 == nil && !slot.IsSlack() {
			cuts = append(cuts, slot.Row.Row)
		}
	}
	return cuts
}

// Rank1Cuts lists the rank-1 cuts in the order of the penalties of Prices.
func (m *Master) Rank1Cuts() []*model.Rank1Cut {
	var cuts []*model.Rank1Cut
	for _, slot := range m.Rows {
		if slot.Rank1 != nil {
			cuts = append(cuts, slot.Rank1)
		}
	}
	return cuts
}

// Essential lists the sums in which one path must equal another to take its place in a solution: those that have
// been branched on, and the model's rows unless it promises that the visited sets decide them.
func (m *Master) Essential() []model.Linear {
	var sums []model.Linear
	for _, slot := range m.Rows {
		if slot.Kind == Decision || (slot.Kind == Structural && !m.model.Enumerable) {
			sums = append(sums, slot.Terms)
		}
	}
	return sums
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
