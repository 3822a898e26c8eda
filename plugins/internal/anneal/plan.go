package anneal

// breach is the excess, in typical consumptions of a node, that any broken path has on top of its own.
const breach = 0.25

// place is where a node lies on its resource path.
type place struct {
	// path is the first node of the path, or some node of a cycle without a replenishment, which is bare.
	path int32
	bare bool
	// since and until are consumed before and after the node.
	since, until float64
}

// plan is a partition into cycles that may break the bound.
type plan struct {
	*graph
	// next holds each node's option, and previous the node before it.
	next, previous []int32
	places         []place
	// excess has an entry for each path, and broken counts those that are not zero.
	excess []float64
	broken int
	// cost is the sum of the reduced costs.
	cost float64

	// A node has been seen in the current pass if seen holds its number.
	seen []int64
	pass int64
	// steps counts the nodes walked over.
	steps int64
}

func newPlan(g *graph) *plan {
	n := g.nodes
	return &plan{
		graph: g, next: make([]int32, n), previous: make([]int32, n), places: make([]place, n), excess: make([]float64, n), seen: make([]int64, n),
	}
}

func (p *plan) reset(next []int32) {
	p.cost, p.broken = 0, 0
	for node, chosen := range next {
		p.link(int32(node), chosen)
		p.cost += p.options[chosen].cost
	}
	p.pass++
	for node := range p.nodes {
		p.survey(node)
	}
}

func (p *plan) link(tail, chosen int32) {
	p.next[tail], p.previous[p.options[chosen].head] = chosen, tail
}

func (p *plan) after(node int32) int32 { return p.options[p.next[node]].head }

func (p *plan) excessOf(use float64) float64 {
	if use <= p.bound {
		return 0
	}
	return use - p.bound + breach*p.useUnit
}

// survey walks over a node's path, unless this pass has done so, and returns its excess.
func (p *plan) survey(node int32) float64 {
	if p.seen[node] == p.pass {
		return 0
	}
	first, bare := node, false
	for !bare && !p.options[p.next[p.previous[first]]].replenish {
		first = p.previous[first]
		bare = first == node
	}
	use, count := 0.0, 0
	if !bare {
		use = p.options[p.next[p.previous[first]]].after
	}
	for at := first; ; {
		o := &p.options[p.next[at]]
		p.seen[at], p.places[at] = p.pass, place{path: first, bare: bare, since: use}
		if use, count = use+o.before, count+1; o.replenish {
			break
		}
		if use, at = use+o.after, o.head; at == first {
			break
		}
	}
	for at, left := first, count; left > 0; at, left = p.after(at), left-1 {
		p.places[at].until = use - p.places[at].since
		if bare {
			p.places[at].since, p.places[at].until = use, use
		}
	}
	p.steps += int64(count)
	if p.excess[first] = p.excessOf(use); bare && use > 0 {
		p.excess[first] = use + p.useUnit
	}
	if p.excess[first] > 0 {
		p.broken++
	}
	return p.excess[first]
}

// estimate is the excess around an option, if the parts of paths that it joins stay as they are.
func (p *plan) estimate(tail int32, o *option) float64 {
	before, after := p.places[tail].since+o.before, o.after+p.places[o.head].until
	if o.replenish {
		return p.excessOf(before) + p.excessOf(after)
	}
	return p.excessOf(before + after)
}
