package assignment

import (
	"slices"

	"github.com/cutprice/cutprice/internal/frontier"
)

// Status says how far a [Solver] has come.
type Status int

const (
	// Paused asks for more work.
	Paused Status = iota
	// Solved says that the chosen arcs are an optimal assignment.
	Solved
	// Exceeded says that no assignment costs at most the limit.
	Exceeded
)

// paths is the scratch space of Dijkstra's algorithm, whose vertices are the heads.
type paths struct {
	// distance is Unlimited for all heads but those reached.
	distance         []int64
	via              []int32
	reached, settled []int32
	queue            frontier.Queue[int64]
}

func newPaths(nodes int) paths {
	return paths{distance: slices.Repeat([]int64{Unlimited}, nodes), via: make([]int32, nodes)}
}

func (p *paths) clear() {
	for _, head := range p.reached {
		p.distance[head] = Unlimited
	}
	p.reached, p.settled = p.reached[:0], p.settled[:0]
	p.queue.Clear()
}

// Advance completes the assignment, with about the given work at most. Both numbers may be [Unlimited].
func (s *Solver) Advance(limit, work int64) Status {
	limit = min(limit, s.ceiling)
	for start := s.Work(); s.value <= limit; {
		for len(s.free) > 0 && s.chosen[s.free[len(s.free)-1]] != None {
			s.free = s.free[:len(s.free)-1]
		}
		if len(s.free) == 0 {
			return Solved
		}
		if s.Work()-start >= work {
			return Paused
		}
		source := s.free[len(s.free)-1]
		target := s.nearestFreeHead(source, limit-s.value)
		if target == None {
			break
		}
		s.augment(source, target)
	}
	return Exceeded
}

// nearestFreeHead follows alternating paths of reduced cost at most reach. It returns None if none ends freely.
func (s *Solver) nearestFreeHead(source int32, reach int64) (target int32) {
	p := &s.paths
	p.clear()
	distance, headDual := p.distance, s.headDual
	target = None
	for tail, base := source, int64(0); ; {
		out := s.Out(tail)
		s.ticks += int64(len(out)) + 8
		base -= s.tailDual[tail]
		for _, arc := range out {
			length := base + arc.Cost - headDual[arc.Head]
			if length > reach || length >= distance[arc.Head] {
				continue
			}
			if distance[arc.Head] == Unlimited {
				p.reached = append(p.reached, arc.Head)
			}
			distance[arc.Head], p.via[arc.Head] = length, arc.ID
			if s.ticks += 4; s.entering[arc.Head] == None {
				target, reach = arc.Head, length-1
			} else {
				p.queue.Push(arc.Head, length)
			}
		}
		head, found := p.queue.Next(distance, reach)
		if !found {
			return target
		}
		p.settled = append(p.settled, head)
		tail, base = s.entering[head], distance[head]
	}
}

// augment makes the path to a free head tight, and exchanges its arcs.
func (s *Solver) augment(source, target int32) {
	p := &s.paths
	length := p.distance[target]
	for _, head := range p.settled {
		tail, shift := s.entering[head], length-p.distance[head]
		s.save(head)
		s.save(tail)
		s.headDual[head] -= shift
		s.tailDual[tail] += shift
	}
	s.save(source)
	s.save(target)
	s.tailDual[source] += length
	s.value += length
	for head := target; ; {
		arc := p.via[head]
		tail := s.tail[arc]
		old := s.chosen[tail]
		s.chosen[tail], s.entering[head] = arc, tail
		if old == None {
			return
		}
		head = s.arcs[s.position[old]].Head
	}
}

// Detours tells for each head what it adds to the Value of a solved problem if the given tail gives up its head and a
// chain of exchanges takes that one. It is [Unlimited] where that is beyond reach, and valid until the next search.
func (s *Solver) Detours(tail int32, reach int64) []int64 {
	s.nearestFreeHead(tail, min(reach, s.ceiling-s.value))
	return s.paths.distance
}
