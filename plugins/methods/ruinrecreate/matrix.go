package ruinrecreate

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// denseVertices is the most vertices for which a matrix is stored in full.
const denseVertices = 1500

// leg is the arc that routes take from one vertex to another.
type leg struct{ other, arc int32 }

// legs lists the legs that leave and that enter each vertex, sorted by their other ends.
type legs struct{ out, in [][]leg }

func cheapestLegs(g *model.Graph, costs []float64) legs {
	l := legs{out: make([][]leg, g.Vertices), in: make([][]leg, g.Vertices)}
	for a, tail := range g.Tail {
		l.out[tail] = append(l.out[tail], leg{g.Head[a], int32(a)})
	}
	for tail, out := range l.out {
		slices.SortFunc(out, func(a, b leg) int {
			return cmp.Or(cmp.Compare(a.other, b.other), cmp.Compare(costs[a.arc], costs[b.arc]))
		})
		l.out[tail] = slices.CompactFunc(out, func(a, b leg) bool { return a.other == b.other })
		for _, e := range l.out[tail] {
			l.in[e.other] = append(l.in[e.other], leg{int32(tail), e.arc})
		}
	}
	return l
}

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
	// If dense these hold all rows and columns. If not, only those of the two vertices last looked at.
	rows, columns []float64
	looked        [2]int32
	older         int
}

func newMatrix(l *legs, ofArc []float64, absent float64) *matrix {
	m := &matrix{legs: l, ofArc: ofArc, absent: absent, size: len(l.out), dense: len(l.out) <= denseVertices, looked: [2]int32{0, 1}}
	held := len(m.looked)
	if m.dense {
		held = m.size
	}
	m.rows, m.columns = slices.Repeat([]float64{absent}, held*m.size), slices.Repeat([]float64{absent}, held*m.size)
	for v := range held {
		m.spread(int32(v), v*m.size)
	}
	if m.dense && slices.Equal(m.rows, m.columns) {
		m.columns = m.rows
	}
	return m
}

// forked returns a matrix that another goroutine can use.
func (m *matrix) forked() *matrix {
	if m.dense {
		return m
	}
	return newMatrix(m.legs, m.ofArc, m.absent)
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

// around returns the numbers from a vertex to all others, and from them to it. They outlast one more call.
func (m *matrix) around(vertex int32) (from, to []float64) {
	slot := int(vertex)
	if !m.dense {
		slot = m.hold(vertex)
	}
	return m.rows[slot*m.size:][:m.size], m.columns[slot*m.size:][:m.size]
}

func (m *matrix) hold(vertex int32) (slot int) {
	if slot = slices.Index(m.looked[:], vertex); slot < 0 {
		slot = m.older
		offset := slot * m.size
		for _, l := range m.legs.out[m.looked[slot]] {
			m.rows[offset+int(l.other)] = m.absent
		}
		for _, l := range m.legs.in[m.looked[slot]] {
			m.columns[offset+int(l.other)] = m.absent
		}
		m.looked[slot] = vertex
		m.spread(vertex, offset)
	}
	m.older = 1 - slot
	return slot
}
