package routelength

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// suspect is a set of customers that a point enters so often, and whose stretches, each with the shortest ways from
// and to the depot, take up so many times the limit.
type suspect struct {
	set            []int
	key            uint64
	entries, needs float64
}

// cutSets returns two kinds of cut. The stretches in a set must fit into the routes that they belong to. And after
// Laporte, Nobert and Desrochers (1985), a set is entered at least as often as its shortest tours need routes.
func (s *separator) cutSets(ctx context.Context, point *component.Point) (rows []model.Row) {
	const mostTried, mostLinear, minViolation = 40, 5, 0.02
	overlong, tight := s.suspects(ctx, point)
	slices.SortStableFunc(overlong, func(a, b suspect) int { return cmp.Compare(b.needs-b.entries, a.needs-a.entries) })
	slices.SortStableFunc(tight, func(a, b suspect) int { return cmp.Compare(b.promise(), a.promise()) })
	for _, c := range tight[:min(len(tight), mostTried)] {
		if routes := s.routesFor(c); float64(routes) > c.entries+minViolation && ctx.Err() == nil {
			rows = append(rows, s.visits(c.set, routes))
		}
	}
	for _, c := range overlong[:min(len(overlong), mostLinear)] {
		if c.needs > c.entries+minViolation {
			rows = append(rows, s.stretches(c.set))
		}
	}
	return rows
}

// whole is the most routes that the entries amount to.
func (c *suspect) whole() int { return max(1, int(c.entries+0.02)) }

// promise is large if the set is entered about as often as some routes can, but seems to need more of them.
func (c *suspect) promise() float64 {
	whole := float64(c.whole())
	return min(c.needs-whole, 0.2) * (whole + 1 - c.entries) / whole
}

// suspects grows a set from each customer along the point. It returns of each the one that most exceeds its
// entries, and the few with the most promise.
func (s *separator) suspects(ctx context.Context, point *component.Point) (overlong, tight []suspect) {
	const perSeed = 2
	type use struct {
		to            int
		value, length float64
	}
	depot, home := s.lengths.depot, s.lengths.way[s.lengths.depot]
	uses, seen := make([][]use, depot+1), map[uint64]bool{}
	for i, variable := range point.Values.Variables {
		a, b, value := int(s.graph.Ends[variable][0]), int(s.graph.Ends[variable][1]), point.Values.Coefficients[i]
		uses[a], uses[b] = append(uses[a], use{b, value, s.share(variable)}), append(uses[b], use{a, value, s.share(variable)})
	}
	for seed := 0; seed < depot && ctx.Err() == nil; seed++ {
		var c suspect
		var grown []suspect
		ties := make([]float64, depot+1)
		for node := seed; len(c.set) == 0 || ties[node] > 0; node = slices.Index(ties, slices.Max(ties[:depot])) {
			c.set, c.key, ties[node] = append(c.set, node), c.key+hashing.Mix(uint64(node)), math.Inf(-1)
			for _, u := range uses[node] {
				if ties[u.to] += u.value; ties[u.to] < 0 {
					c.entries, c.needs = c.entries-u.value/2, c.needs-u.value*home[node]
				} else {
					c.entries, c.needs = c.entries+u.value/2, c.needs+u.value*(u.length+home[u.to])
				}
			}
			if s.lengths.steps += depot; !seen[c.key] && c.needs > float64(c.whole()) {
				grown = append(grown, c)
			}
		}
		if len(grown) == 0 {
			continue
		}
		worst := slices.MaxFunc(grown, func(a, b suspect) int { return cmp.Compare(a.needs-a.entries, b.needs-b.entries) })
		grown = slices.DeleteFunc(grown, func(c suspect) bool { return s.suffices[[2]uint64{c.key, uint64(c.whole())}] })
		slices.SortStableFunc(grown, func(a, b suspect) int { return cmp.Compare(b.promise(), a.promise()) })
		overlong, seen[worst.key] = append(overlong, worst), true
		for _, c := range grown[:min(len(grown), perSeed)] {
			tight, seen[c.key] = append(tight, c), true
		}
	}
	return overlong, tight
}

func (s *separator) share(variable int32) float64 {
	return min(2, s.graph.Lengths[variable]/s.graph.Limit) * (1 - tolerance.Zero)
}

// routesFor returns a number of routes that a set needs. It looks no further than one beyond the set's entries.
func (s *separator) routesFor(c suspect) int {
	const mostRemembered = 1 << 20
	load := 0.0
	for _, node := range c.set {
		load += s.graph.Demands[node]
	}
	fewest := max(1, int(math.Ceil(load/s.graph.Capacity-tolerance.Zero)))
	for routes := min(c.whole(), len(c.set)); routes >= fewest; routes-- {
		if !s.lengths.exceeds(c.set, routes) {
			if len(s.suffices) < mostRemembered {
				s.suffices[[2]uint64{c.key, uint64(c.whole())}] = true
			}
			return fewest
		}
	}
	return max(fewest, c.whole()+1)
}

// visits is the generalized subtour elimination constraint (2.37) of Toth and Vigo (2002).
func (s *separator) visits(set []int, routes int) model.Row {
	if 3*len(set) > 2*s.lengths.depot {
		return model.Row{Name: "routes by length", Terms: s.links.Entries(set), Lower: float64(routes), Upper: math.Inf(1)}
	}
	return model.Row{Name: "routes by length", Terms: s.links.Inside(set), Lower: math.Inf(-1), Upper: float64(len(set) - routes)}
}

func (s *separator) stretches(set []int) model.Row {
	row, inside := model.Row{Name: "length of stretches", Lower: math.Inf(-1)}, s.links.Members(set)
	for _, node := range set {
		for other, variable := range s.links.Links(node) {
			if !inside[other] {
				row.Terms.Add(s.share(variable)+s.lengths.way[s.lengths.depot][other]-0.5, model.Var(variable))
			} else if node < other {
				row.Terms.Add(s.share(variable), model.Var(variable))
			}
		}
	}
	return row
}
