package regions

import (
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
)

// region is a small RCAP in which each path of fixed arcs is one node, or two with a replenishment between them.
type region struct {
	graph *rcapgraph.Graph
	small model.RCAP
	cost  []int64
	// original is the graph's arc for each of the small one's, or None.
	original []int32
	isFree   []bool
	paths    []path
	names    []string
}

// path is entered at first, which is a node of the graph, and left at last.
type path struct {
	first, last int32
	// exit is the small node that it is left from, and use what it consumes after its replenishments, if any.
	exit int32
	use  float64
}

func newRegion(g *rcapgraph.Graph) region {
	return region{graph: g, isFree: make([]bool, g.Nodes())}
}

// contract fixes the chosen arcs of all but the given tails. It leaves out the shunned arc, unless that is None, and its
// equals at the same tail. The result is valid until the next call.
func (r *region) contract(chosen, tails []int32, shunned int32) *rcapgraph.Graph {
	g, small := r.graph, &r.small
	*small = model.RCAP{
		Bound: g.Bound, Tail: small.Tail[:0], Head: small.Head[:0], Before: small.Before[:0], After: small.After[:0], Replenish: small.Replenish[:0],
	}
	r.cost, r.original, r.paths = r.cost[:0], r.original[:0], r.paths[:0]
	for _, tail := range tails {
		r.isFree[tail] = true
	}
	nodes := int32(len(tails))
	for entry, tail := range tails {
		p := path{first: g.Head[chosen[tail]], exit: int32(entry)}
		lead, replenished := r.follow(chosen, &p)
		if replenished {
			p.exit, nodes = nodes, nodes+1
			r.add(int32(entry), p.exit, assignment.None, 0, lead, 0, true)
		}
		r.paths = append(r.paths, p)
	}
	for _, from := range r.paths {
		r.isFree[from.last] = false
		for entry, to := range r.paths {
			for _, arc := range g.Between(from.last, to.first) {
				if shunned == assignment.None || from.last != g.Tail[shunned] || !g.Alike(arc, shunned) {
					r.add(from.exit, int32(entry), arc, g.Cost[arc], from.use+g.Before[arc], g.After[arc], g.Replenish[arc])
				}
			}
		}
	}
	// Only the number of names matters.
	if len(r.names) < int(nodes) {
		r.names = make([]string, nodes)
	}
	small.Names = r.names[:nodes]
	return rcapgraph.New(small, r.cost)
}

// follow finds a path's end, and returns what it consumes before its first replenishment.
func (r *region) follow(chosen []int32, p *path) (lead float64, replenished bool) {
	g := r.graph
	for p.last = p.first; !r.isFree[p.last]; p.last = g.Head[chosen[p.last]] {
		arc := chosen[p.last]
		if p.use += g.Before[arc]; g.Replenish[arc] {
			if !replenished {
				lead, replenished = p.use, true
			}
			p.use = 0
		}
		p.use += g.After[arc]
	}
	return lead, replenished
}

func (r *region) add(tail, head, original int32, cost int64, before, after float64, replenish bool) {
	small := &r.small
	small.Tail, small.Head, small.Replenish = append(small.Tail, tail), append(small.Head, head), append(small.Replenish, replenish)
	small.Before, small.After = append(small.Before, before), append(small.After, after)
	r.cost, r.original = append(r.cost, cost), append(r.original, original)
}

// expand returns the graph's arcs among those of the small one.
func (r *region) expand(arcs []int32) (entering []int32) {
	for _, arc := range arcs {
		if r.original[arc] != assignment.None {
			entering = append(entering, r.original[arc])
		}
	}
	return entering
}
