package sparse

import (
	"cmp"
	"slices"
	"sort"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/streetgraph"
)

// record lists labels of a vertex by rising load.
type record []entry

type entry struct {
	load float64
	// least is the cost of the cheapest label up to this one.
	least int64
	label int32
}

func (r *record) add(id int32, l *label) {
	least := l.cost
	if len(*r) > 0 {
		least = min(least, (*r)[len(*r)-1].least)
	}
	*r = append(*r, entry{load: l.load, least: least, label: id})
}

// within returns the labels that fit into some room.
func (r record) within(room float64) record {
	return r[:sort.Search(len(r), func(i int) bool { return r[i].load > room })]
}

// cheapest returns the least cost of a walk between the depot and a vertex that fits into some room.
func (s *search) cheapest(vertex int32, room float64) int64 {
	s.meter.ticks += ticksPerExtension
	if fitting := s.records[vertex].within(room); len(fitting) > 0 {
		return min(s.home.Distance(vertex), fitting[len(fitting)-1].least)
	}
	return s.home.Distance(vertex)
}

// join finds the best way back for a label whose last service took it beyond half of the capacity. No route is lost
// where such a label is dominated: its rival is either joined too, or extended until it gets beyond half itself.
func (s *search) join(id, vertex int32) {
	out := &s.labels[id]
	best := route{cost: s.harvest.limit, out: id}
	for _, e := range slices.Backward(s.records[vertex].within(s.capacity - out.load)) {
		if s.fixed+out.cost+e.least >= best.cost {
			break
		}
		s.meter.ticks += 2 * ticksPerComparison
		back := &s.labels[e.label]
		if cost := s.fixed + out.cost + back.cost; cost < best.cost && out.memory&back.memory == 0 &&
			out.slight+back.slight <= s.slightTasks && s.admits(&out.last, back.last[:]) {
			best.cost, best.back = cost, e.label
		}
	}
	s.harvest.add(best)
}

// route is a label, and the reverse of another or else the cheapest deadheading to the depot.
type route struct {
	cost      int64
	out, back int32
}

// harvest keeps the cheapest routes of negative cost.
type harvest struct {
	routes []route
	size   int
	// Only routes below limit are still of use. least is the lowest cost so far, or zero.
	limit, least int64
}

// reset makes room for twice the routes that are wanted, because most are found in both directions.
func (h *harvest) reset(wanted int) { *h = harvest{routes: h.routes[:0], size: 2*wanted + 1} }

func (h *harvest) add(r route) {
	if r.cost >= h.limit {
		return
	}
	if h.routes, h.least = append(h.routes, r), min(h.least, r.cost); len(h.routes) >= 2*h.size {
		h.sort()
		h.routes = h.routes[:h.size]
		h.limit = h.routes[h.size-1].cost
	}
}

func (h *harvest) sort() {
	slices.SortFunc(h.routes, func(a, b route) int { return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.out, b.out)) })
}

// respond lists the best routes that differ in more than direction.
func (s *search) respond(request *component.PriceRequest) (response component.PriceResponse) {
	s.harvest.sort()
	seen := map[uint64]bool{}
	for _, r := range s.harvest.routes {
		if len(response.Paths) == request.MaxPaths {
			break
		}
		arcs := s.arcsOf(r)
		cost, key := request.Prices.Graphs[0], uint64(0)
		for _, arc := range arcs {
			cost, key = cost+request.Prices.Arc(s.Graph.Graph, arc), key+hashing.Mix(uint64(min(arc, streetgraph.Reverse(arc))))
		}
		if cost < -request.Tolerance && !seen[key] {
			seen[key] = true
			response.Paths, response.ReducedCosts = append(response.Paths, model.Path{Arcs: arcs}), append(response.ReducedCosts, cost)
		}
	}
	return response
}

func (s *search) arcsOf(r route) []int32 {
	meeting := s.moves[s.labels[r.out].move].head
	return streetgraph.AppendReversed(s.walk(r.out, meeting), s.walk(r.back, meeting))
}

// walk returns the arcs from the garage to a vertex, by a label of that vertex or by None.
func (s *search) walk(id, vertex int32) []int32 {
	var moves []*move
	for ; id != model.None; id = s.labels[id].parent {
		m := &s.moves[s.labels[id].move]
		moves, vertex = append(moves, m), m.tail
	}
	path, _ := s.home.PathTo(vertex)
	arcs := append([]int32{streetgraph.Leave}, path...)
	for _, m := range slices.Backward(moves) {
		arcs = append(arcs, m.arcs...)
	}
	return arcs
}
