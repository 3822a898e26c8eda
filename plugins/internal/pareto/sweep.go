package pareto

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

type step struct {
	use     float64
	to, arc int32
}

// label is a partial path. Its arc leads on from the label parent.
type label struct {
	// rank orders labels before their costs do. It is the consumption, or that rounded down to the grain.
	use, rank, cost     float64
	seen                uint64
	vertex, arc, parent int32
}

// record is the least cost of a vertex's labels that have seen the same.
type record struct {
	seen uint64
	cost float64
}

// stop is a label at its vertex. Least is the least cost of it and of those before it.
type stop struct {
	use, least float64
	label      int32
}

// sweep labels a graph in one direction, by rising consumption. So dominance need only compare costs and memories.
type sweep struct {
	*memory
	steps [][]step
	start int32
	// room is the most that a label may have consumed at a vertex.
	room []float64
	// grain is zero for an exact search.
	grain float64

	labels []label
	at     [][]stop
	// cheapest is a vertex's record for the labels that have seen nothing, and records holds the others.
	cheapest []float64
	records  [][]record
	// waiting is a heap of the labels that have just consumed something, and ready holds those that have not.
	waiting, ready []label
	tried          int64
}

func newSweep(g *model.Graph, m *memory, from, to []int32, start int32) *sweep {
	n := g.Vertices
	s := &sweep{memory: m, steps: make([][]step, n), start: start, at: make([][]stop, n), cheapest: make([]float64, n), records: make([][]record, n)}
	for arc, use := range g.Resources[0].Use {
		s.steps[from[arc]] = append(s.steps[from[arc]], step{use, to[arc], int32(arc)})
	}
	return s
}

// run labels the graph. If opposite has been run, it drops the labels that no path below the ceiling has.
func (s *sweep) run(ctx context.Context, costs []float64, opposite *sweep, limit, ceiling float64) error {
	s.labels, s.waiting = s.labels[:0], s.waiting[:0]
	for v := range s.at {
		s.at[v], s.records[v], s.cheapest[v] = s.at[v][:0], s.records[v][:0], math.Inf(1)
	}
	s.ready = append(s.ready[:0], label{vertex: s.start, arc: model.None, parent: model.None})
	for count := 1; len(s.ready)+len(s.waiting) > 0; count++ {
		if count%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		l := s.next()
		if s.dominates(&l) {
			continue
		}
		if s.note(&l); opposite != nil {
			if others := opposite.within(l.vertex, limit-l.use); len(others) == 0 || l.cost+others[len(others)-1].least >= ceiling {
				continue
			}
		}
		s.settle(l, costs)
	}
	return nil
}

func (s *sweep) dominates(l *label) bool {
	if l.cost >= s.cheapest[l.vertex] || l.seen == 0 {
		return l.cost >= s.cheapest[l.vertex]
	}
	s.tried += int64(len(s.records[l.vertex]) / 2)
	return slices.ContainsFunc(s.records[l.vertex], func(r record) bool { return r.cost <= l.cost && r.seen&^l.seen == 0 })
}

func (s *sweep) note(l *label) {
	records := slices.DeleteFunc(s.records[l.vertex], func(r record) bool { return r.cost >= l.cost && l.seen&^r.seen == 0 })
	if l.seen == 0 {
		s.cheapest[l.vertex] = l.cost
	} else {
		records = append(records, record{l.seen, l.cost})
	}
	s.records[l.vertex] = records
}

func (s *sweep) settle(l label, costs []float64) {
	number, least := int32(len(s.labels)), l.cost
	if stops := s.at[l.vertex]; len(stops) > 0 {
		least = min(least, stops[len(stops)-1].least)
	}
	s.labels, s.at[l.vertex] = append(s.labels, l), append(s.at[l.vertex], stop{l.use, least, number})
	s.tried += int64(len(s.steps[l.vertex]))
	for _, step := range s.steps[l.vertex] {
		next := label{use: l.use + step.use, cost: l.cost + costs[step.arc], vertex: step.to, arc: step.arc, parent: number}
		if next.cost >= s.cheapest[step.to] || next.use > s.room[step.to] || l.seen&s.own[step.to] != 0 {
			continue
		}
		switch next.seen = (l.seen | s.own[step.to]) & s.remembers[step.to]; {
		case step.use == 0:
			s.ready = append(s.ready, next)
		case !s.dominates(&next):
			s.push(next)
		}
	}
}

// within returns the labels at a vertex that have consumed at most that much. With a grain some may have more.
func (s *sweep) within(vertex int32, most float64) []stop {
	stops := s.at[vertex]
	low, high := 0, len(stops)
	for low < high {
		if middle := (low + high) / 2; stops[middle].use <= most {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return stops[:low]
}

func (s *sweep) appendArcs(arcs []int32, number int32) []int32 {
	for l := &s.labels[number]; l.parent != model.None; l = &s.labels[l.parent] {
		arcs = append(arcs, l.arc)
	}
	return arcs
}
