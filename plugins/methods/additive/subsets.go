package additive

import "slices"

// circuits lists the arcs of the assignment's routes, each from the depot on, and of its circuits without the depot.
func (s *search) circuits() (routes, isolated [][]int32) {
	seen, order := make([]bool, s.Nodes()), make([]int32, 0, len(s.next)+len(s.starts))
	seen[s.Depot] = true
	follow := func(k int32) []int32 {
		start := len(order)
		for order = append(order, k); !seen[s.arcs[k].head]; order = append(order, k) {
			seen[s.arcs[k].head], k = true, s.next[s.arcs[k].head]
		}
		return slices.Clip(order[start:])
	}
	for _, k := range s.starts {
		routes = append(routes, follow(k))
	}
	for v := range s.Depot {
		if !seen[v] {
			seen[v] = true
			isolated = append(isolated, follow(s.next[v]))
		}
	}
	return routes, isolated
}

// infeasibleSubsets lists stretches of the assignment that no solution has: circuits without the depot, the shortest
// paths that overload a vehicle, and routes that leave the other vehicles too much.
func (s *search) infeasibleSubsets() (subsets [][]int32) {
	routes, isolated := s.circuits()
	for _, circuit := range isolated {
		subsets = s.appendOverloads(append(subsets, circuit), slices.Concat(circuit, circuit), len(circuit))
	}
	leastLoad := s.LeastLoad()
	for _, route := range routes {
		load := int64(0)
		for _, k := range route {
			load += s.Demands[s.arcs[k].head]
		}
		if subsets = s.appendOverloads(subsets, route[1:len(route)-1], len(route)); load < leastLoad {
			subsets = append(subsets, route)
		}
	}
	return subsets
}

// appendOverloads adds the shortest overloaded stretch from each of the first arcs of a walk, if it has fewer than size arcs.
func (s *search) appendOverloads(subsets [][]int32, walk []int32, size int) [][]int32 {
	for start := range min(size, len(walk)) {
		load := s.Demands[s.arcs[walk[start]].tail]
		for end := start; end < len(walk) && end-start+1 < size; end++ {
			if load += s.Demands[s.arcs[walk[end]].head]; load > s.Capacity {
				subsets = append(subsets, walk[start:end+1])
				break
			}
		}
	}
	return subsets
}

// free leaves out the imposed arcs.
func (s *search) free(subset []int32) []int32 {
	s.ticks += 2 * int64(len(subset))
	return slices.DeleteFunc(slices.Clone(subset), func(k int32) bool { return s.isImposed(s.arcs[k]) })
}

// chooseBranch returns the fewest arcs of which a solution must lack one, unless it is the assignment itself.
func (s *search) chooseBranch() (branch []int32, feasible bool) {
	subsets := s.infeasibleSubsets()
	if len(subsets) == 0 {
		// The bound meets its cost unless costs were rounded down, and only then is the node split.
		return s.free(slices.Concat(s.starts, s.next)), true
	}
	for i, subset := range subsets {
		if free := s.free(subset); i == 0 || len(free) < len(branch) {
			branch = free
		}
	}
	return branch, false
}
