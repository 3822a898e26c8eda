package master

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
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

// Row is a row over the model's variables, a graph's number of paths, or a rank-1 cut. It changes only by losing the
// terms of retired variables.
type Row struct {
	model.Row
	Kind  RowKind
	Graph int
	Rank1 *model.Rank1Cut
	// retired counts the retired variables when the terms were last looked through. key is zero until it is needed.
	retired int
	key     uint64
	// written is the row as it was last written down, or nil.
	written *subtree.Row
}

// Key is the same for rows with the same terms and bounds.
func (r *Row) Key() uint64 {
	if r.key == 0 {
		r.key = hashing.Mix(hashing.Mix(math.Float64bits(r.Lower)) + math.Float64bits(r.Upper))
		for t, j := range r.Terms.Variables {
			r.key += hashing.Mix(hashing.Mix(uint64(j)) ^ math.Float64bits(r.Terms.Coefficients[t]))
		}
	}
	return r.key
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

// AddRow adds a row. If the point without any paths violates it, it gets an artificial column, so that the program
// always has a solution. A core gets them only when it needs them.
func (m *Master) AddRow(row *Row) {
	m.Rows = append(m.Rows, RowSlot{Row: row, place: component.Basic})
	if m.index.invalidate(); m.core != nil {
		return
	}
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
// been branched on, and the model's rows unless it promises that the visited sets decide them. Lazy rows are not
// known in advance, so with them every variable counts.
func (m *Master) Essential() []model.Linear {
	var sums []model.Linear
	for _, slot := range m.Rows {
		if slot.Kind == Decision || (slot.Kind == Structural && !m.model.Enumerable) {
			sums = append(sums, slot.Terms)
		}
	}
	for j := 0; j < len(m.mapped) && len(m.model.Lazy) > 0 && !m.model.LazyBySets; j++ {
		if m.mapped[j] {
			sums = append(sums, model.Sum(model.Var(j)))
		}
	}
	return sums
}
