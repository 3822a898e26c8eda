package additive

// isDominated is the test of Fischetti and Toth (1988): no optimal solution has a path whose inner customers have a
// cheaper order. It tries to exchange each two neighbouring stretches, which includes all insertions.
func (s *search) isDominated() bool {
	p := &s.paths
	var path []int32
	for first := range s.Depot {
		if p.first[first] != first {
			continue
		}
		if path = path[:0]; p.previous[first] == s.Depot {
			path = append(path, s.Depot)
		}
		for v := first; v != none; v = p.next[v] {
			if path = append(path, v); v == s.Depot {
				break
			}
		}
		if s.hasCheaperOrder(path) {
			return true
		}
	}
	return false
}

func (s *search) hasCheaperOrder(path []int32) bool {
	// One of the two stretches is at most this long, which keeps the test quadratic.
	const short = 3
	link := func(i, j int) int32 { return s.variableOf[int(path[i])*s.Nodes()+int(path[j])] }
	cost := func(variables [3]int32) int64 {
		return s.Links[variables[0]].Cost + s.Links[variables[1]].Cost + s.Links[variables[2]].Cost
	}
	s.ticks += int64(4 * short * len(path) * len(path))
	for i := 0; i+3 < len(path); i++ {
		for j := i + 1; j+2 < len(path); j++ {
			for k := j + 1; k+1 < len(path) && (j-i <= short || k-j <= short); k++ {
				// The stretches are i+1 to j and j+1 to k.
				old, fresh := [3]int32{link(i, i+1), link(j, j+1), link(k, k+1)}, [3]int32{link(i, j+1), link(k, i+1), link(j, k+1)}
				if min(fresh[0], fresh[1], fresh[2]) != none && cost(fresh) < cost(old) && s.Cheaper(fresh[:], old[:]) {
					return true
				}
			}
		}
	}
	return false
}
