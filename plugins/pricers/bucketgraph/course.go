package bucketgraph

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// step is an arc as one direction of the labelling sees it.
type step struct {
	cost int64
	span
	// A label that remembers forbid cannot take the step. Otherwise it keeps part of its ng-memory, and adds to it.
	keep, add, forbid int64
	// request is the one that the step opens or closes, or None.
	to, arc, set, request int32
}

// stepList groups steps by the vertex that they leave.
type stepList struct {
	first []int32
	steps []step
}

func (l *stepList) from(vertex int32) []step { return l.steps[l.first[vertex]:l.first[vertex+1]] }

// course is the network in one direction.
type course struct {
	start, end int32
	all        stepList
	// open is all, or the cheapest of its steps in a heuristic search.
	open, cheapest *stepList
	// extras holds for each arc the spans of the extra resources.
	extras []span
	flags  *flagTable
	// The main resource of a label at a vertex lies between earliest and latest.
	earliest, latest []int64
	travel           *travel
	expiries         [][]expiry
	// closing gives the vertex at which each request is closed.
	closing []int32
	// own is the ng-memory that every label at a vertex has.
	own []int64
	// order is topological, or nil if the course has a cycle.
	order   []int32
	outlook outlook

	ranking []int64
}

func newCourse(n *network, windows []window, ng *ngSets, backward bool) *course {
	c := &course{start: n.source, end: n.sink, cheapest: &stepList{}, travel: &n.ahead, own: make([]int64, n.vertices)}
	if backward {
		c.start, c.end, c.travel = c.end, c.start, &n.back
	}
	origin := func(arc int32) int32 {
		if backward {
			return n.head(arc)
		}
		return n.graph.Tail[arc]
	}
	c.all = stepList{first: make([]int32, n.vertices+1), steps: make([]step, len(windows))}
	for _, w := range windows {
		c.all.first[origin(w.arc)+1]++
	}
	for v := range n.vertices {
		c.all.first[v+1] += c.all.first[v]
	}
	next := slices.Clone(c.all.first)
	c.earliest, c.latest = levelRanges(n, windows)
	if backward {
		for v, earliest := range c.earliest {
			c.earliest[v], c.latest[v] = n.main.limit-c.latest[v], n.main.limit-earliest
		}
	}
	for _, w := range windows {
		s := step{span: n.spanOf(w), to: n.head(w.arc), arc: w.arc, set: n.graph.SetEntered(w.arc), request: model.None}
		if backward {
			// Waiting that no label is spared counts as use.
			s.use = max(s.use, s.lower-(n.main.limit-c.earliest[n.graph.Tail[w.arc]]))
			s.span, s.to, s.set = s.reversed(n.main.limit), n.graph.Tail[w.arc], n.setLeft(w.arc)
			s.lower, s.upper = max(s.lower, c.earliest[s.to]), min(s.upper, c.latest[s.to])
		}
		c.all.steps[next[origin(w.arc)]] = s
		next[origin(w.arc)]++
	}
	if len(n.graph.Requests) > 0 {
		c.noteRequests(n, backward)
	}
	c.dropClosedSteps()
	c.noteExpiries(n, ng)
	c.order = topologicalOrder(&c.all)
	scratch := make([]int64, n.sets)
	for v := range int32(n.vertices) {
		ng.mark(v, c.all.from(v), scratch)
		c.own[v] = ng.bitAt(v, n.graph.SetAt(n.original(v)))
	}
	return c
}

// levelRanges bounds the main resource of the forward labels at each vertex.
func levelRanges(n *network, windows []window) (earliest, latest []int64) {
	earliest, latest = slices.Repeat([]int64{n.main.limit}, n.vertices), make([]int64, n.vertices)
	earliest[n.source] = 0
	for _, w := range windows {
		head := n.head(w.arc)
		earliest[head], latest[head] = min(earliest[head], w.lower), max(latest[head], w.upper)
	}
	return earliest, latest
}

// dropClosedSteps removes those that not even the earliest label can take.
func (c *course) dropClosedSteps() {
	open := stepList{first: make([]int32, 1, len(c.all.first)), steps: c.all.steps[:0]}
	for v, earliest := range c.earliest {
		for _, s := range c.all.from(int32(v)) {
			if max(earliest+s.use, s.lower) <= s.upper {
				open.steps = append(open.steps, s)
			}
		}
		open.first = append(open.first, int32(len(open.steps)))
	}
	c.all = open
}

// extraSpans lays out the first count extra resources arc by arc.
func extraSpans(n *network, count int, backward bool) []span {
	spans := make([]span, 0, count*n.graph.Arcs())
	for a := range n.graph.Arcs() {
		for _, extra := range n.extras[:count] {
			s := extra.arcs[a]
			if backward {
				s = s.reversed(extra.limit)
			}
			spans = append(spans, s)
		}
	}
	return spans
}

// setCosts prices the steps and opens about the keep cheapest of each vertex, or all if keep is zero. Those that
// close a request are dear, but stay open.
func (c *course) setCosts(arcCosts []int64, keep int) {
	for i := range c.all.steps {
		c.all.steps[i].cost = arcCosts[c.all.steps[i].arc]
	}
	if c.open = &c.all; keep == 0 {
		return
	}
	c.open = c.cheapest
	c.open.first, c.open.steps = append(c.open.first[:0], 0), c.open.steps[:0]
	for v := range int32(len(c.own)) {
		steps, dearest := c.all.from(v), int64(unreachable)
		if v != c.start && len(steps) > keep {
			dearest = c.rank(steps, keep)
		}
		for i := range steps {
			if steps[i].cost <= dearest || steps[i].to == c.end || c.closes(&steps[i]) {
				c.open.steps = append(c.open.steps, steps[i])
			}
		}
		c.open.first = append(c.open.first, int32(len(c.open.steps)))
	}
}

// rank returns the cost of the keep-th cheapest step.
func (c *course) rank(steps []step, keep int) int64 {
	c.ranking = c.ranking[:0]
	for i := range steps {
		cost, at := steps[i].cost, len(c.ranking)
		if at < keep {
			c.ranking = append(c.ranking, cost)
		} else if at--; cost >= c.ranking[at] {
			continue
		}
		for ; at > 0 && c.ranking[at-1] > cost; at-- {
			c.ranking[at] = c.ranking[at-1]
		}
		c.ranking[at] = cost
	}
	return c.ranking[keep-1]
}
