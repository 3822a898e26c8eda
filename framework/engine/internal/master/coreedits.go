package master

import (
	"github.com/cutprice/cutprice/framework/component"
)

// coreEdits adds the rows and columns that the backend lacks, and sets the bounds that have changed. It takes time
// for the rows' live terms only, not for each of the model's variables.
func (m *Master) coreEdits(request *component.LPRequest) {
	b := &m.backend
	old, fresh := m.Columns[:len(b.columns)], m.Columns[len(b.columns):]
	if len(b.rows) < len(m.Rows) {
		m.locate(old, 1)
		for _, slot := range m.Rows[len(b.rows):] {
			m.putCoreRow(&request.AddRows, slot.Row)
			b.rows = append(b.rows, slot.Row)
		}
		m.locate(old, 0)
	}
	changed := &request.ColumnBounds
	for i := range old {
		if bounds := m.boundsOf(&old[i]); bounds != old[i].sent {
			changed.Index, changed.Lower, changed.Upper = append(changed.Index, int32(i)), append(changed.Lower, bounds.lower), append(changed.Upper, bounds.upper)
			old[i].sent = bounds
		}
	}
	for i, entries := range m.coreEntries(fresh) {
		m.putColumn(&request.AddColumns, &fresh[i], entries, m.costScale())
		fresh[i].sent, b.columns = m.boundsOf(&fresh[i]), append(b.columns, fresh[i].Column)
	}
	if request.AddRows.Len() > 0 || len(changed.Index) > 0 || (b.basisStale && !b.costsStale) {
		request.Simplex = component.Dual
	}
}

// locate sets the position of each of the columns' variables to its place from one, times on.
func (m *Master) locate(columns []ColumnSlot, on int32) {
	for i := range columns {
		if columns[i].kind == unmapped {
			m.core.position[columns[i].variables[0]] = on * int32(i+1)
		}
	}
}

// putCoreRow appends a row with its entries in the located columns. A variable may have several terms.
func (m *Master) putCoreRow(vectors *component.Vectors, row *Row) {
	terms, position, sums := m.LiveTerms(row), m.core.position, m.index.coefficients
	for t, j := range terms.Variables {
		if position[j] != 0 {
			sums[j] += terms.Coefficients[t]
		}
	}
	vectors.Append(row.Lower, row.Upper, 0)
	for _, j := range terms.Variables {
		if sums[j] != 0 {
			vectors.Put(position[j]-1, sums[j])
			sums[j] = 0
		}
	}
}

// coreEntries returns the entries of each of the columns.
func (m *Master) coreEntries(columns []ColumnSlot) [][]entry {
	if len(columns) == 0 {
		return nil
	}
	entries, artificials := make([][]entry, len(columns)), map[*Row][]int{}
	for i := range columns {
		if columns[i].kind == artificial {
			artificials[columns[i].row] = append(artificials[columns[i].row], i)
		}
	}
	m.locate(columns, 1)
	var rows component.Vectors
	for r, slot := range m.Rows {
		rows.Index, rows.Value = rows.Index[:0], rows.Value[:0]
		m.putCoreRow(&rows, slot.Row)
		for t, i := range rows.Index {
			entries[i] = append(entries[i], entry{int32(r), rows.Value[t]})
		}
		for _, i := range artificials[slot.Row] {
			entries[i] = []entry{{int32(r), columns[i].sign}}
		}
	}
	m.locate(columns, 0)
	return entries
}
