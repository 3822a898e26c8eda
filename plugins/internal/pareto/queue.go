package pareto

import "math"

func (l *label) before(other *label) bool {
	return l.rank < other.rank || (l.rank == other.rank && l.cost < other.cost)
}

// push and next do without container/heap, which would allocate for each label.
func (s *sweep) push(l label) {
	const triesPerPush = 10
	if l.rank = l.use; s.grain > 0 {
		l.rank = math.Floor(l.use / s.grain)
	}
	s.waiting, s.tried = append(s.waiting, l), s.tried+triesPerPush
	at := len(s.waiting) - 1
	for ; at > 0 && l.before(&s.waiting[(at-1)/2]); at = (at - 1) / 2 {
		s.waiting[at] = s.waiting[(at-1)/2]
	}
	s.waiting[at] = l
}

func (s *sweep) next() (l label) {
	if last := len(s.ready) - 1; last >= 0 {
		l, s.ready = s.ready[last], s.ready[:last]
		return l
	}
	heap, count, at := s.waiting, len(s.waiting)-1, 0
	l, s.waiting = heap[0], heap[:count]
	for child := 1; child < count; child = 2*at + 1 {
		if child+1 < count && heap[child+1].before(&heap[child]) {
			child++
		}
		if !heap[child].before(&heap[count]) {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at] = heap[count]
	return l
}
