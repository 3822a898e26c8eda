package resourcepaths

import (
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// Decode returns the arcs that a solution of the model stands for.
func (f *Form) Decode(solution model.Solution) (chosen []int32, err error) {
	if _, err := f.Model.Cost(solution); err != nil {
		return nil, err
	}
	// waiting holds for each replenishing hub the bundles that have reached it, and exits the links that leave it.
	waiting, exits := make([][]int32, len(f.replenishes)), make([][]*link, len(f.replenishes))
	for _, path := range solution.Paths {
		first, last := f.linkOf(path.Arcs[0]), f.linkOf(path.Arcs[len(path.Arcs)-1])
		exits[first.from], waiting[last.to] = append(exits[first.from], first), append(waiting[last.to], last.bundle)
		chosen = append(chosen, f.Inside(path.Arcs)...)
	}
	var queue []int32
	for hub := range waiting {
		if queue = append(queue, waiting[hub]...); len(queue) < len(exits[hub]) {
			return nil, errors.New("more paths start at a hub than have ended there")
		}
		for _, l := range exits[hub] {
			chosen, queue = append(chosen, f.arcTo(&f.bundles[queue[0]], target{l.to, l.use})), queue[1:]
		}
	}
	for i, variable := range solution.Unmapped.Variables {
		if idle := int(variable) - len(f.links); idle >= 0 && math.Round(solution.Unmapped.Coefficients[i]) > 0 {
			chosen = append(chosen, f.idleArcs[idle])
		}
	}
	return chosen, nil
}

func (f *Form) linkOf(graphArc int32) *link { return &f.links[f.Model.Graphs[0].Mapped[graphArc]] }

// Inside returns the arcs that a path of the model takes between its replenishments.
func (f *Form) Inside(path []int32) (arcs []int32) {
	open := int32(model.None)
	for _, graphArc := range path[1 : len(path)-1] {
		l := f.linkOf(graphArc)
		if open = max(open, l.bundle); !f.isHub(l.to) {
			arcs, open = append(arcs, f.arcTo(&f.bundles[open], target{head: l.to})), model.None
		}
	}
	return arcs
}

// Encode returns a solution of the model that costs no more than feasible cycles.
func (f *Form) Encode(cycles [][]int32) *model.Solution {
	var solution model.Solution
	for _, cycle := range cycles {
		first := slices.IndexFunc(cycle, func(arc int32) bool { return f.Replenish[arc] })
		if first >= 0 {
			f.encodePaths(&solution, slices.Concat(cycle[first:], cycle[:first]))
			continue
		}
		for _, arc := range cycle {
			idle, _ := slices.BinarySearch(f.idleArcs, f.arcTo(&f.bundles[f.bundleOf(arc)], f.target(arc)))
			solution.Unmapped.Add(1, model.Var(len(f.links)+idle))
		}
	}
	return &solution
}

// encodePaths adds a cycle whose first arc replenishes.
func (f *Form) encodePaths(solution *model.Solution, cycle []int32) {
	var links []int32
	for _, arc := range cycle {
		links = append(links, f.way(f.Tail[arc], f.bundleOf(arc), f.target(arc))...)
	}
	var path model.Path
	for _, l := range append(links[1:], links[0]) {
		if f.graphArc[l] == model.None {
			solution.Unmapped.Add(1, model.Var(l))
			continue
		}
		if path.Arcs = append(path.Arcs, f.graphArc[l]); f.replenishes[f.links[l].to] {
			solution.Paths, path = append(solution.Paths, path), model.Path{}
		}
	}
}

func (f *Form) bundleOf(arc int32) int32 {
	b, _ := slices.BinarySearchFunc(f.bundles, f.leaving(arc), func(a, b bundle) int { return a.compare(&b) })
	return int32(b)
}

// way returns the links from a point to a target, for a bundle. A hub's link to the next comes after its others, so the
// way leaves a chain at the first chance, which is the cheapest.
func (f *Form) way(from, bundle int32, to target) []int32 {
	for _, index := range f.linksFrom[from] {
		switch l := &f.links[index]; {
		case !f.isHub(from) && l.bundle != bundle:
		case f.isHub(l.to):
			if rest := f.way(l.to, bundle, to); rest != nil {
				return append([]int32{index}, rest...)
			}
		case l.to == to.head && (!f.replenishes[from] || l.use == to.after):
			return []int32{index}
		}
	}
	return nil
}
