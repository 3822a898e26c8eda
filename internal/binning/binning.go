// Package binning recognises the models of bin packing, and translates between their paths and bins of items.
package binning

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/chain"
)

// Packing is a model whose paths are bins of one cost. Its items are numbered in the order of the stages.
type Packing struct {
	Capacity []int64
	// Weights has an entry for each item. The items of a type share theirs.
	Weights [][]int64

	types  []itemType
	typeOf []int
	// empty is the path that takes nothing.
	empty []int32
	takes []take
}

// take is what an arc packs.
type take struct{ itemType, copies, stage int }

type itemType struct {
	variable      int32
	first, demand int
	// arcs are those that take it, stage by stage, and within a stage the largest first.
	arcs []int32
}

// Of returns a model's packing, or nil if it is none: the graph must be a chain with an arc that pays for the bin,
// and then stages that each skip a type of item or take copies of it, and each row must fix the demand of a type.
func Of(m *model.Model) *Packing {
	if len(m.Graphs) != 1 || m.Graphs[0].MinPaths > 0 || len(m.Lazy) > 0 {
		return nil
	}
	g := &m.Graphs[0]
	c := chain.Of(g)
	if c == nil || len(c.Limits) == 0 || len(c.Stages[0]) != 1 || !paysOnly(m, c.Stages[0][0]) {
		return nil
	}
	p := &Packing{Capacity: whole(c.Limits), empty: []int32{c.Stages[0][0]}, takes: make([]take, g.Arcs())}
	if p.Capacity == nil || slices.Min(p.Capacity) <= 0 {
		return nil
	}
	for _, arcs := range c.Stages[1:] {
		if !p.addStage(g, arcs) {
			return nil
		}
	}
	if !p.addItems(m) {
		return nil
	}
	return p
}

func paysOnly(m *model.Model, arc int32) bool {
	g := &m.Graphs[0]
	for v, cost := range m.Variables.Cost {
		pays := slices.Contains(g.VariablesOf(arc), int32(v))
		if cost < 0 || (cost > 0) != pays || m.Variables.Lower[v] > 0 || !math.IsInf(m.Variables.Upper[v], 1) {
			return false
		}
	}
	return len(g.VariablesOf(arc)) > 0 && slices.Max(uses(g, arc)) == 0
}

func uses(g *model.Graph, arc int32) []float64 {
	amounts := make([]float64, len(g.Resources))
	for r := range amounts {
		amounts[r] = g.Resources[r].Use[arc]
	}
	return amounts
}

// whole returns nil unless all values are exact integers.
func whole(values []float64) []int64 {
	integers := make([]int64, len(values))
	for d, value := range values {
		if value != math.Trunc(value) || value > 1<<53 {
			return nil
		}
		integers[d] = int64(value)
	}
	return integers
}

func (p *Packing) addStage(g *model.Graph, arcs []int32) bool {
	slices.SortStableFunc(arcs, func(a, b int32) int { return len(g.VariablesOf(b)) - len(g.VariablesOf(a)) })
	skip, takers := arcs[len(arcs)-1], arcs[:len(arcs)-1]
	if len(takers) == 0 || len(g.VariablesOf(skip)) > 0 || slices.Max(uses(g, skip)) > 0 {
		return false
	}
	for _, arc := range takers {
		variables := g.VariablesOf(arc)
		if len(variables) == 0 || slices.Min(variables) != slices.Max(variables) {
			return false
		}
		if len(p.types) == 0 || p.types[len(p.types)-1].variable != variables[0] {
			if arc != takers[0] {
				return false
			}
			p.types = append(p.types, itemType{variable: variables[0]})
		}
		t := len(p.types) - 1
		p.types[t].arcs, p.takes[arc] = append(p.types[t].arcs, arc), take{t, len(variables), len(p.empty)}
	}
	p.empty = append(p.empty, skip)
	return true
}

func (p *Packing) addItems(m *model.Model) bool {
	const mostItems = 1 << 22
	demands := map[int32]float64{}
	for _, row := range m.Rows {
		if !slices.Equal(row.Terms.Coefficients, []float64{1}) || row.Lower != row.Upper {
			return false
		}
		demands[row.Terms.Variables[0]] = row.Lower
	}
	for t := range p.types {
		kind := &p.types[t]
		demand := demands[kind.variable]
		delete(demands, kind.variable)
		if demand < 1 || demand != math.Trunc(demand) || demand > float64(mostItems-len(p.Weights)) {
			return false
		}
		kind.first, kind.demand = len(p.Weights), int(demand)
		weight := p.weightOf(&m.Graphs[0], kind)
		if weight == nil || !Fits(weight, p.Capacity) || p.reach(kind) < Copies(weight, p.Capacity, kind.demand) {
			return false
		}
		for range kind.demand {
			p.Weights, p.typeOf = append(p.Weights, weight), append(p.typeOf, t)
		}
	}
	return len(m.Rows) == len(p.types)
}

// weightOf returns nil unless the arcs of a type agree on the weight of a copy.
func (p *Packing) weightOf(g *model.Graph, kind *itemType) (weight []int64) {
	for _, arc := range kind.arcs {
		amounts := uses(g, arc)
		for d := range amounts {
			amounts[d] /= float64(p.takes[arc].copies)
		}
		one := whole(amounts)
		if one == nil || (weight != nil && !slices.Equal(one, weight)) {
			return nil
		}
		weight = one
	}
	return weight
}

// reach is the number up to which any count of copies results from taking as many as possible at each stage.
func (p *Packing) reach(kind *itemType) (reach int) {
	stage, later := 0, 0
	for _, arc := range slices.Backward(kind.arcs) {
		step := p.takes[arc]
		if step.stage != stage {
			stage, later = step.stage, reach
		}
		if step.copies > reach+1 {
			return 0
		}
		reach = step.copies + later
	}
	return reach
}

// Stages is the length of a path.
func (p *Packing) Stages() int { return len(p.empty) }

// Solution turns bins of items into paths.
func (p *Packing) Solution(bins [][]int) model.Solution {
	var solution model.Solution
	counts := make([]int, len(p.types))
	for _, bin := range bins {
		arcs := slices.Clone(p.empty)
		for _, item := range bin {
			counts[p.typeOf[item]]++
		}
		for _, item := range bin {
			t := p.typeOf[item]
			for _, arc := range p.types[t].arcs {
				if step := p.takes[arc]; step.copies <= counts[t] && arcs[step.stage] == p.empty[step.stage] {
					arcs[step.stage], counts[t] = arc, counts[t]-step.copies
				}
			}
		}
		solution.Paths = append(solution.Paths, model.Path{Arcs: arcs})
	}
	return solution
}

// Bins returns the items on each path. Copies beyond a type's demand are left out.
func (p *Packing) Bins(paths []model.Path) [][]int {
	bins, packed := make([][]int, len(paths)), make([]int, len(p.types))
	for b, path := range paths {
		for _, arc := range path.Arcs {
			step := p.takes[arc]
			for k := 0; k < step.copies && packed[step.itemType] < p.types[step.itemType].demand; k++ {
				bins[b] = append(bins[b], p.types[step.itemType].first+packed[step.itemType])
				packed[step.itemType]++
			}
		}
	}
	return bins
}
