package master

import (
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

type entry struct {
	row   int32
	value float64
}

// index finds the rows in which a variable, a set or a graph takes part.
type index struct {
	valid bool
	// The entries of variable j are byVariable[first[j]:first[j+1]].
	first      []int32
	byVariable []entry
	bySet      [][]entry
	byGraph    []int32
	position   map[*Row]int32
	// cached holds the entries of the columns that were looked at since the last solve or change of rows.
	cached map[*Column][]entry

	// These are zero between uses.
	sums, coefficients []float64
	numerators         []int32
	touched            []int32
}

func newIndex(m *model.Model) index {
	return index{
		first: make([]int32, len(m.Variables.Cost)+2), bySet: make([][]entry, len(m.Sets)), byGraph: make([]int32, len(m.Graphs)),
		position: map[*Row]int32{}, cached: map[*Column][]entry{},
		coefficients: make([]float64, len(m.Variables.Cost)), numerators: make([]int32, len(m.Sets)),
	}
}

func (x *index) invalidate() {
	x.valid = false
	clear(x.cached)
}

func (x *index) build(rows []RowSlot) {
	clear(x.first)
	clear(x.position)
	for set := range x.bySet {
		x.bySet[set] = x.bySet[set][:0]
	}
	// Counting two places ahead leaves first right once the entries are filled in.
	for _, row := range rows {
		for _, j := range row.Terms.Variables {
			x.first[j+2]++
		}
	}
	for j := 2; j < len(x.first); j++ {
		x.first[j] += x.first[j-1]
	}
	total := int(x.first[len(x.first)-1])
	x.byVariable = slices.Grow(x.byVariable[:0], total)[:total]
	for i, row := range rows {
		x.position[row.Row] = int32(i)
		for t, j := range row.Terms.Variables {
			x.byVariable[x.first[j+1]] = entry{int32(i), row.Terms.Coefficients[t]}
			x.first[j+1]++
		}
		if row.Kind == PathCount {
			x.byGraph[row.Graph] = int32(i)
		}
		if row.Rank1 != nil {
			for t, set := range row.Rank1.Sets {
				x.bySet[set] = append(x.bySet[set], entry{int32(i), float64(row.Rank1.Numerators[t])})
			}
		}
	}
	x.sums, x.valid = make([]float64, len(rows)), true
}

func (x *index) accumulate(entries []entry) {
	for _, e := range entries {
		if x.sums[e.row] == 0 {
			x.touched = append(x.touched, e.row)
		}
		x.sums[e.row] += e.value
	}
}

// appendEntries appends a column's nonzero entries in the current rows.
func (m *Master) appendEntries(entries []entry, c *Column) []entry {
	x := &m.index
	if !x.valid {
		x.build(m.Rows)
	}
	switch {
	case c.row != nil:
		return append(entries, entry{x.position[c.row], c.sign})
	case c.kind == path:
		entries = append(entries, entry{x.byGraph[c.Path.Graph], 1})
	}
	for _, j := range c.variables {
		x.accumulate(x.byVariable[x.first[j]:x.first[j+1]])
	}
	for _, set := range c.sets {
		x.accumulate(x.bySet[set])
	}
	for _, row := range x.touched {
		value := x.sums[row]
		if cut := m.Rows[row].Rank1; cut != nil {
			value = m.rank1Entry(cut, c, int(value))
		}
		if x.sums[row] = 0; value != 0 {
			entries = append(entries, entry{row, value})
		}
	}
	x.touched = x.touched[:0]
	return entries
}

// rank1Entry returns a path's coefficient in a cut, given the sum of the numerators of the sets that it visits.
func (m *Master) rank1Entry(cut *model.Rank1Cut, c *Column, numerators int) float64 {
	if numerators < cut.Denominator {
		return 0
	}
	if cut.Kind == model.FullMemory {
		return float64(numerators / cut.Denominator)
	}
	return float64(cut.Coefficient(m.model, c.Path))
}

func (m *Master) entriesOf(c *Column) []entry {
	entries, found := m.index.cached[c]
	if !found {
		entries = m.appendEntries(make([]entry, 0, 4*len(c.sets)+4), c)
		m.index.cached[c] = entries
	}
	return entries
}

// putRow appends a row, with its entries in the given columns, to a list of vectors.
func (m *Master) putRow(vectors *component.Vectors, row *Row, columns []ColumnSlot) {
	x := &m.index
	for t, j := range row.Terms.Variables {
		x.coefficients[j] += row.Terms.Coefficients[t]
	}
	if row.Rank1 != nil {
		for t, set := range row.Rank1.Sets {
			x.numerators[set] = row.Rank1.Numerators[t]
		}
	}
	vectors.Append(row.Lower, row.Upper, 0)
	for j := range columns {
		if value := m.scatteredEntry(row, columns[j].Column); value != 0 {
			vectors.Put(int32(j), value)
		}
	}
	for _, j := range row.Terms.Variables {
		x.coefficients[j] = 0
	}
	clear(x.numerators)
}

func (m *Master) scatteredEntry(row *Row, c *Column) (value float64) {
	switch {
	case c.row == row:
		return c.sign
	case row.Kind == PathCount && c.kind == path && c.Path.Graph == row.Graph:
		return 1
	case row.Rank1 != nil:
		sum := int32(0)
		for _, set := range c.sets {
			sum += m.index.numerators[set]
		}
		return m.rank1Entry(row.Rank1, c, int(sum))
	}
	for _, j := range c.variables {
		value += m.index.coefficients[j]
	}
	return value
}
