package assignment

import "slices"

// None stands for no arc or node.
const None int32 = -1

// TicksPerWork is the number of arcs that are looked at in a unit of work.
const TicksPerWork = 250

// Arc is an entry in the list of its tail.
type Arc struct {
	Head, ID int32
	Cost     int64
}

// Solver is the dual Hungarian method by shortest augmenting paths. Its duals are feasible at every moment.
type Solver struct {
	tail []int32
	// arcs[first[v]:end[v]] leave v. Those removed follow, the latest first, so that one is restored by moving end.
	arcs       []Arc
	first, end []int32
	position   []int32

	tailDual, headDual []int64
	// chosen is the arc that leaves each node, and entering the tail of the one that enters it. Either may be None.
	chosen, entering []int32
	// value is the sum of the duals, and no assignment costs more than ceiling.
	value, ceiling int64
	// free holds all nodes that no chosen arc leaves, and perhaps others.
	free []int32

	history history
	paths   paths
	ticks   int64
}

// NewSolver prepares a problem whose costs are no larger than those of [Quantize].
func NewSolver(nodes int, tail, head []int32, cost []int64) *Solver {
	s := &Solver{
		tail: tail, arcs: make([]Arc, len(tail)), first: make([]int32, nodes+1), position: make([]int32, len(tail)),
		tailDual: make([]int64, nodes), headDual: slices.Repeat([]int64{Unlimited}, nodes),
		chosen: slices.Repeat([]int32{None}, nodes), entering: slices.Repeat([]int32{None}, nodes),
		history: history{savedIn: make([]int64, nodes)}, paths: newPaths(nodes), ticks: 6*int64(len(tail)) + TicksPerWork,
	}
	for _, node := range tail {
		s.first[node+1]++
	}
	for node := range nodes {
		s.first[node+1] += s.first[node]
	}
	s.end = slices.Clone(s.first[:nodes])
	for arc, node := range tail {
		s.position[arc], s.arcs[s.end[node]] = s.end[node], Arc{Head: head[arc], ID: int32(arc), Cost: cost[arc]}
		s.end[node]++
		s.headDual[head[arc]] = min(s.headDual[head[arc]], cost[arc])
	}
	for node, dual := range s.headDual {
		if dual == Unlimited {
			s.headDual[node] = 0
		}
		s.value += s.headDual[node]
	}
	for node := range int32(nodes) {
		s.chooseGreedily(node)
	}
	return s
}

// chooseGreedily raises a tail's dual until an arc is tight, and takes one whose head is still to be had.
func (s *Solver) chooseGreedily(node int32) {
	out := s.Out(node)
	if len(out) > 0 {
		least, dearest := Unlimited, -Unlimited
		for _, arc := range out {
			least, dearest = min(least, arc.Cost-s.headDual[arc.Head]), max(dearest, arc.Cost)
		}
		s.tailDual[node], s.value, s.ceiling = least, s.value+least, s.ceiling+dearest
	}
	for _, arc := range out {
		if s.entering[arc.Head] == None && s.Reduced(node, arc) == 0 {
			s.chosen[node], s.entering[arc.Head] = arc.ID, node
			return
		}
	}
	s.free = append(s.free, node)
}

// Out lists the arcs that still leave a node. Removing one moves the last into its place.
func (s *Solver) Out(node int32) []Arc { return s.arcs[s.first[node]:s.end[node]] }

// Has tells whether an arc is still there.
func (s *Solver) Has(arc int32) bool { return s.position[arc] < s.end[s.tail[arc]] }

// Reduced returns an arc's reduced cost: an assignment with the arc costs at least that much more than Value.
func (s *Solver) Reduced(tail int32, arc Arc) int64 {
	return arc.Cost - s.tailDual[tail] - s.headDual[arc.Head]
}

// Chosen holds the arc that leaves each node, or None. The caller must not change it.
func (s *Solver) Chosen() []int32 { return s.chosen }

// Entering returns the tail of the chosen arc that enters a node, or None.
func (s *Solver) Entering(node int32) int32 { return s.entering[node] }

// Value is a bound at every moment, and the optimum once the problem is Solved.
func (s *Solver) Value() int64 { return s.value }

// Work returns the work so far.
func (s *Solver) Work() int64 { return s.ticks / TicksPerWork }

// Ticks is Work in finer units.
func (s *Solver) Ticks() int64 { return s.ticks }

// Remove takes an arc away, if it is still there.
func (s *Solver) Remove(arc int32) {
	tail, at := s.tail[arc], s.position[arc]
	last := s.end[tail] - 1
	if at > last {
		return
	}
	if s.chosen[tail] == arc {
		head := s.arcs[at].Head
		s.save(tail)
		s.save(head)
		s.chosen[tail], s.entering[head], s.free = None, None, append(s.free, tail)
	}
	s.position[s.arcs[last].ID], s.position[arc] = at, last
	s.arcs[at], s.arcs[last], s.end[tail] = s.arcs[last], s.arcs[at], last
	s.history.removedFrom = append(s.history.removedFrom, tail)
	s.ticks += 4
}

// Force removes the other arcs that leave an arc's tail.
func (s *Solver) Force(arc int32) {
	for _, other := range slices.Backward(s.Out(s.tail[arc])) {
		if other.ID != arc {
			s.Remove(other.ID)
		}
	}
}

// Entry returns an arc as its tail lists it, or did.
func (s *Solver) Entry(arc int32) Arc { return s.arcs[s.position[arc]] }
