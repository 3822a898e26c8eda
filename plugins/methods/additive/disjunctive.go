package additive

import (
	"context"
	"slices"
)

// detour is what it takes to do without an arc of the assignment: the nodes of the network that lie nearer to the
// arc's tail than its head does, in the order of their distances.
type detour struct {
	arc       int32
	nodes     []int32
	distances []int64
}

// addDisjunctions raises the bound by the cheapest way to break each infeasible subset, the smallest first.
func (s *search) addDisjunctions(ctx context.Context) {
	net := &s.assignment
	for a := range int32(len(net.Arcs)) {
		if a%2 == 0 {
			reduced := net.Reduced(a)
			net.Arcs[a].Cost, net.Arcs[a+1].Cost = reduced, -reduced
		}
	}
	clear(net.Potential)
	subsets := s.infeasibleSubsets()
	for i, subset := range subsets {
		subsets[i] = s.free(subset)
	}
	slices.SortStableFunc(subsets, func(a, b []int32) int { return len(a) - len(b) })
	for _, subset := range subsets {
		if s.bound > s.Limit() || ctx.Err() != nil {
			return
		}
		detours, gain := s.detours(subset)
		if s.bound += gain; gain > 0 && s.bound <= s.Limit() {
			s.leaveResiduals(detours, gain)
		}
	}
	for k := range s.arcs {
		s.arcs[k].residual = net.Arcs[2*k].Cost
	}
}

// detours returns the least that it costs to do without one of the arcs.
func (s *search) detours(subset []int32) (detours []detour, gain int64) {
	net, gain := &s.assignment, s.Limit()-s.bound+1
	for _, k := range subset {
		link := &net.Arcs[2*k]
		room := link.Room
		link.Room = 0
		head := net.Search(net.Tail(2*k), link.Head, gain-1)
		if link.Room = room; head != none {
			gain = net.Distance[head]
		}
		if gain == 0 {
			return nil, 0
		}
		d := detour{arc: 2 * k, nodes: slices.Clone(net.Settled), distances: make([]int64, len(net.Settled))}
		for i, v := range d.nodes {
			d.distances[i] = net.Distance[v]
		}
		detours = append(detours, d)
	}
	return detours, gain
}

// leaveResiduals gives each arc its least reduced cost under the duals of any detour. Those duals are raised only so
// far as to prove the gain.
func (s *search) leaveResiduals(detours []detour, gain int64) {
	net := &s.assignment
	raise, paid := make([]int64, len(net.Potential)), make([]int64, len(net.Arcs))
	for _, d := range detours {
		clear(raise)
		for i, v := range d.nodes {
			raise[v] = max(0, gain-d.distances[i])
		}
		for _, v := range d.nodes {
			for a := range net.From(v) {
				if a != d.arc {
					paid[a] = max(paid[a], raise[v]-raise[net.Arcs[a].Head])
				}
			}
		}
	}
	for a := range net.Arcs {
		if net.Arcs[a].Room > 0 {
			net.Arcs[a].Cost -= paid[a]
		}
	}
	s.ticks += int64(len(net.Arcs) * (2 + len(detours)/4))
}
