package parkloop

import (
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

var errNoWalk = errors.New("the moves of a tour make no closed walk")

// decode keeps the order in which each tour makes its visits. The plan is at most as dear as the solution.
func (l *layout) decode(solution model.Solution) (plan, error) {
	x := values{}
	for k, variable := range solution.Unmapped.Variables {
		x[model.Var(variable)] += solution.Unmapped.Coefficients[k]
	}
	isSet := func(variable model.Var) bool { return x[variable] > 0.5 }
	lots := slices.DeleteFunc(slices.Clone(l.usable), func(d int) bool { return !isSet(l.opens[d]) })
	p := plan{{vehicle: van}}
	if l.hops != nil {
		p[van].visits = l.hopVisits(lots, isSet)
	}
	for _, t := range l.tours() {
		route, stops := trip{vehicle: t.vehicle, lot: slices.IndexFunc(t.starts, isSet)}, lots
		if t != l.van {
			if stops = nil; route.lot < 0 {
				continue
			}
		}
		walk, err := l.walkOf(t, x, l.home(&route))
		if err != nil {
			return nil, err
		}
		if route = l.tripAlong(route, walk, stops); t == l.van {
			p[van] = route
		} else {
			p = append(p, route)
		}
	}
	return p.tidied(), nil
}

func (l *layout) hopVisits(lots []int, isSet func(model.Var) bool) (visits []visit) {
	if k := slices.IndexFunc(lots, func(d int) bool { return l.lotNode(d) == l.Depot }); k >= 0 {
		visits = append(visits, lotVisit(lots[k]))
	}
	for at := slices.IndexFunc(l.hops.taken[0], isSet); at > 0 && len(visits) < len(lots); at = slices.IndexFunc(l.hops.taken[at], isSet) {
		visits = append(visits, lotVisit(l.hops.lots[at]))
	}
	return visits
}

// walkOf is Hierholzer's algorithm on the moves that hang together with the home.
func (l *layout) walkOf(t *tour, x values, home int) (walk []move, err error) {
	var moves []move
	for a := range arc(len(t.pass)) {
		moves = append(moves, slices.Repeat([]move{{a, true}}, int(math.Round(x[t.serve[a]])))...)
		moves = append(moves, slices.Repeat([]move{{a, false}}, int(math.Round(x[t.pass[a]])))...)
	}
	if !l.orient(moves) {
		return nil, errNoWalk
	}
	leaving := make([][]move, l.Nodes)
	for _, m := range moves {
		leaving[l.tail(m.arc)] = append(leaving[l.tail(m.arc)], m)
	}
	var stack []move
	for at := home; len(stack) > 0 || len(leaving[at]) > 0; {
		if len(leaving[at]) > 0 {
			next := leaving[at][0]
			stack, leaving[at], at = append(stack, next), leaving[at][1:], l.head(next.arc)
		} else {
			last := stack[len(stack)-1]
			walk, stack, at = append(walk, last), stack[:len(stack)-1], l.tail(last.arc)
		}
	}
	slices.Reverse(walk)
	return walk, nil
}

// orient turns paths of moves on two-way links around until each node is left as often as it is entered. Ford and
// Fulkerson (1962) show that it can, if degrees are even and sets balanced.
func (l *layout) orient(moves []move) bool {
	surplus, touching := make([]int, l.Nodes), make([][]int, l.Nodes)
	for i, m := range moves {
		tail, head := l.tail(m.arc), l.head(m.arc)
		surplus[tail]++
		if surplus[head]--; !l.Links[m.arc.link()].OneWay {
			touching[tail], touching[head] = append(touching[tail], i), append(touching[head], i)
		}
	}
	var seen []bool
	var turn func(node int) bool
	turn = func(node int) bool {
		if seen[node] = true; surplus[node] < 0 {
			surplus[node] += 2
			return true
		}
		for _, i := range touching[node] {
			if a := moves[i].arc; l.tail(a) == node && !seen[l.head(a)] && turn(l.head(a)) {
				moves[i].arc ^= 1
				return true
			}
		}
		return false
	}
	for node := range surplus {
		for ; surplus[node] > 0; surplus[node] -= 2 {
			if seen = make([]bool, l.Nodes); !turn(node) {
				return false
			}
		}
	}
	return slices.Max(surplus) == 0 && slices.Min(surplus) == 0
}
