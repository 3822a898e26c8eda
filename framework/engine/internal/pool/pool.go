// Package pool prices by inspection once all paths that a subtree needs have been listed.
package pool

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Pool is a list of elementary paths. Nodes share it, so dropping paths makes a new one.
type Pool struct {
	Paths component.PathList
	model *model.Model
	// arcs lists for each graph the arcs that some path takes.
	arcs [][]int32
	// visitors is made when the first cut needs it.
	visitors visitors
	// members lists for a rank-1 cut each path as often as its coefficient says.
	members map[*model.Rank1Cut][]int32
	// shortlist is nil, or the cheapest paths of a recent pricing.
	shortlist *Pool
}

// New makes a pool of the paths, which it keeps.
func New(m *model.Model, paths component.PathList) *Pool {
	p := &Pool{Paths: paths, model: m, arcs: make([][]int32, len(m.Graphs)), members: map[*model.Rank1Cut][]int32{}}
	seen := make([][]bool, len(m.Graphs))
	for g := range seen {
		seen[g] = make([]bool, m.Graphs[g].Arcs())
	}
	for i := range paths.Len() {
		path := paths.At(i)
		for _, arc := range path.Arcs {
			if !seen[path.Graph][arc] {
				seen[path.Graph][arc], p.arcs[path.Graph] = true, append(p.arcs[path.Graph], arc)
			}
		}
	}
	return p
}

// Len returns the number of paths.
func (p *Pool) Len() int { return p.Paths.Len() }

// HasShortlist tells whether a heuristic pricing is quicker than an exact one.
func (p *Pool) HasShortlist() bool { return p.shortlist != nil }

// Price answers like a pricer. The cuts have full memory.
func (p *Pool) Price(request component.PriceRequest, cuts []*model.Rank1Cut) component.PriceResponse {
	if request.Stage != component.Exact && p.HasShortlist() {
		response, _ := p.shortlist.cheapest(request, cuts)
		response.Bounds = nil
		return response
	}
	response, costs := p.cheapest(request, cuts)
	if len(response.Paths) > 0 {
		response.Work += p.drawShortlist(costs)
	}
	return response
}

// cheapest looks at every path, and also returns all their reduced costs.
func (p *Pool) cheapest(request component.PriceRequest, cuts []*model.Rank1Cut) (component.PriceResponse, []float64) {
	costs, work := p.reducedCosts(request.Prices, cuts)
	response := component.PriceResponse{Bounds: make([]float64, len(p.model.Graphs)), Work: work}
	var best []int32
	limit, wanted := -request.Tolerance, request.MaxPaths*len(p.model.Graphs)
	trim := func() {
		slices.SortFunc(best, func(a, b int32) int { return cmp.Compare(costs[a], costs[b]) })
		best = best[:min(len(best), wanted)]
	}
	for i, cost := range costs {
		if cost >= 0 {
			continue
		}
		response.Bounds[p.Paths.Graphs[i]] = min(response.Bounds[p.Paths.Graphs[i]], cost)
		if cost < limit {
			if best = append(best, int32(i)); len(best) > 2*wanted {
				trim()
				limit = costs[best[len(best)-1]]
			}
		}
	}
	trim()
	for _, i := range best {
		path := p.Paths.At(int(i))
		path.Arcs = slices.Clone(path.Arcs)
		response.Paths, response.ReducedCosts = append(response.Paths, path), append(response.ReducedCosts, costs[i])
	}
	return response, costs
}

// Within returns the pool without the paths whose reduced cost is above gap, or this one if they are few.
func (p *Pool) Within(prices component.Prices, cuts []*model.Rank1Cut, gap float64) (smaller *Pool, work int64) {
	const worthwhile = 0.9
	costs, work := p.reducedCosts(prices, cuts)
	count := 0
	for _, cost := range costs {
		if cost <= gap {
			count++
		}
	}
	if float64(count) >= worthwhile*float64(len(costs)) {
		return p, work
	}
	smaller = p.Filter(func(i int) bool { return costs[i] <= gap })
	work += 3 * int64(len(smaller.Paths.Arcs)) / entriesPerWork
	return smaller, work + smaller.drawShortlist(slices.DeleteFunc(costs, func(cost float64) bool { return cost > gap }))
}

// Filter returns the pool of the paths for whose numbers keep is true.
func (p *Pool) Filter(keep func(i int) bool) *Pool {
	var kept component.PathList
	renumbered := make([]int32, p.Len())
	for i := range renumbered {
		if renumbered[i] = -1; keep(i) {
			renumbered[i] = int32(kept.Len())
			kept.Append(p.Paths.At(i))
		}
	}
	smaller := New(p.model, kept)
	for cut, members := range p.members {
		smaller.members[cut] = renumber(members, renumbered)
	}
	return smaller
}

func renumber(paths, renumbered []int32) []int32 {
	var kept []int32
	for _, i := range paths {
		if renumbered[i] >= 0 {
			kept = append(kept, renumbered[i])
		}
	}
	return kept
}
