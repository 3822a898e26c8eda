package knapsack

import "slices"

// label is a partial path. In a list of labels the levels rise and the costs fall.
type label struct {
	cost  int64
	level int32
	// trail is the label's last link. It is the complement of an index into fresh until the label is kept.
	trail int32
}

// link records an arc of a partial path. Link 0 ends every trail, and idle options leave no link.
type link struct {
	previous, arc int32
}

// lists extends lists of labels.
type lists struct {
	links, fresh []link
	buffers      [2][]label
}

// extend returns the undominated labels after a step, in a buffer that the next call reuses.
func (s *search) extend(from []label, options []option, backward bool) (to []label) {
	s.fresh = s.fresh[:0]
	for i, o := range options {
		if i == 0 && len(options) > 1 && s.isIdle(o) {
			to = from
			continue
		}
		if backward {
			o.move = o.reversed(s.capacity)
		}
		s.meter.add(len(to) + len(from) + 4)
		to = s.merge(s.buffers[i%2], to, from, o)
		s.buffers[i%2] = to
	}
	return to
}

// merge writes into out the undominated among the labels of old and those that an option makes of from.
func (l *lists) merge(out, old, from []label, o option) []label {
	out = slices.Grow(out[:0], len(old)+len(from))[:len(old)+len(from)]
	n, i, cheapest := 0, 0, int64(unreachable)
	for _, f := range from {
		level, cost := max(f.level+o.use, o.lower), f.cost+o.cost
		if level > o.upper {
			break
		}
		for ; i < len(old) && old[i].level <= level; i++ {
			if old[i].cost < cheapest {
				out[n], cheapest = old[i], old[i].cost
				n++
			}
		}
		if cost < cheapest {
			if n > 0 && out[n-1].level == level {
				n--
			}
			out[n], cheapest = label{cost: cost, level: level, trail: ^int32(len(l.fresh))}, cost
			l.fresh = append(l.fresh, link{previous: f.trail, arc: o.arc})
			n++
		}
	}
	for i < len(old) && old[i].cost >= cheapest {
		i++
	}
	return out[:n+copy(out[n:], old[i:])]
}

// keep copies labels of the last extension into a list's memory, and makes their links last.
func (l *lists) keep(memory, labels []label) []label {
	memory = append(memory[:0], labels...)
	for i := range memory {
		if trail := memory[i].trail; trail < 0 {
			memory[i].trail = int32(len(l.links))
			l.links = append(l.links, l.fresh[^trail])
		}
	}
	return memory
}

// within cuts off the labels above a level. It is fastest where they are few.
func within(labels []label, level int32) []label {
	end, stride := len(labels), 1
	for ; end >= stride && labels[end-stride].level > level; stride *= 2 {
		end -= stride
	}
	for stride /= 2; stride > 0; stride /= 2 {
		if end >= stride && labels[end-stride].level > level {
			end -= stride
		}
	}
	return labels[:end]
}
