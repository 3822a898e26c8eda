package rcaptree

import "github.com/cutprice/cutprice/plugins/internal/rcapgraph"

// orbits knows which nodes are still interchangeable: twins at which no decision has taken an arc.
//
// A solution with an image of an arc has a mirror solution with the arc itself, so the child that refuses an arc may
// refuse its images too, and stays symmetric. Reductions do not matter here: they remove only what decisions rule out.
type orbits struct {
	graph *rcapgraph.Graph
	// twins is nil if symmetry is ignored.
	twins [][]int32
	pins  []int32
}

func newOrbits(g *rcapgraph.Graph, symmetry bool) orbits {
	o := orbits{graph: g, pins: make([]int32, g.Nodes())}
	if symmetry {
		o.twins = g.Twins()
	}
	return o
}

func (o *orbits) pin(arc, change int32) {
	o.pins[o.graph.Tail[arc]] += change
	o.pins[o.graph.Head[arc]] += change
}

// hasImages tells whether other nodes may be interchangeable with this one.
func (o *orbits) hasImages(node int32) bool {
	return o.twins != nil && len(o.twins[node]) > 1 && o.pins[node] == 0
}

func (o *orbits) same(u, v int32) bool {
	return u == v || (o.hasImages(u) && o.pins[v] == 0 && o.twins[u][0] == o.twins[v][0])
}

// decide takes an arc, or refuses it with its images.
func (t *Tree) decide(arc int32, taken bool) {
	g, o := t.graph, &t.orbits
	tail, head := g.Tail[arc], g.Head[arc]
	if taken {
		t.solver.Force(arc)
		o.pin(arc, 1)
		return
	}
	tails := []int32{tail}
	if o.hasImages(tail) {
		tails = o.twins[tail]
	}
	for _, u := range tails {
		if !o.same(tail, u) {
			continue
		}
		others := g.Between(u, head)
		if o.hasImages(head) {
			others = g.Out(u)
		}
		t.ticks += 2 * int64(len(others))
		for _, other := range others {
			if v := g.Head[other]; o.same(head, v) && (u == v) == (tail == head) && g.Alike(arc, other) {
				t.solver.Remove(other)
			}
		}
	}
}
