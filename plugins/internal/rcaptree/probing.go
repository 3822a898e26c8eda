package rcaptree

// probing is the state of the exact assignment reduction, which takes a search for each head.
type probing struct {
	headsLeft int32
	// ticks have been spent in the current node, and lastTicks in the last one that was probed.
	ticks, lastTicks int64
}

func (p *probing) isUnderWay() bool { return p.headsLeft > 0 && p.ticks > 0 }

// planProbing begins a node. Far down the tree probing pays only in large subtrees, and a sibling's is a fair guess.
func (t *Tree) planProbing(siblingTicks int64) {
	p, levels := &t.probing, t.options.ProbingLevels
	p.headsLeft, p.ticks = 0, 0
	if t.options.Assignment && levels > 0 && (t.start.length()+len(t.frames) < levels || siblingTicks > 2*p.lastTicks) {
		p.headsLeft = int32(t.graph.Nodes())
	}
}

// probe removes the arcs into the next head that lie in no assignment within the limit.
func (t *Tree) probe() {
	g, s, p, start := t.graph, t.solver, &t.probing, t.Ticks()
	p.headsLeft--
	head, gap := p.headsLeft, t.limit-s.Value()
	detours := s.Detours(s.Entering(head), gap)
	for _, arc := range g.In(head) {
		tail := g.Tail[arc]
		if s.Has(arc) && s.Reduced(tail, s.Entry(arc))+detours[g.Head[s.Chosen()[tail]]] > gap {
			s.Remove(arc)
		}
	}
	t.ticks += 4 * int64(len(g.In(head)))
	p.ticks += t.Ticks() - start
	p.lastTicks = p.ticks
}
