package bucketgraph

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// A label has a bit for each request that it has opened and not closed. A backward label opens requests at their
// deliveries. Two halves of a path have the same requests open on the arc between them.

// cargo is a resource that each pickup loads and its delivery unloads. Its level follows from the open requests, so
// labels need not hold it.
type cargo struct {
	weights []int64
	limit   int64
}

// asCargo tells whether a resource is one.
func (n *network) asCargo(r *model.Resource, d *dimension) (cargo, bool) {
	g := n.graph
	c, changes := cargo{weights: make([]int64, len(g.Requests)), limit: d.limit}, make([]float64, n.vertices)
	for a, head := range g.Head {
		if request := n.requestAt[head]; request != model.None && g.Requests[request].Pickup == head {
			c.weights[request], changes[head], changes[g.Requests[request].Delivery] = d.arcs[a].use, r.Use[a], -r.Use[a]
		}
	}
	for a, s := range d.arcs {
		head := n.head(int32(a))
		lower, _ := g.Window(r, int32(a))
		if r.Use[a] != changes[head] || lower > 0 || s.upper < 0 || (s.upper != c.limit && head != n.sink) {
			return cargo{}, false
		}
	}
	return c, len(g.Requests) > 0 && slices.Min(c.weights) >= 0
}

// noteRequests marks the steps that open and close requests, and narrows those next to an opening to the levels from
// which that request can still be closed.
func (c *course) noteRequests(n *network, backward bool) {
	for _, request := range n.graph.Requests {
		if c.closing = append(c.closing, request.Delivery); backward {
			c.closing[len(c.closing)-1] = request.Pickup
		}
	}
	for v := range int32(n.vertices) {
		steps := c.all.from(v)
		for i := range steps {
			s := &steps[i]
			s.request = n.requestAt[s.to]
			for _, at := range [2]int32{v, s.to} {
				if r := n.requestAt[at]; r != model.None && c.closing[r] != at && len(c.travel.least) > 0 {
					s.upper = min(s.upper, c.latest[c.closing[r]]-c.travel.from(s.to)[c.closing[r]])
				}
			}
		}
	}
}

func (c *course) closes(s *step) bool { return s.request != model.None && c.closing[s.request] == s.to }

// gate lets a label pass if one of its words has the wanted bits under a mask.
type gate struct {
	at         int
	mask, want int64
}

func (g gate) admits(label []int64) bool { return label[g.at]&g.mask == g.want }

// gateOf tells which labels may take a step, as far as its request goes.
func (s *search) gateOf(side *side, step *step) gate {
	if step.request == model.None {
		return gate{}
	}
	word, bit := int(step.request>>6), int64(1)<<(step.request&63)
	switch {
	case !side.closes(step):
		return gate{at: s.openAt + word, mask: bit}
	case side.lenient && s.skippable[word]&bit != 0:
		return gate{}
	}
	return gate{at: s.openAt + word, mask: bit, want: bit}
}

// errand is a vertex that a label must still visit, and a bound on its level there.
type errand struct {
	vertex  int32
	arrival int64
}

// serve opens or closes a step's request, and tells whether the label may still be able to close all that are open.
func (s *search) serve(c *course, label []int64, step *step) bool {
	open, loads := label[s.openAt:s.extrasAt], step.request != model.None && !c.closes(step)
	if loads {
		open[step.request>>6] |= 1 << (step.request & 63)
	} else if step.request != model.None {
		open[step.request>>6] &^= 1 << (step.request & 63)
	}
	for i := 0; loads && i < len(s.network.cargoes); i++ {
		if !s.network.cargoes[i].holds(open) {
			return false
		}
	}
	return len(c.travel.least) == 0 || s.canClose(c, open, step.to, label[mainAt])
}

func (c *cargo) holds(open []int64) bool {
	room := c.limit
	for w, word := range open {
		for ; word != 0 && room >= 0; word &= word - 1 {
			room -= c.weights[w*64+lowestBit(word)]
		}
	}
	return room >= 0
}

// canClose tries each open request alone, and each two in both orders, after Dumas, Desrosiers and Soumis (1991).
func (s *search) canClose(c *course, open []int64, vertex int32, level int64) bool {
	away := c.travel.from(vertex)
	s.errands = s.errands[:0]
	for w, word := range open {
		for ; word != 0; word &= word - 1 {
			to := c.closing[w*64+lowestBit(word)]
			arrival, latest, onward := max(level+away[to], c.earliest[to]), c.latest[to], c.travel.from(to)
			if arrival > latest {
				return false
			}
			for _, other := range s.errands {
				if arrival+onward[other.vertex] > c.latest[other.vertex] && other.arrival+c.travel.from(other.vertex)[to] > latest {
					return false
				}
			}
			s.meter.spend(len(s.errands)+2, ticksPerCheck)
			s.errands = append(s.errands, errand{vertex: to, arrival: arrival})
		}
	}
	return true
}

// opened returns a label with every request that one of a batch has open.
func (s *search) opened(side *side, b batch) []int64 {
	s.union = zeroed(s.union, s.extrasAt)
	for number := b.start; number < b.end && s.openAt < s.extrasAt; number++ {
		for at, label := s.openAt, side.label(number); at < s.extrasAt; at++ {
			s.union[at] |= label[at]
		}
	}
	return s.union
}

// requestsFit tells whether the probe and a label of the other side have the same requests open. A lenient label
// stands for those that have more.
func (s *search) requestsFit(other *side, label []int64) bool {
	for w, skippable := range s.skippable {
		mine, theirs := s.probe[s.openAt+w], label[s.openAt+w]
		differences := mine ^ theirs
		if s.probeIsLenient {
			differences &^= theirs & skippable
		} else if other.lenient {
			differences &^= mine & skippable
		}
		if differences != 0 {
			return false
		}
	}
	return true
}
