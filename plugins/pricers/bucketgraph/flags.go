package bucketgraph

// flagTable holds the resources that have two levels only, a bit for each. A set bit is the higher level.
type flagTable struct {
	words int
	// start is the flags of the empty path.
	start []int64
	// arcs has words entries for each arc.
	arcs []flagEffect
}

// flagEffect is what an arc does to a word of flags: it fails if one of forbid is set, keeps some and adds some.
type flagEffect struct{ forbid, keep, add int64 }

// asFlag tells whether a resource has two levels at most. It then makes the higher one its limit.
func (d *dimension) asFlag() bool {
	lowest := int64(0)
	for _, s := range d.arcs {
		lowest = min(lowest, s.lower)
	}
	if d.limit-lowest > 1 {
		return false
	}
	d.limit = lowest + 1
	return true
}

func newFlagTable(n *network, backward bool) flagTable {
	t := flagTable{words: (len(n.flags) + 63) / 64}
	t.start, t.arcs = make([]int64, t.words), make([]flagEffect, t.words*n.graph.Arcs())
	for i, flag := range n.flags {
		word, bit, low := i/64, int64(1)<<(i%64), flag.limit-1
		if backward {
			low = 0
		} else if low < 0 {
			t.start[word] |= bit
		}
		for a, s := range flag.arcs {
			if backward {
				s = s.reversed(flag.limit)
			}
			effect, fromHigh := &t.arcs[a*t.words+word], max(low+1+s.use, s.lower)
			if fromHigh > min(s.upper, low+1) {
				effect.forbid |= bit
			}
			if max(low+s.use, s.lower) > low {
				effect.add |= bit
			} else if fromHigh > low {
				effect.keep |= bit
			}
		}
	}
	return t
}

// cross takes flags over an arc, and tells whether they allow it.
func (t *flagTable) cross(to, from []int64, arc int32) bool {
	for w, effect := range t.arcs[int(arc)*t.words:][:t.words] {
		if from[w]&effect.forbid != 0 {
			return false
		}
		to[w] = from[w]&effect.keep | effect.add
	}
	return true
}

func isSubset(first, second []int64) bool {
	for w, word := range first {
		if word&^second[w] != 0 {
			return false
		}
	}
	return true
}

func areDisjoint(first, second []int64) bool {
	for w, word := range first {
		if word&second[w] != 0 {
			return false
		}
	}
	return true
}
