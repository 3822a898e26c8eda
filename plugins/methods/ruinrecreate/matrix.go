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
	if i := placeOf(l.out[from], to); i >= 0 {
		return l.out[from][i].arc
	}
	return -1
}

// placeOf finds the leg to a vertex, or returns -1. It is hot enough that the library's search, with its callback, shows.
func placeOf(legs []leg, other int32) int {
	low := 0
	for size := len(legs); size > 1; size -= size / 2 {
		if middle := low + size/2; legs[middle].other <= other {
			low = middle
		}
	}
	if low < len(legs) && legs[low].other == other {
		return low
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
	// If not dense, out and in hold the numbers of each vertex's legs side by side.
	out, in [][]float64
}

func newMatrix(l *legs, ofArc []float64, absent float64) *matrix {
	m := &matrix{legs: l, ofArc: ofArc, absent: absent, size: len(l.out), dense: len(l.out) <= denseVertices, looked: [2]int32{0, 1}}
	held := len(m.looked)
	if m.dense {
		held = m.size
	} else {
		m.out, m.in = numbersOf(l.out, ofArc), numbersOf(l.in, ofArc)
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
	fork := *m
	fork.rows, fork.columns = slices.Clone(m.rows), slices.Clone(m.columns)
	return &fork
}

func numbersOf(legs [][]leg, ofArc []float64) [][]float64 {
	numbers := make([][]float64, len(legs))
	for v := range legs {
		numbers[v] = make([]float64, len(legs[v]))
		for i, l := range legs[v] {
			numbers[v][i] = ofArc[l.arc]
		}
	}
	return numbers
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
	return m.search(from, to)
}

func (m *matrix) search(from, to int32) float64 {
	if len(m.in[to]) < len(m.out[from])/2 {
		if i := placeOf(m.legs.in[to], from); i >= 0 {
			return m.in[to][i]
		}
	} else if i := placeOf(m.legs.out[from], to); i >= 0 {
		return m.out[from][i]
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
		old, offset := m.looked[slot], slot*m.size
		exchange(m.rows[offset:], m.legs.out[old], m.absent, m.legs.out[vertex], m.out[vertex])
		exchange(m.columns[offset:], m.legs.in[old], m.absent, m.legs.in[vertex], m.in[vertex])
		m.looked[slot] = vertex
	}
	m.older = 1 - slot
	return slot
}

func exchange(row []float64, old []leg, absent float64, legs []leg, numbers []float64) {
	for _, l := range old {
		row[l.other] = absent
	}
	for i, number := range numbers[:len(legs)] {
		row[legs[i].other] = number
	}
}
