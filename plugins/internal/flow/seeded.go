package flow

import (
	"math"
	"slices"
)

// Seeded finds the group around a seed whose border least exceeds its supply. That is a minimum cut between the sink
// and a source that supplies each node, and the seed without limit.
type Seeded struct {
	*Network
	source, sink int
	// base is the residual capacity after a maximum flow without a seed.
	base []float64
}

// NewSeeded makes a network with a node for each supply, and a sink, which is one of them or the next. Connect its
// edges before the first call of Around.
func NewSeeded(supplies []float64, sink int) *Seeded {
	source := max(len(supplies), sink+1)
	s := &Seeded{Network: New(source + 1), source: source, sink: sink}
	for node, supply := range supplies {
		s.Connect(source, node, supply, 0)
	}
	return s
}

// Around returns the group of a seed other than the sink. It is valid until the next call.
func (s *Seeded) Around(seed int) []int {
	if s.base == nil {
		s.Saturate(s.source, s.sink)
		s.base = slices.Clone(s.Residual)
	}
	copy(s.Residual, s.base)
	s.Residual[2*seed] = math.Inf(1)
	_, side := s.Saturate(s.source, s.sink)
	return side[1:]
}
