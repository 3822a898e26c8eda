package master

import (
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
)

// ownRows counts the rows that every state outside a dive begins with.
func (m *Master) ownRows() int {
	if first := slices.IndexFunc(m.Rows, func(slot RowSlot) bool { return slot.Kind == Cut || slot.Kind == Decision }); first >= 0 {
		return first
	}
	return len(m.Rows)
}

// Write returns the state in the form that other masters can read. It must be outside a dive. Props are left out.
func (m *Master) Write() subtree.Master {
	w := subtree.Master{
		Basis: make([]byte, len(m.Rows)), Idle: make([]int32, len(m.Rows)), Columns: make([]subtree.Column, 0, len(m.Columns)),
		Duals: m.Duals(), Outside: m.outside, Objective: m.Objective, ArtificialCost: m.artificialCost,
	}
	position, own := make(map[*Row]int32, len(m.Rows)), m.ownRows()
	for i, slot := range m.Rows {
		if w.Basis[i], w.Idle[i], position[slot.Row] = slot.place, int32(slot.Idle), int32(i); i < own {
			continue
		}
		if slot.written == nil || len(slot.written.Row.Terms.Variables) != len(slot.Terms.Variables) {
			slot.written = &subtree.Row{Row: slot.Row.Row, Rank1: slot.Rank1, Decision: slot.Kind == Decision}
		}
		w.Added = append(w.Added, slot.written)
	}
	for _, slot := range m.Columns {
		column := subtree.Column{Path: slot.Path, Basis: slot.place}
		switch slot.kind {
		case prop:
			continue
		case unmapped:
			column.Index = slot.variables[0]
		case artificial:
			column.Index, column.Sign = position[slot.row], int8(slot.sign)
		}
		if n := &w.Narrowed; slot.narrowed != nil {
			n.Index, n.Lower, n.Upper = append(n.Index, int32(len(w.Columns))), append(n.Lower, slot.narrowed.lower), append(n.Upper, slot.narrowed.upper)
		}
		w.Columns = append(w.Columns, column)
	}
	return w
}

// Read returns a state that any master of the model has written. One with a core needs Retire after Restore.
func (m *Master) Read(w *subtree.Master) (State, error) {
	own := m.ownRows()
	if own+len(w.Added) != len(w.Basis) {
		return State{}, errors.New("an open node has other rows than the model")
	}
	// The LP solver can keep the rows that it has.
	present := map[*subtree.Row]*Row{}
	for _, slot := range m.Rows[own:] {
		present[slot.written] = slot.Row
	}
	state := State{Objective: w.Objective, artificialCost: w.ArtificialCost, outside: w.Outside, retired: -1}
	for i, place := range w.Basis {
		slot := RowSlot{Idle: int(w.Idle[i]), place: place}
		if i < own {
			slot.Row = m.Rows[i].Row
		} else if slot.Row = present[w.Added[i-own]]; slot.Row == nil {
			slot.Row = readRow(w.Added[i-own])
		}
		state.Rows = append(state.Rows, slot)
	}
	for i, dual := range w.Duals {
		state.Rows[i].Dual = dual
	}
	for _, column := range w.Columns {
		state.Columns = append(state.Columns, ColumnSlot{Column: m.readColumn(column, state.Rows), place: column.Basis})
	}
	for i, j := range w.Narrowed.Index {
		state.Columns[j].narrowed = &interval{w.Narrowed.Lower[i], w.Narrowed.Upper[i]}
	}
	return state, nil
}

func readRow(w *subtree.Row) *Row {
	row := &Row{Row: w.Row, Kind: Cut, Rank1: w.Rank1, written: w}
	if w.Decision {
		row.Kind = Decision
	}
	return row
}

func (m *Master) readColumn(w subtree.Column, rows []RowSlot) *Column {
	switch {
	case len(w.Path.Arcs) > 0:
		return m.NewColumn(w.Path)
	case w.Sign != 0:
		return &Column{kind: artificial, row: rows[w.Index].Row, sign: float64(w.Sign)}
	case m.core != nil:
		return m.columnOf(w.Index)
	}
	return &Column{kind: unmapped, variables: []int32{w.Index}, cost: m.model.Variables.Cost[w.Index]}
}

// Usable returns what the root of a model without graphs has shown about its variables.
func (m *Master) Usable() *model.Linear {
	usable := &model.Linear{Variables: m.core.live, Coefficients: make([]float64, len(m.core.live))}
	for i, j := range usable.Variables {
		usable.Coefficients[i] = m.core.variables[j].costWith
	}
	return usable
}

// Adopt takes over the Usable of another master, for the next Retire.
func (m *Master) Adopt(usable *model.Linear) {
	if m.core == nil {
		return
	}
	costWith := slices.Repeat([]float64{math.Inf(1)}, len(m.core.variables))
	for i, j := range usable.Variables {
		costWith[j] = usable.Coefficients[i]
	}
	for _, j := range m.core.live {
		m.core.variables[j].costWith = max(m.core.variables[j].costWith, costWith[j])
	}
	m.core.retiredAt = math.Inf(1)
}
