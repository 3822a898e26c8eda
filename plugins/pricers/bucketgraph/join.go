package bucketgraph

import "slices"

// joint is a complete path: a forward label, an arc, and a label of the opposite side.
type joint struct{ forward, arc, backward int32 }

// meeting returns the vertex at which the other side's labels wait for a step to this one.
func (s *search) meeting(vertex int32) int32 {
	if s.symmetric && vertex == s.network.sink {
		return s.network.source
	}
	return vertex
}

// completionAt covers the labels of a side that leave room for that much of the main resource.
func (s *search) completionAt(other *side, vertex int32, main int64) completion {
	return other.completions[int(s.meeting(vertex))*other.buckets+int((s.network.main.limit-main)>>s.shift)]
}

// reach takes a label over a step into the probe, ready to meet a label on the other side of it.
func (s *search) reach(own *side, from []int64, step *step) bool {
	if max(from[mainAt]+step.use, step.lower) > step.upper || from[ngAt]&step.forbid != 0 || !s.gateOf(own, step).admits(from) ||
		!s.cross(own.course, s.probe, from, step) {
		return false
	}
	s.probeIsLenient = own.lenient
	// A set of vertices is counted by the label that waits at the vertex.
	if s.network.setsOnArcs {
		s.arrive(s.probe, step)
	}
	return true
}

// meet calls found with the labels at a vertex that complete the probe at a cost below bound. What found returns is
// the new bound.
func (s *search) meet(other *side, vertex int32, bound int64, found func(number int32, cost int64) int64) {
	probe, stride, flagsAt, checks := s.probe, other.stride, s.flagsAt, 0
	cost, room, remembered := probe[costAt], s.network.main.limit-probe[mainAt], probe[ngAt]
	batches := other.stations[s.meeting(vertex)].batches[:s.completionAt(other, vertex, probe[mainAt]).batches]
	for i := len(batches) - 1; i >= 0 && cost+batches[i].cheapestSoFar < bound; i-- {
		b := &batches[i]
		labels, number := other.labels[int(b.start)*stride:int(b.end)*stride], b.start
		for ; len(labels) > 0 && cost+labels[costAt] < bound; labels, number = labels[stride:], number+1 {
			label := labels[:stride]
			if label[ngAt]&remembered != 0 || label[mainAt] > room || (flagsAt < s.stride && !s.extrasFit(other, label)) {
				continue
			}
			if total := s.table.joined(cost+label[costAt], bound, probe[cutsAt:flagsAt], label[cutsAt:flagsAt]); total < bound {
				bound = found(number, total)
			}
		}
		checks += int(number-b.start) + 2
	}
	s.meter.spend(checks+2, ticksPerVisit)
}

func (s *search) extrasFit(other *side, label []int64) bool {
	if !s.requestsFit(other, label) || !areDisjoint(s.probe[s.flagsAt:s.openAt], label[s.flagsAt:]) {
		return false
	}
	for at := s.extrasAt; at < s.stride; at++ {
		if s.probe[at]+label[at] > s.network.extras[at-s.extrasAt].limit {
			return false
		}
	}
	return true
}

// completes tells whether a label, a step and some label of the other side make a path that costs less than bound.
func (s *search) completes(own *side, from []int64, step *step, other *side, bound int64) (completed bool) {
	if s.reach(own, from, step) {
		s.meet(other, step.to, bound, func(int32, int64) int64 {
			completed = true
			return -2 * unreachable
		})
	}
	return completed
}

// crossingsAt calls visit, with the probe set, for each forward label of a vertex and each step that pass the half-way
// point or reach the sink, and may give a path below the bound. So over all vertices every path is visited once.
func (s *search) crossingsAt(v int32, forward, other *side, bound *int64, visit func(number int32, step *step) error) error {
	steps := forward.open.from(v)
	for _, b := range slices.Backward(forward.stations[v].batches) {
		s.meter.spend(len(steps), ticksPerCheck)
		for i := range steps {
			step, least := &steps[i], max(b.leastMain+steps[i].use, steps[i].lower)
			if step.to != forward.end {
				least = max(least, s.half+1)
			}
			if least > min(max(b.mostMain+step.use, step.lower), step.upper) {
				continue
			}
			rest := step.cost + s.completionAt(other, step.to, least).cheapest
			for number := b.start; number < b.end && forward.label(number)[costAt]+rest < *bound; number++ {
				from := forward.label(number)
				s.meter.spend(1, ticksPerVisit)
				if max(from[mainAt]+step.use, step.lower) < least || !s.reach(forward, from, step) {
					continue
				}
				if err := visit(number, step); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// appendPath appends the arcs of a joint.
func (s *search) appendPath(arcs []int32, forward, other *side, j joint) []int32 {
	start := len(arcs)
	arcs = forward.appendArcs(arcs, j.forward)
	slices.Reverse(arcs[start:])
	arcs = append(arcs, j.arc)
	start = len(arcs)
	arcs = other.appendArcs(arcs, j.backward)
	for i := start; s.symmetric && i < len(arcs); i++ {
		arcs[i] = s.network.mirror[arcs[i]]
	}
	return arcs
}
