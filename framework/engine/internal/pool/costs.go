package pool

import (
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

const (
	// entriesPerWork is how many arcs or cut entries are added up in a unit of work.
	entriesPerWork = 700
	// A pool of more than mostRemembered paths keeps no lists of members, which take more memory than the paths do.
	// It is priced in blocks that fit the cache.
	mostRemembered, blockLength = 300_000, 16_384
)

func (p *Pool) reducedCosts(prices component.Prices, cuts []*model.Rank1Cut) (costs []float64, work int64) {
	costs, entries := p.costsWithoutCuts(prices), len(p.Paths.Arcs)
	if p.Len() > mostRemembered {
		entries += p.penaliseInBlocks(costs, prices.Penalties, cuts)
	} else {
		entries += p.penalise(costs, prices.Penalties, cuts)
	}
	return costs, int64(entries/entriesPerWork) + 1
}

func (p *Pool) costsWithoutCuts(prices component.Prices) []float64 {
	arcCosts := make([][]float64, len(p.arcs))
	for g, arcs := range p.arcs {
		graph := &p.model.Graphs[g]
		arcCosts[g] = make([]float64, graph.Arcs())
		for _, arc := range arcs {
			arcCosts[g][arc] = prices.Arc(graph, arc)
		}
	}
	costs, start := make([]float64, p.Len()), int32(0)
	for i, end := range p.Paths.Ends {
		g := p.Paths.Graphs[i]
		cost, ofArc := prices.Graphs[g], arcCosts[g]
		for _, arc := range p.Paths.Arcs[start:end] {
			cost += ofArc[arc]
		}
		costs[i], start = cost, end
	}
	return costs
}

// penalise adds the cuts' penalties to the costs, and returns the entries that it has looked at.
func (p *Pool) penalise(costs, penalties []float64, cuts []*model.Rank1Cut) (entries int) {
	p.forgetOthers(cuts)
	var remainders []uint8
	var found []int32
	for c, penalty := range penalties {
		if penalty == 0 {
			continue
		}
		members, known := p.members[cuts[c]]
		if !known {
			if p.visitors == nil {
				p.visitors = make(visitors, len(p.model.Sets))
				p.visitors.list(p, 0, p.Len())
			}
			if remainders == nil {
				remainders = make([]uint8, p.Len())
			}
			var visits int
			found, visits = p.visitors.members(found, cuts[c], remainders)
			members = slices.Clone(found)
			p.members[cuts[c]], entries = members, entries+visits
		}
		for _, i := range members {
			costs[i] += penalty
		}
		entries += len(members)
	}
	return entries
}

func (p *Pool) penaliseInBlocks(costs, penalties []float64, cuts []*model.Rank1Cut) (entries int) {
	block, remainders := make(visitors, len(p.model.Sets)), make([]uint8, blockLength)
	var members []int32
	for first := 0; first < p.Len() && len(cuts) > 0; first += blockLength {
		block.list(p, first, min(first+blockLength, p.Len()))
		for c, penalty := range penalties {
			if penalty == 0 {
				continue
			}
			var visits int
			members, visits = block.members(members, cuts[c], remainders)
			for _, i := range members {
				costs[first+int(i)] += penalty
			}
			entries += visits + len(members)
		}
	}
	return entries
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
