// Package pool prices by inspection once all paths that a subtree needs have been listed.
package pool

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// entriesPerWork is how many arcs or cut entries are added up in a unit of work.
const entriesPerWork = 700

// Pool is a list of elementary paths. Nodes share it, so dropping paths makes a new one.
type Pool struct {
	Paths component.PathList
	model *model.Model
	// arcs lists for each graph the arcs that some path takes.
	arcs [][]int32
	// visitors lists for each set the paths that visit it. It is made when the first cut needs it.
	visitors [][]int32
	// members lists for a rank-1 cut each path as often as its coefficient says.
	members map[*model.Rank1Cut][]int32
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

// Price answers like an exact pricer. The cuts have full memory.
func (p *Pool) Price(request component.PriceRequest, cuts []*model.Rank1Cut) component.PriceResponse {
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
	return response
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
	return p.Filter(func(i int) bool { return costs[i] <= gap }), 4 * work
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

func (p *Pool) reducedCosts(prices component.Prices, cuts []*model.Rank1Cut) (costs []float64, work int64) {
	arcCosts := make([][]float64, len(p.arcs))
	for g, arcs := range p.arcs {
		graph := &p.model.Graphs[g]
		arcCosts[g] = make([]float64, graph.Arcs())
		for _, arc := range arcs {
			arcCosts[g][arc] = prices.Arc(graph, arc)
		}
	}
	costs = make([]float64, p.Len())
	start, entries := int32(0), len(p.Paths.Arcs)
	for i, end := range p.Paths.Ends {
		g := p.Paths.Graphs[i]
		cost, ofArc := prices.Graphs[g], arcCosts[g]
		for _, arc := range p.Paths.Arcs[start:end] {
			cost += ofArc[arc]
		}
		costs[i], start = cost, end
	}
	p.forgetOthers(cuts)
	for c, penalty := range prices.Penalties {
		if penalty == 0 {
			continue
		}
		members := p.membersOf(cuts[c])
		for _, i := range members {
			costs[i] += penalty
		}
		entries += len(members)
	}
	return costs, int64(entries/entriesPerWork) + 1
}

// forgetOthers bounds the memory that the lists of members take.
func (p *Pool) forgetOthers(cuts []*model.Rank1Cut) {
	if len(p.members) <= len(cuts)+len(cuts)/4 {
		return
	}
	kept := map[*model.Rank1Cut][]int32{}
	for _, cut := range cuts {
		if members, known := p.members[cut]; known {
			kept[cut] = members
		}
	}
	p.members = kept
}

func (p *Pool) membersOf(cut *model.Rank1Cut) []int32 {
	members, known := p.members[cut]
	if known {
		return members
	}
	if p.visitors == nil {
		p.listVisitors()
	}
	remainders, denominator := make([]uint8, p.Len()), uint8(cut.Denominator)
	for t, set := range cut.Sets {
		numerator := uint8(cut.Numerators[t])
		for _, i := range p.visitors[set] {
			if remainders[i] += numerator; remainders[i] >= denominator {
				remainders[i] -= denominator
				members = append(members, i)
			}
		}
	}
	p.members[cut] = members
	return members
}

func (p *Pool) listVisitors() {
	p.visitors = make([][]int32, len(p.model.Sets))
	for i := range p.Len() {
		path := p.Paths.At(i)
		for _, arc := range path.Arcs {
			if set := p.model.Graphs[path.Graph].SetEntered(arc); set != model.None {
				p.visitors[set] = append(p.visitors[set], int32(i))
			}
		}
	}
}
