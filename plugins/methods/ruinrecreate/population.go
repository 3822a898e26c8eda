package ruinrecreate

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// member is the best plan of a run.
type member struct {
	*plan
	cost float64
	// neighbours holds for each customer those before and after it, with nowhere for a depot.
	neighbours [][2]int32
}

var unvisited = [2]int32{elsewhere, elsewhere}

// population keeps good plans that differ from each other, the cheapest first.
type population []member

func newMember(p *plan, cost float64) member {
	m := member{plan: p, cost: cost, neighbours: slices.Repeat([][2]int32{unvisited}, len(p.customers))}
	for r := range p.routes {
		f := p.fleets[p.routes[r].fleet]
		for i, stop := range p.routes[r].stops {
			before, _ := p.routes[r].ends(f, i)
			_, after := p.routes[r].ends(f, i+1)
			m.neighbours[f.customerAt[stop]] = [2]int32{f.customerAt[before], f.customerAt[after]}
		}
	}
	return m
}

// distance is the share of the served customers whose successor is not beside them in the other plan.
func (m member) distance(other member) float64 {
	broken, served := 0, 0
	for c, pair := range m.neighbours {
		if pair[1] != other.neighbours[c][0] && pair[1] != other.neighbours[c][1] {
			broken++
		}
		if pair != unvisited || other.neighbours[c] != unvisited {
			served++
		}
	}
	return float64(broken) / float64(max(served, 1))
}

// add lets a plan in unless a cheaper one is nearly the same, and drops the dearer ones that are.
func (p *population) add(m member, size int) {
	const nearlySame = 0.15
	alike := func(other member) bool { return m.distance(other) < nearlySame }
	if slices.ContainsFunc(*p, func(other member) bool { return other.cost < m.cost && alike(other) }) {
		return
	}
	*p = append(slices.DeleteFunc(*p, alike), m)
	slices.SortStableFunc(*p, func(a, b member) int { return cmp.Compare(a.cost, b.cost) })
	*p = (*p)[:min(len(*p), size)]
}

// child takes some routes around a random customer from one parent, and what fits of the other's. It needs two members.
func (p population) child(random *rand.Rand) *plan {
	const leastKept = 0.5
	i, j := min(random.IntN(len(p)), random.IntN(len(p))), random.IntN(len(p)-1)
	if j >= i {
		j++
	}
	first, second := p[i], p[j]
	child := newPlan(first.instance)
	wanted := 1 + random.IntN(max(1, first.vehicles()/2))
	for _, c := range child.customers[random.IntN(len(child.customers))].near {
		if number := first.routeOf[c]; number != nowhere && child.routeOf[c] == nowhere && len(child.routes) < wanted {
			child.addRoute(first.routes[number].fleet, first.routes[number].stops, 0)
		}
	}
	for _, share := range []float64{1, leastKept} {
		for i := range second.routes {
			child.addRoute(second.routes[i].fleet, second.routes[i].stops, share)
		}
	}
	return child
}
