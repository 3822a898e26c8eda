package master

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// residual is what a dive has fixed. The master then holds the program of the rest, whose bounds prove nothing.
type residual struct {
	paths []model.Path
	cost  float64
	// room holds how often further paths can use each variable, and full the graphs that can have no more.
	room []float64
	full []int
}

// Fix puts paths into the solution and takes them out of the rows. It reports false if they plainly do not fit.
// Only Restore undoes it.
func (m *Master) Fix(paths []model.Path) bool {
	fixed := &residual{room: slices.Repeat([]float64{math.Inf(1)}, len(m.mapped))}
	if m.fixed != nil {
		fixed.paths, fixed.cost, fixed.full = slices.Clone(m.fixed.paths), m.fixed.cost, slices.Clone(m.fixed.full)
		copy(fixed.room, m.fixed.room)
	}
	used := make([]float64, len(m.Rows))
	for _, path := range paths {
		column := m.NewColumn(path)
		for _, e := range m.appendEntries(nil, column) {
			used[e.row] += e.value
		}
		fixed.paths, fixed.cost = append(fixed.paths, path), fixed.cost+column.cost
	}
	for i := range m.Rows {
		if m.Rows[i].used += used[i]; !fixed.noteRoom(m, &m.Rows[i]) {
			return false
		}
	}
	m.fixed, m.backend.boundsStale = fixed, true
	m.DropPaths(func(c *ColumnSlot) bool { return !m.HasRoomFor(c.Column) })
	m.dropExhaustedRows()
	return true
}

// noteRoom records what a row that only counts upwards leaves for further paths. It fails if the row is overfull.
func (r *residual) noteRoom(m *Master, row *RowSlot) bool {
	for t, j := range row.Terms.Variables {
		if row.Terms.Coefficients[t] < 0 || (!m.mapped[j] && m.model.Variables.Lower[j] < 0) {
			return true
		}
	}
	_, left := row.bounds()
	if left += tolerance.Feasibility; row.Kind == PathCount && left < 1 && !slices.Contains(r.full, row.Graph) {
		r.full = append(r.full, row.Graph)
	}
	for t, j := range row.Terms.Variables {
		if coefficient := row.Terms.Coefficients[t]; coefficient > 0 {
			r.room[j] = min(r.room[j], math.Floor(left/coefficient))
		}
	}
	return left >= 0
}

// dropExhaustedRows removes the rows that are met and that no further path can touch, so that a dive gets faster.
func (m *Master) dropExhaustedRows() {
	m.dropRows(func(row *RowSlot) bool {
		lower, upper := row.bounds()
		return row.Rank1 == nil && row.Kind != PathCount && lower <= tolerance.Feasibility && upper >= -tolerance.Feasibility &&
			!slices.ContainsFunc(row.Terms.Variables, func(j int32) bool { return !m.mapped[j] || m.fixed.room[j] >= 1 })
	})
}

// HasRoomFor tells whether a path's column can still be part of the solution, as far as single variables show.
func (m *Master) HasRoomFor(c *Column) bool {
	if m.fixed == nil {
		return true
	}
	return !slices.Contains(m.fixed.full, c.Path.Graph) && component.Fits(c.variables, m.fixed.room)
}

// constant is the part of the objective that no column carries.
func (m *Master) constant() float64 {
	switch {
	case m.phaseOne:
		return 0
	case m.fixed != nil:
		return m.model.Offset + m.fixed.cost
	}
	return m.model.Offset
}

// bounds returns what is left of a row's bounds for the columns.
func (r *RowSlot) bounds() (lower, upper float64) { return r.Lower - r.used, r.Upper - r.used }
