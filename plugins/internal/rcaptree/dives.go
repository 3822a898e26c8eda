package rcaptree

// suspendDive turns the current node and the children that are still to come into waiting nodes.
func (t *Tree) suspendDive() {
	room := t.options.MaxOpen
	if t.limit == noLimit {
		room = 0 // First solutions lie deep.
	}
	path := t.start
	for _, f := range t.frames {
		if f.taken {
			t.waiting.add(openNode{path.then(f.arc, false), f.bound}, room)
		}
		path = path.then(f.arc, f.taken)
	}
	t.waiting.add(openNode{path, t.floor}, room)
}

// resume goes to the next waiting node, by way of the root.
func (t *Tree) resume() {
	next, found := t.waiting.next(t.limit)
	if t.done = !found; t.done {
		return
	}
	t.solver.Restore(t.root)
	clear(t.orbits.pins)
	t.start, t.frames, t.floor, t.resuming = nil, t.frames[:0], next.bound, &next
	if t.planProbing(0); t.limit == t.rootLimit || t.Ticks() < t.renewAt {
		t.enter(next)
	}
}

func (t *Tree) enter(node openNode) {
	for _, d := range node.path.fromRoot() {
		t.decide(d.arc, d.taken)
	}
	t.start, t.resuming, t.diveEnd = node.path, nil, t.Nodes+t.options.Dive
	t.planProbing(0)
}
