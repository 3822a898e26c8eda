package assignment

// history holds what it takes to go back. A node is saved once between two marks.
type history struct {
	removedFrom []int32
	nodes       []savedNode
	savedIn     []int64
	epoch       int64
}

type savedNode struct {
	node, chosen, entering int32
	tailDual, headDual     int64
}

// Mark is a state of a [Solver].
type Mark struct {
	removed, saved int
	value          int64
}

// Mark remembers the arcs, the assignment and the duals.
func (s *Solver) Mark() Mark {
	s.history.epoch++
	return Mark{removed: len(s.history.removedFrom), saved: len(s.history.nodes), value: s.value}
}

// Restore goes back to a mark. That mark stays valid, and later ones do not.
func (s *Solver) Restore(mark Mark) {
	h := &s.history
	s.ticks += int64(len(h.removedFrom) - mark.removed + 2*(len(h.nodes)-mark.saved))
	for _, tail := range h.removedFrom[mark.removed:] {
		s.end[tail]++
	}
	for i := len(h.nodes) - 1; i >= mark.saved; i-- {
		old := &h.nodes[i]
		s.chosen[old.node], s.entering[old.node] = old.chosen, old.entering
		s.tailDual[old.node], s.headDual[old.node] = old.tailDual, old.headDual
		if old.chosen == None {
			s.free = append(s.free, old.node)
		}
	}
	h.removedFrom, h.nodes, s.value = h.removedFrom[:mark.removed], h.nodes[:mark.saved], mark.value
	h.epoch++
}

func (s *Solver) save(node int32) {
	if h := &s.history; h.savedIn[node] != h.epoch {
		h.savedIn[node] = h.epoch
		h.nodes = append(h.nodes, savedNode{node, s.chosen[node], s.entering[node], s.tailDual[node], s.headDual[node]})
	}
}
