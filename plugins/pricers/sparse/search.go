package sparse

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// mostLabels keeps a search below about half a gigabyte.
const mostLabels = 2_000_000

// plan says what one search does.
type plan struct {
	// gap is the fewest other services between two of the same task.
	gap                      int
	remembers, bidirectional bool
	// Both heuristic stages keep only the cheapest label of a vertex and a load. The light one also deadheads only
	// from the depot and back to it.
	stage component.Stage
	// routes is how many are wanted.
	routes int
	// outlook is nil, or a finished search of a weaker relaxation over the whole capacity.
	outlook *search
}

var twoLoopFree = plan{gap: 1, stage: component.Exact}

// label is a walk from the depot that has served something. Streets are undirected, so it is also a walk back.
type label struct {
	state
	load         float64
	parent, move int32
}

// search is a labelling, with memory that is used again.
type search struct {
	*network
	plan
	meter *meter
	// depth is how many of its last tasks a label keeps.
	depth int
	// half is the load beyond which a label is only joined, and not extended.
	half float64

	labels []label
	agenda agenda
	// Each vertex has a front for dominance, and a record of its labels up to half for joins and bounds.
	fronts  [][]state
	records []record
	harvest harvest
	// These are scratch space.
	rivals []recent
	start  label
}

// run labels load by load, and gathers routes of negative cost.
func (s *search) run(n *network, p plan, meter *meter) error {
	s.reset(n, p, meter)
	for m := range n.moves {
		if len(n.moves[m].tasks) > 0 {
			s.extend(model.None, int32(m))
		}
	}
	for s.agenda.waiting > 0 {
		if len(s.labels)+s.agenda.waiting > mostLabels {
			return errSpent
		}
		if err := meter.check(); err != nil {
			return err
		}
		s.settle(s.agenda.pop())
	}
	return nil
}

func (s *search) reset(n *network, p plan, meter *meter) {
	s.network, s.plan, s.meter, s.depth, s.half, s.labels = n, p, meter, max(p.gap, 1), n.capacity, s.labels[:0]
	if p.bidirectional {
		s.half /= 2
	}
	if s.fronts == nil {
		s.fronts, s.records = make([][]state, n.Vertices), make([]record, n.Vertices)
	}
	for v := range s.fronts {
		s.fronts[v], s.records[v] = s.fronts[v][:0], s.records[v][:0]
	}
	s.agenda.reset(n.capacity)
	s.harvest.reset(p.routes)
}

// settle makes a candidate permanent unless it is dominated, and goes on from it.
func (s *search) settle(c candidate) {
	s.meter.ticks += ticksPerLabel
	move, next := &s.moves[c.move], label{load: c.load, parent: c.parent, move: c.move}
	if s.follow(&next.state, s.origin(c.parent, move), move); s.dominated(&next.state, s.fronts[move.head]) {
		return
	}
	s.meter.ticks += ticksPerLabel
	id, at := int32(len(s.labels)), move.head
	s.labels, s.fronts[at] = append(s.labels, next), s.enter(&next.state, s.fronts[at])
	if len(move.tasks) > 0 {
		s.harvest.add(route{cost: s.fixed + next.cost + s.home.Distance(at), out: id, back: model.None})
	}
	if next.load > s.half {
		s.join(id, at)
		return
	}
	s.records[at].add(id, &next)
	for _, m := range s.serving[at] {
		s.extend(id, m)
	}
	if s.stage != component.Light {
		for _, m := range s.deadheading[at] {
			s.extend(id, m)
		}
	}
}

// origin returns the label that a move continues. Without a parent that is the cheapest deadheading from the depot.
func (s *search) origin(parent int32, m *move) *label {
	if parent != model.None {
		return &s.labels[parent]
	}
	s.start = label{state: state{cost: s.home.Distance(m.tail), last: noTasks}}
	return &s.start
}

// follow computes the state after a move.
func (s *search) follow(next *state, from *label, m *move) {
	*next = state{cost: from.cost + m.cost, slight: from.slight + m.slight, last: from.last}
	if s.plan.remembers {
		next.memory = m.memory.apply(from.memory)
	}
	for _, task := range m.tasks[max(0, len(m.tasks)-s.depth):] {
		next.last = recent{task, next.last[0], next.last[1]}
		if s.depth < widestGap {
			next.last[s.depth] = model.None
		}
	}
}

// extend puts a move on the agenda if it is feasible and may be of use.
func (s *search) extend(parent, m int32) {
	s.meter.ticks += ticksPerExtension
	move := &s.moves[m]
	from := s.origin(parent, move)
	load := from.load + move.demand
	if load > s.capacity || from.slight+move.slight > s.slightTasks || from.cost+move.cost > mostGain ||
		from.memory&move.memory.served != 0 || (parent != model.None && !s.admits(&from.last, move.tasks)) {
		return
	}
	var next state
	if s.follow(&next, from, move); s.dominated(&next, s.fronts[move.head]) {
		return
	}
	if s.outlook == nil || s.fixed+next.cost+s.outlook.cheapest(move.head, s.capacity-load) < s.harvest.limit {
		s.agenda.push(candidate{load: load, cost: next.cost, slight: next.slight, parent: parent, move: m})
	}
}
