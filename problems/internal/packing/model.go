package packing

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/binning"
)

const (
	// mostTakes is the most take arcs of a stage. A type that fits more often gets a stage for each power of two.
	mostTakes = 16
	// mostSteps limits the arcs on all paths of a solution, since each bin passes through each stage.
	mostSteps = 10_000_000
	// mostUses limits the stages times the dimensions.
	mostUses = 100_000
)

// formulation is the model of the items that are not in fixed bins.
type formulation struct {
	fixed [][]int
	// free lists the other items, in the order of the model's.
	free    []int
	packing *binning.Packing
}

// itemType is a run of equal items.
type itemType struct {
	weight []int64
	demand int
	// stages lists for each stage how many copies its arcs take.
	stages [][]int
}

// formulate fixes the given bins. If the rest is too much for a model, it also fixes most bins of a known solution:
// the initial one, or else that of first fit.
func (in *instance) formulate(fixed, initial [][]int) (*formulation, *model.Model, error) {
	var b model.Builder
	f := &formulation{fixed: slices.Clone(fixed), free: outside(fixed, len(in.weights))}
	known := initial
	if known == nil {
		for _, bin := range binning.FirstFit(pick(in.weights, f.free), in.capacity) {
			known = append(known, pick(f.free, bin))
		}
	}
	for !in.holds(len(known), f.free) {
		var rest [][]int
		known, rest = halve(known)
		f.fixed = append(f.fixed, rest...)
		f.free = outside(f.fixed, len(in.weights))
		b.MarkPartial()
	}
	weights := pick(in.weights, f.free)
	b.Offset(float64(len(f.fixed)))
	addChain(&b, weights, in.capacity).Paths(0, max(len(known), len(binning.FirstFit(weights, in.capacity))))
	m, err := b.Build()
	if err != nil {
		return nil, nil, err
	}
	if f.packing = binning.Of(m); f.packing == nil {
		return nil, nil, errors.New("the model is not that of a packing")
	}
	return f, m, nil
}

// holds tells whether a model can have these items, in order, when they fill that many bins.
func (in *instance) holds(bins int, items []int) bool {
	stages := 1
	for run := range runs(pick(in.weights, items), true) {
		stages += len(stagesOf(binning.Copies(run[0], in.capacity, len(run))))
		if stages*bins > mostSteps || stages*len(in.capacity) > mostUses {
			return false
		}
	}
	return true
}

// halve keeps every other bin, so that all sizes of item stay, and with them the last, which tends to have most room.
func halve(bins [][]int) (kept, rest [][]int) {
	for k, bin := range bins {
		if (len(bins)-k)%2 == 1 && len(bins) > 1 {
			kept = append(kept, bin)
		} else {
			rest = append(rest, bin)
		}
	}
	return kept, rest
}

// runs yields the groups of equal weights, or each weight on its own.
func runs(weights [][]int64, grouped bool) iter.Seq[[][]int64] {
	return func(yield func([][]int64) bool) {
		for start, end := 0, 1; start < len(weights); start, end = end, end+1 {
			for grouped && end < len(weights) && slices.Equal(weights[end], weights[start]) {
				end++
			}
			if !yield(weights[start:end]) {
				return
			}
		}
	}
}

// typesOf groups equal items only if that saves much: single items are packing sets, which allow cuts and enumeration.
func typesOf(weights [][]int64, capacity []int64) (types []itemType) {
	const mostSingles, repeats = 600, 1.6
	distinct := 0
	for range runs(weights, true) {
		distinct++
	}
	for run := range runs(weights, len(weights) > mostSingles || float64(len(weights)) >= repeats*float64(distinct)) {
		types = append(types, itemType{run[0], len(run), stagesOf(binning.Copies(run[0], capacity, len(run)))})
	}
	return types
}

func stagesOf(copies int) (stages [][]int) {
	if copies <= mostTakes {
		takes := make([]int, copies)
		for k := range takes {
			takes[k] = k + 1
		}
		return [][]int{takes}
	}
	for power := 1; copies > 0; power, copies = 2*power, copies-power {
		stages = append(stages, []int{min(power, copies)})
	}
	slices.Reverse(stages)
	return stages
}

func addChain(b *model.Builder, weights [][]int64, capacity []int64) *model.GraphBuilder {
	types, sink := typesOf(weights, capacity), 1
	for _, t := range types {
		sink += len(t.stages)
	}
	g := b.Graph("bin", sink+1, 0, sink)
	resources := addResources(g, total(weights, len(capacity)), capacity)
	g.Arc(0, 1, b.Integer(1))
	at := 1
	for number, t := range types {
		x := b.Continuous(0)
		b.Equal(fmt.Sprint("type ", number+1), model.Sum(x), float64(t.demand))
		for _, takes := range t.stages {
			g.Arc(at, at+1)
			for _, copies := range takes {
				arc := g.Arc(at, at+1, slices.Repeat([]model.Var{x}, copies)...)
				for d, resource := range resources {
					arc.Uses(resource, float64(int64(copies)*t.weight[d]))
				}
				if t.demand == 1 {
					b.PackingSet(arc)
				}
			}
			at++
		}
	}
	if len(types) == len(weights) {
		b.AllowEnumeration()
	}
	return g
}

// addResources puts first, as the main resource, the dimension whose volume fills the most bins.
func addResources(g *model.GraphBuilder, volume, capacity []int64) []*model.ResourceBuilder {
	main := 0
	for d := range capacity {
		if float64(volume[d])/float64(capacity[d]) > float64(volume[main])/float64(capacity[main]) {
			main = d
		}
	}
	resources := make([]*model.ResourceBuilder, len(capacity))
	resources[main] = g.MainResource(fmt.Sprint("dimension ", main+1), float64(capacity[main]))
	for d := range capacity {
		if d != main {
			resources[d] = g.Resource(fmt.Sprint("dimension ", d+1), 0, float64(capacity[d]))
		}
	}
	return resources
}

func (f *formulation) bins(solution model.Solution) [][]int {
	bins := slices.Clone(f.fixed)
	for _, bin := range f.packing.Bins(solution.Paths) {
		bins = append(bins, pick(f.free, bin))
	}
	return bins
}

// solution returns nil if the bins do not agree with the fixed ones.
func (f *formulation) solution(bins [][]int) *model.Solution {
	var free [][]int
	empty := 0
	for _, bin := range bins {
		var items []int
		for _, item := range bin {
			if position, found := slices.BinarySearch(f.free, item); found {
				items = append(items, position)
			}
		}
		if len(items) > 0 {
			free = append(free, items)
		} else if len(bin) == 0 {
			empty++
		}
	}
	// Some of the empty bins may be among the fixed ones.
	for ; empty > 0 && len(free)+len(f.fixed) < len(bins); empty-- {
		free = append(free, nil)
	}
	if len(free)+len(f.fixed) != len(bins) {
		return nil
	}
	return new(f.packing.Solution(free))
}
