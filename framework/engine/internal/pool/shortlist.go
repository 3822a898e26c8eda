package pool

import (
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// A shortlist has one in shortlistShare of a pool's paths, within these limits.
const shortlistShare, shortestList, longestList = 10, 5_000, 50_000

// drawShortlist gives a large pool a shortlist of its paths of least cost, and returns the work.
func (p *Pool) drawShortlist(costs []float64) int64 {
	const samples, leastSaving = 2000, 4
	length := min(max(len(costs)/shortlistShare, shortestList), longestList)
	if len(costs) < leastSaving*length {
		return 0
	}
	sample := make([]float64, samples)
	for i := range sample {
		sample[i] = costs[i*(len(costs)/samples)]
	}
	slices.Sort(sample)
	limit := sample[samples*length/len(costs)]
	var paths component.PathList
	for i, cost := range costs {
		if cost < limit {
			paths.Append(p.Paths.At(i))
		}
	}
	p.shortlist = New(p.model, paths)
	return int64(len(costs)+4*len(paths.Arcs)) / entriesPerWork
}
