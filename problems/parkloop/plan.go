package parkloop

import "slices"

// visit is an arc that is served or, below zero, a lot that the van opens.
type visit arc

func lotVisit(lot int) visit { return visit(-1 - lot) }

func (v visit) isLot() bool { return v < 0 }
func (v visit) lot() int    { return int(-1 - v) }

// ends returns where a visit begins and where it ends.
func (in *instance) ends(v visit) (first, last int) {
	if v.isLot() {
		return in.Lots[v.lot()].Node, in.Lots[v.lot()].Node
	}
	return in.tail(arc(v)), in.head(arc(v))
}

// trip is the van's route or a loop. Between two visits it takes a cheapest way.
type trip struct {
	vehicle, lot int
	visits       []visit
}

func (in *instance) home(t *trip) int {
	if t.vehicle == van {
		return in.Depot
	}
	return in.Lots[t.lot].Node
}

func (in *instance) loadOf(t *trip) (load float64) {
	for _, v := range t.visits {
		if !v.isLot() {
			load += in.Links[arc(v).link()].Demand
		}
	}
	return load
}

// plan is the van's route and then the loops.
type plan []trip

func (p plan) clone() plan {
	c := slices.Clone(p)
	for t := range c {
		c[t].visits = slices.Clone(c[t].visits)
	}
	return c
}

// tidied has no loop that serves nothing, and no lot without a loop.
func (p plan) tidied() plan {
	p = slices.DeleteFunc(p, func(t trip) bool { return t.vehicle != van && len(t.visits) == 0 })
	p[van].visits = slices.DeleteFunc(p[van].visits, func(v visit) bool {
		return v.isLot() && !slices.ContainsFunc(p[van+1:], func(t trip) bool { return t.lot == v.lot() })
	})
	return p
}

// lots lists the open ones in the van's order.
func (p plan) lots() (lots []int) {
	for _, v := range p[van].visits {
		if v.isLot() {
			lots = append(lots, v.lot())
		}
	}
	return lots
}

// move is a step of a walk.
type move struct {
	arc    arc
	serves bool
}

// follow tells each move of a trip, and each lot when the van has got there.
func (s *survey) follow(t *trip, moved func(move), parked func(lot int)) {
	at := s.home(t)
	travel := func(to int) {
		for _, a := range s.ways[t.vehicle].way(at, to) {
			moved(move{arc: a})
		}
	}
	for _, v := range t.visits {
		first, last := s.ends(v)
		if travel(first); v.isLot() {
			parked(v.lot())
		} else {
			moved(move{arc(v), true})
		}
		at = last
	}
	travel(s.home(t))
}

// tripAlong makes the visits of a closed walk, which opens the given lots when it first gets to them.
func (in *instance) tripAlong(t trip, walk []move, lots []int) trip {
	waiting := map[int]int{}
	for _, d := range lots {
		waiting[in.Lots[d].Node] = d
	}
	arrive := func(node int) {
		if d, waits := waiting[node]; waits {
			t.visits = append(t.visits, lotVisit(d))
			delete(waiting, node)
		}
	}
	arrive(in.home(&t))
	for _, m := range walk {
		if m.serves {
			t.visits = append(t.visits, visit(m.arc))
		}
		arrive(in.head(m.arc))
	}
	return t
}
