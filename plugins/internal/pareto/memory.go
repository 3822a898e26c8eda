package pareto

import (
	"math/bits"

	"github.com/cutprice/cutprice/framework/model"
)

// memory forbids some cycles, as ng-paths do. Each of up to 64 watched vertices has a bit, which a path sets there and
// keeps while its vertices remember it. The path cannot return to a vertex whose bit it has.
type memory struct {
	own, remembers []uint64
	watched        uint64
}

// Watch forbids the cycles of a path that pass a vertex of a set, as far as bits are left.
func (s *Search) Watch(path []int32, vertex int32) {
	m, last := s.memory, model.None
	if m.own[vertex] == 0 {
		if bits.OnesCount64(m.watched) == 64 {
			return
		}
		m.own[vertex] = m.watched + 1
		m.watched |= m.own[vertex]
	}
	for i, arc := range path {
		if s.graph.Head[arc] != vertex {
			continue
		}
		for k := last; last != model.None && k < i; k++ {
			m.remembers[s.graph.Head[path[k]]] |= m.own[vertex]
		}
		last = i
	}
}

// Allows tells whether a path has no forbidden cycle.
func (s *Search) Allows(path []int32) bool {
	m, seen := s.memory, uint64(0)
	for _, arc := range path {
		at := s.graph.Head[arc]
		if seen&m.own[at] != 0 {
			return false
		}
		seen = (seen | m.own[at]) & m.remembers[at]
	}
	return true
}
