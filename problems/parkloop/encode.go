package parkloop

import (
	"cmp"
	"maps"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// values holds those of a solution's variables.
type values map[model.Var]float64

// encode returns the solution of a tidied plan.
func (l *layout) encode(p plan) *model.Solution {
	x, lots := values{}, slices.Sorted(slices.Values(p.lots()))
	if l.hasFixedLabels() {
		lots = l.usable
	}
	for _, d := range p.lots() {
		x[l.opens[d]], x[l.labelled[slices.Index(lots, d)][d]] = 1, 1
	}
	firstRank := func(t trip) int {
		return l.rank[arc(slices.MinFunc(t.visits, func(a, b visit) int { return l.rank[arc(a).link()] - l.rank[arc(b).link()] })).link()]
	}
	for _, loop := range slices.SortedFunc(slices.Values(p[van+1:]), func(a, b trip) int { return cmp.Compare(firstRank(a), firstRank(b)) }) {
		label := slices.Index(lots, loop.lot)
		t := l.loops[slices.IndexFunc(l.loops, func(t *tour) bool { return t.label == label && t.vehicle == loop.vehicle && x[t.used] == 0 })]
		x[t.used], x[t.starts[loop.lot]], x[t.loads[loop.lot]] = 1, 1, l.loadOf(&loop)/t.unit
		l.encodeMoves(x, t, &loop, l.loadOf(&loop))
	}
	if l.van != nil {
		l.encodeVan(x, p)
	} else {
		l.encodeHops(x, p.lots())
	}
	var solution model.Solution
	for _, variable := range slices.Sorted(maps.Keys(x)) {
		if variable != none && x[variable] != 0 {
			solution.Unmapped.Add(x[variable], variable)
		}
	}
	return &solution
}

func (l *layout) encodeMoves(x values, t *tour, route *trip, load float64) {
	l.follow(route, func(m move) {
		a, counted := m.arc, t.pass
		if t.undirected {
			if a &^= 1; l.tail(a) != l.head(a) {
				x[t.halves[l.tail(a)]] += 0.5
				x[t.halves[l.head(a)]] += 0.5
			}
		}
		if m.serves {
			counted, load = t.serve, load-l.Links[a.link()].Demand
		}
		x[counted[a]]++
		x[t.carry[a]] += load / t.unit
	}, func(lot int) {
		if l.lotNode(lot) != l.Depot {
			load -= t.lightest
		}
	})
}

func (l *layout) encodeVan(x values, p plan) {
	// A lot at the depot takes no load, so the way there would be a second one without any.
	route := p.clone()[van]
	route.visits = slices.DeleteFunc(route.visits, func(v visit) bool { return v.isLot() && l.lotNode(v.lot()) == l.Depot })
	load := l.loadOf(&route) + l.van.lightest*float64(len(plan{route}.lots()))
	if l.encodeMoves(x, l.van, &route, load); !l.van.undirected {
		x[l.van.loads[0]] = load / l.van.unit
	}
}

func (l *layout) encodeHops(x values, lots []int) {
	h, at := l.hops, 0
	lots = slices.DeleteFunc(lots, func(d int) bool { return l.lotNode(d) == l.Depot })
	for k, d := range lots {
		next := slices.Index(h.lots, d)
		x[h.taken[at][next]], x[h.carry[at][next]], at = 1, float64(len(lots)-k), next
	}
	x[h.taken[at][0]] = 1
}
