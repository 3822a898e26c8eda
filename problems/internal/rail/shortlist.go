package rail

import (
	"cmp"
	"container/heap"
	"slices"
)

// shortlist picks the successors of each run for a graph that cannot hold them all.
type shortlist struct {
	*Plan
	width   int
	leaving [][]int
	// partner pairs off all runs, so that the picks hold a good assignment even where many runs like the same few.
	partner []int
}

// shortlist pairs off the runs itself if partner is nil.
func (p *Plan) shortlist(width int, partner []int) *shortlist {
	s := &shortlist{Plan: p, width: width, leaving: p.departures(), partner: partner}
	if partner == nil {
		s.pairOff()
	}
	return s
}

// successors lists at most width runs, in order, unless width is below two. The run itself is among them, so every
// limit from the safe one has a solution.
func (s *shortlist) successors(u int) []int {
	picked := []int{u, s.partner[u]}
	room := max(s.width-len(picked), 0)
	// Half of the room is for runs that follow a service.
	serviced := room / 2 / len(s.workshops)
	for _, w := range s.workshops {
		picked = append(picked, s.cheapest(u, w, serviced)...)
	}
	picked = append(picked, s.cheapest(u, direct, s.width-len(picked))...)
	slices.Sort(picked)
	return slices.Compact(picked)
}

// cheapest lists the runs that cost least after u on a way, when a vehicle's time is paid by the second.
func (s *shortlist) cheapest(u, via, count int) (runs []int) {
	if count <= 0 {
		return nil
	}
	type board struct {
		way          transfer
		first, taken int
	}
	tail, period := &s.runs[u], s.options.periodSeconds()
	// Even free vehicles should not wait for nothing.
	perSecond := max(s.options.VehicleCost, 1) / float64(period)
	boards, open := make([]board, len(s.places)), make(queue, 0, len(s.places))
	next := func(at int) (v int, cost float64) {
		b, leaving := &boards[at], s.leaving[at]
		v = leaving[(b.first+b.taken)%len(leaving)]
		wait := (s.runs[v].departure - (tail.arrival+b.way.seconds)%period + period) % period
		return v, b.way.cost() + perSecond*float64(b.way.seconds+wait)
	}
	for at, leaving := range s.leaving {
		if len(leaving) > 0 {
			way := s.transfer(tail.to, via, at)
			boards[at] = board{way: way, first: s.firstCaught(leaving, tail.arrival+way.seconds)}
			_, cost := next(at)
			open = append(open, entry{cost, at})
		}
	}
	for heap.Init(&open); len(runs) < count && len(open) > 0; {
		at := open[0].item
		v, _ := next(at)
		runs = append(runs, v)
		if boards[at].taken++; boards[at].taken == len(s.leaving[at]) {
			heap.Pop(&open)
		} else {
			_, open[0].key = next(at)
			heap.Fix(&open, 0)
		}
	}
	return runs
}

// pairOff gives each departure the vehicle that came to its place last, which needs the fewest vehicles where no place
// gains or loses any. Those that are left over go to the nearest departure that has none.
func (s *shortlist) pairOff() {
	type event struct{ time, departs, run int }
	var events []event
	for i, r := range s.runs {
		events = append(events, event{(r.arrival + s.options.turnSeconds()) % s.options.periodSeconds(), 0, i}, event{r.departure, 1, i})
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.departs, b.departs)) })
	s.partner = make([]int, len(s.runs))
	waiting := make([][]int, len(s.places))
	take := func(at, v int) {
		last := len(waiting[at]) - 1
		s.partner[waiting[at][last]], waiting[at] = v, waiting[at][:last]
	}
	var early, stranded []int
	for _, e := range events {
		switch r := &s.runs[e.run]; {
		case e.departs == 0:
			waiting[r.to] = append(waiting[r.to], e.run)
		case len(waiting[r.from]) > 0:
			take(r.from, e.run)
		default:
			early = append(early, e.run)
		}
	}
	for _, v := range early {
		if at := s.runs[v].from; len(waiting[at]) > 0 {
			take(at, v)
		} else {
			stranded = append(stranded, v)
		}
	}
	for _, v := range stranded {
		nearest, metres := -1, s.metres[s.runs[v].from]
		for at := range waiting {
			if len(waiting[at]) > 0 && (nearest < 0 || metres[at] < metres[nearest]) {
				nearest = at
			}
		}
		take(nearest, v)
	}
}
