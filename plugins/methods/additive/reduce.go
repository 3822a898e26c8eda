package additive

import (
	"math/bits"
	"slices"
)

// paths are those of the imposed arcs. An arc is imposed if it is the only one that leaves or enters a customer.
type paths struct {
	// next and previous are the nodes that imposed arcs link to a customer, or none.
	next, previous []int32
	// first names each customer's path. The load and the last customer are kept at the first.
	first, last []int32
	load        []int64
	// leaving and entering count each node's arcs.
	leaving, entering []int32
}

// enter lists the arcs of a node.
func (s *search) enter(n *node) {
	p, filled := &s.paths, func(list []int32) []int32 {
		return append(list[:0], slices.Repeat([]int32{none}, s.Nodes())...)
	}
	p.next, p.previous, p.first, p.last = filled(p.next), filled(p.previous), filled(p.first), filled(p.last)
	p.leaving, p.entering, p.load = filled(p.leaving), filled(p.entering), append(p.load[:0], s.Demands...)
	add := func(number int) {
		l := &s.all[number]
		s.arcs = append(s.arcs, arc{l.Tail, l.Head, int32(number), l.Cost})
	}
	if s.arcs = s.arcs[:0]; n.parent == nil {
		for number := range s.all {
			add(number)
		}
		return
	}
	excluded := int(n.parent.branch[n.place].number)
	for w, word := range n.parent.live {
		for ; word != 0; word &= word - 1 {
			if number := 64*w + bits.TrailingZeros64(word); number != excluded {
				add(number)
			}
		}
	}
	for _, a := range n.parent.branch[:n.place] {
		p.next[a.tail], p.previous[a.head] = a.head, a.tail
	}
	s.arcs = slices.DeleteFunc(s.arcs, s.competes)
}

// competes tells whether an arc shares a customer's end with an imposed one.
func (s *search) competes(a arc) bool {
	next, previous := s.paths.next[a.tail], s.paths.previous[a.head]
	return (a.tail != s.Depot && next != none && next != a.head) || (a.head != s.Depot && previous != none && previous != a.tail)
}

func (s *search) isImposed(a arc) bool {
	return (a.tail != s.Depot && s.paths.next[a.tail] == a.head) || (a.head != s.Depot && s.paths.previous[a.head] == a.tail)
}

// reduce applies the rules of Toth and Vigo, section 2.4.2, until none removes an arc. It tells whether the node can
// still have a solution.
func (s *search) reduce() bool {
	for before := -1; before != len(s.arcs); {
		before, s.ticks = len(s.arcs), s.ticks+3*int64(len(s.arcs))
		if !s.imposeOnlyArcs() {
			return false
		}
		leastLoad, feasible := s.followPaths()
		if !feasible {
			return false
		}
		s.arcs = slices.DeleteFunc(s.arcs, func(a arc) bool {
			return s.competes(a) || (s.settings.Reduction && !s.isImposed(a) && s.spoilsPath(a, leastLoad))
		})
	}
	return true
}

func (s *search) imposeOnlyArcs() bool {
	p := &s.paths
	clear(p.leaving)
	clear(p.entering)
	for _, a := range s.arcs {
		p.leaving[a.tail]++
		p.entering[a.head]++
	}
	for _, a := range s.arcs {
		if (a.tail != s.Depot && p.leaving[a.tail] == 1) || (a.head != s.Depot && p.entering[a.head] == 1) {
			if s.competes(a) {
				return false
			}
			p.next[a.tail], p.previous[a.head] = a.head, a.tail
		}
	}
	return !slices.Contains(p.leaving, 0) && !slices.Contains(p.entering, 0)
}

// followPaths returns the load that each further route needs for the other vehicles to hold the rest.
func (s *search) followPaths() (leastLoad int64, feasible bool) {
	p, vehicles, rest, seen := &s.paths, int64(s.Most), int64(0), int32(0)
	for first := range s.Depot {
		if p.previous[first] != none && p.previous[first] != s.Depot {
			continue
		}
		p.load[first] = 0
		for v := first; v != none && v != s.Depot; v = p.next[v] {
			p.first[v], p.last[first], p.load[first], seen = first, v, p.load[first]+s.Demands[v], seen+1
		}
		switch {
		case p.load[first] > s.Capacity:
			return 0, false
		case p.previous[first] == s.Depot && p.next[p.last[first]] == s.Depot:
			vehicles--
		default:
			rest += p.load[first]
		}
	}
	// A customer that no path has met lies on a circuit without the depot.
	return rest - (vehicles-1)*s.Capacity, seen == s.Depot && rest <= vehicles*s.Capacity
}

// spoilsPath tells whether an arc closes a circuit, overloads a vehicle, or ends a route that carries too little.
func (s *search) spoilsPath(a arc, leastLoad int64) bool {
	switch p := &s.paths; s.Depot {
	case a.tail:
		return p.next[p.last[a.head]] == s.Depot && p.load[a.head] < leastLoad
	case a.head:
		return p.previous[p.first[a.tail]] == s.Depot && p.load[p.first[a.tail]] < leastLoad
	default:
		first := p.first[a.tail]
		load, completes := p.load[first]+p.load[a.head], p.previous[first] == s.Depot && p.next[p.last[a.head]] == s.Depot
		return first == a.head || load > s.Capacity || (completes && load < leastLoad)
	}
}
