package bucketgraph

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// A forward label may dominate one that has more requests open if it can follow any completion of the other and skip
// the deliveries that it does not need. That is the delivery triangle inequality of Ropke and Cordeau (2009). It is
// checked for each request: once a node for the arcs and resources, and in each call for the reduced costs. A request
// that fails must be open in both labels or in neither.

// shortcuts holds what the arcs and resources allow.
type shortcuts struct {
	network *network
	// direct has an entry for each two vertices: the arc between them that shortcuts take, or nil.
	direct   []*window
	bypasses []bypass
}

// bypass is a delivery that every elementary path can skip. Its exits are sorted: the last to close comes first.
type bypass struct {
	request        int
	entries, exits []passage
}

// passage is an arc between a delivery and another vertex. Its level is the least with which an entry reaches the
// delivery, or the most with which an exit can leave it.
type passage struct {
	*window
	other int32
	level int64
}

func newShortcuts(ctx context.Context, n *network, windows []window) (*shortcuts, error) {
	const mostVertices = 1300
	c, g := &shortcuts{network: n}, n.graph
	if len(g.Requests) == 0 || n.setsOnArcs || n.vertices > mostVertices {
		return c, nil
	}
	c.direct = make([]*window, n.vertices*n.vertices)
	all := make([]bypass, len(g.Requests))
	earliest, _ := levelRanges(n, windows)
	for i := range windows {
		w := &windows[i]
		tail, head, use := g.Tail[w.arc], n.head(w.arc), n.main.arcs[w.arc].use
		if known := &c.direct[int(tail)*n.vertices+int(head)]; *known == nil || use < n.main.arcs[(*known).arc].use {
			*known = w
		}
		// A label that has just made the pickup has the request open, and one at the source has no rival.
		if r := n.requestAt[head]; n.delivers(head) && tail != g.Requests[r].Pickup && tail != n.source && earliest[tail]+use <= w.upper {
			all[r].entries = append(all[r].entries, passage{window: w, other: tail, level: max(earliest[tail]+use, w.lower)})
		}
		if r := n.requestAt[tail]; n.delivers(tail) && head != g.Requests[r].Pickup {
			all[r].exits = append(all[r].exits, passage{window: w, other: head, level: w.upper - use})
		}
	}
	for r, b := range all {
		b.request = r
		slices.SortStableFunc(b.exits, func(x, y passage) int { return cmp.Compare(y.level, x.level) })
		loop := c.direct[int(g.Requests[r].Delivery)*(n.vertices+1)]
		if g.SetAt(g.Requests[r].Pickup) != model.None && loop == nil && c.allow(&b) {
			c.bypasses = append(c.bypasses, b)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (n *network) delivers(vertex int32) bool {
	r := n.requestAt[vertex]
	return r != model.None && n.graph.Requests[r].Delivery == vertex
}

// after returns the exits that are still open to an entry.
func (b *bypass) after(entry *passage) []passage {
	count, _ := slices.BinarySearchFunc(b.exits, entry.level, func(exit passage, level int64) int {
		if exit.level >= level {
			return -1
		}
		return 1
	})
	return b.exits[:count]
}

// allow tells whether each way through a delivery has a direct arc that leaves no resource higher.
func (c *shortcuts) allow(b *bypass) bool {
	n := c.network
	others := slices.Concat(n.extras, n.flags)
	for _, in := range b.entries {
		for _, out := range b.after(&in) {
			if n.neverFollows(in.other, out.other) {
				continue
			}
			direct, first := c.direct[int(in.other)*n.vertices+int(out.other)], n.spanOf(*in.window)
			if first.lower = in.level; direct == nil || !n.spanOf(*direct).replaces(first, n.spanOf(*out.window)) {
				return false
			}
			for i := range others {
				if arcs := others[i].arcs; !arcs[direct.arc].replaces(arcs[in.arc], arcs[out.arc]) {
					return false
				}
			}
		}
	}
	return true
}

// neverFollows tells whether no elementary path goes from a vertex to another with one delivery of a third between.
func (n *network) neverFollows(from, to int32) bool {
	g, request := n.graph, n.requestAt[from]
	switch {
	case request == model.None:
		return from == to && g.SetAt(from) != model.None
	case !n.delivers(from):
		return from == to || to == n.sink
	}
	pickup := g.Requests[request].Pickup
	return from == to || (to == pickup && g.SetAt(pickup) != model.None)
}

// replaces tells whether a span admits every level that two in a row do, and leads to no higher one.
func (s span) replaces(first, second span) bool {
	return s.use <= first.use+second.use && s.lower <= max(first.lower+second.use, second.lower) &&
		s.upper >= min(first.upper+second.use, second.upper)
}

// shiftCosts makes the reduced costs obey the inequality, and notes the requests for which they then do. A delivery
// is charged the most that skipping it can cost, and its pickup is paid as much, so that no path's cost changes.
func (s *search) shiftCosts() {
	n, c := s.network, s.shortcuts
	s.skippable = zeroed(s.skippable, (len(n.graph.Requests)+63)/64)
	if len(c.bypasses) == 0 {
		return
	}
	s.directCosts, s.shifts = zeroed(s.directCosts, len(c.direct)), zeroed(s.shifts, n.vertices)
	for i, w := range c.direct {
		if w != nil {
			s.directCosts[i] = s.arcCosts[w.arc]
		} else {
			s.directCosts[i] = -unreachable
		}
	}
	// No cycle of two deliveries may pay, or a lenient label would go round it for ever.
	for _, request := range n.graph.Requests {
		s.directCosts[int(request.Delivery)*(n.vertices+1)] = 0
	}
	s.meter.spend(len(c.direct), ticksPerCheck)
	// The shifts of all requests together must not overflow a label's cost.
	most := int64(dearestArc / len(n.graph.Requests))
	for i := range c.bypasses {
		b := &c.bypasses[i]
		request := n.graph.Requests[b.request]
		if shift := max(s.dearestSkip(b), -most) + s.table.forgottenAt(request.Delivery); shift <= most {
			s.shifts[request.Delivery], s.shifts[request.Pickup] = shift, -shift
			s.skippable[b.request>>6] |= 1 << (b.request & 63)
		}
	}
	for _, w := range s.windows {
		s.arcCosts[w.arc] += s.shifts[n.head(w.arc)]
	}
}

// dearestSkip returns the most by which a direct arc is dearer than the two through a delivery, or zero without any.
func (s *search) dearestSkip(b *bypass) int64 {
	dearest, vertices := int64(-unreachable), s.network.vertices
	s.exits = s.exits[:0]
	for _, out := range b.exits {
		s.exits = append(s.exits, candidate{cost: s.arcCosts[out.arc], at: int(out.other)})
	}
	for i := range b.entries {
		in := &b.entries[i]
		row, most, exits := s.directCosts[int(in.other)*vertices:][:vertices], int64(-unreachable), s.exits[:len(b.after(in))]
		for _, out := range exits {
			most = max(most, row[out.at]-out.cost)
		}
		dearest = max(dearest, most-s.arcCosts[in.arc])
		s.meter.spend(len(exits)/2+10, 1)
	}
	if dearest < -unreachable/2 {
		return 0
	}
	return dearest
}
