package ruinrecreate

import (
	"cmp"
	"slices"
)

// denseVertices is the most vertices for which a matrix is stored in full.
const denseVertices = 1500

// leg is the arc that routes take from one vertex to another.
type leg struct{ other, arc int32 }

// legs lists the legs that leave and that enter each vertex, sorted by their other ends.
type legs struct{ out, in [][]leg }

// arc returns the arc from one vertex to another, or -1.
func (l *legs) arc(from, to int32) int32 {
	if i, found := slices.BinarySearchFunc(l.out[from], to, func(l leg, to int32) int { return cmp.Compare(l.other, to) }); found {
		return l.out[from][i].arc
	}
	return -1
}

// matrix gives a number for each pair of vertices: its arc's, or absent.
type matrix struct {
	legs   *legs
	ofArc  []float64
	absent float64
	size   int
	dense  bool
	// If dense these hold all rows and columns. If not, only those of the vertex last looked at.
	rows, columns []float64
	looked        int32
}

func newMatrix(l *legs, ofArc []float64, absent float64) *matrix {
	m := &matrix{legs: l, ofArc: ofArc, absent: absent, size: len(l.out), dense: len(l.out) <= denseVertices}
	length := m.size
	if m.dense {
		length *= m.size
	}
	m.rows, m.columns = slices.Repeat([]float64{absent}, length), slices.Repeat([]float64{absent}, length)
	for v := 0; m.dense && v < m.size; v++ {
		m.spread(int32(v), v*m.size)
	}
	if m.dense && slices.Equal(m.rows, m.columns) {
		m.columns = m.rows
	}
	return m
}

func (m *matrix) spread(vertex int32, offset int) {
	for _, l := range m.legs.out[vertex] {
		m.rows[offset+int(l.other)] = m.ofArc[l.arc]
	}
	for _, l := range m.legs.in[vertex] {
		m.columns[offset+int(l.other)] = m.ofArc[l.arc]
	}
}

func (m *matrix) at(from, to int32) float64 {
	if m.dense {
		return m.rows[int(from)*m.size+int(to)]
	}
	if arc := m.legs.arc(from, to); arc >= 0 {
		return m.ofArc[arc]
	}
	return m.absent
}

// around returns the numbers from a vertex to all others, and from them to it. They hold until the next call.
func (m *matrix) around(vertex int32) (from, to []float64) {
	if m.dense {
		return m.rows[int(vertex)*m.size:][:m.size], m.columns[int(vertex)*m.size:][:m.size]
	}
	if vertex != m.looked {
		for _, l := range m.legs.out[m.looked] {
			m.rows[l.other] = m.absent
		}
		for _, l := range m.legs.in[m.looked] {
			m.columns[l.other] = m.absent
		}
	}
	m.looked = vertex
	m.spread(vertex, 0)
	return m.rows, m.columns
}
