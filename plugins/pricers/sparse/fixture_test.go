package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streetgraph"
	"github.com/cutprice/cutprice/internal/streets"
)

// puzzle is a pricing problem on a network with loops, parallel streets, free streets and tasks without demand.
type puzzle struct {
	model       *model.Model
	graph       *streetgraph.Graph
	prices      component.Prices
	restriction component.Restriction
	// chains partition the tasks into the sequences that the rules keep together.
	chains [][]int32
	// unit is the demand that counts as one.
	unit float64
}

func randomPuzzle(t *testing.T, random *rand.Rand, followers bool) *puzzle {
	vertices, tasks := 1+random.IntN(5), 1+random.IntN(5)
	p := &puzzle{unit: []float64{1, 0.1, 1e10, math.Pi}[random.IntN(4)]}
	var b model.Builder
	g := b.Graph("routes", vertices+1, vertices, vertices)
	load, deadheads := g.MainResource("load", float64(3+random.IntN(9))*p.unit), g.Resource("deadheads", 0, 1000)
	price := func(value float64) model.Var {
		p.prices.Variables = append(p.prices.Variables, value)
		return b.Integer(0)
	}
	g.Arc(vertices, 0, price(float64(random.IntN(3))))
	g.Arc(0, vertices)
	for range tasks {
		v, w, x := random.IntN(vertices), random.IntN(vertices), price(float64(random.IntN(40)-30)/2)
		demand := float64(random.IntN(5)) * p.unit
		b.PackingSet(g.Arc(v, w, x).Uses(load, demand), g.Arc(w, v, x).Uses(load, demand))
	}
	for i := range vertices + random.IntN(4) {
		v, w, y := i%vertices, random.IntN(vertices), price(float64(max(0, random.IntN(9)-2)))
		g.Arc(v, w, y).Uses(deadheads, 1)
		g.Arc(w, v, y).Uses(deadheads, 1)
	}
	b.Annex(streets.Name, streets.Network{})
	var err error
	if p.model, err = b.Build(); err != nil {
		t.Fatal(err)
	}
	p.graph, _ = streetgraph.Read(p.model)
	p.prices.Graphs = []float64{float64(random.IntN(30) - 12)}
	for range vertices + 1 {
		var sets model.Indices
		for _, task := range random.Perm(tasks)[:random.IntN(tasks+1)] {
			sets.Items = append(sets.Items, int32(task))
		}
		p.restriction.Neighbourhoods = append(p.restriction.Neighbourhoods, sets)
	}
	p.addRules(random, followers)
	return p
}

func (p *puzzle) addRules(random *rand.Rand, followers bool) {
	tasks, rules := len(p.model.Sets), &p.restriction.Rules
	for i, task := range random.Perm(tasks) {
		if !followers || i == 0 || random.IntN(3) > 0 {
			p.chains = append(p.chains, []int32{int32(task)})
			continue
		}
		chain := &p.chains[len(p.chains)-1]
		rules.Followers = append(rules.Followers, model.Follower{First: (*chain)[len(*chain)-1], Second: int32(task), Together: true})
		*chain = append(*chain, int32(task))
	}
	for i := random.IntN(6); followers && i > 0; i-- {
		rules.Followers = append(rules.Followers, model.Follower{First: random.Int32N(int32(tasks)), Second: random.Int32N(int32(tasks))})
	}
}

// position is all that matters of a partial route. While it is inside a chain, done counts the tasks served of it.
type position struct {
	vertex             int32
	load, free, memory int
	last               [3]int32
	sequence, done     int
}

// exhaustive tries every arc from every position, without any dominance between positions.
type exhaustive struct {
	*puzzle
	gap int
	// kept has for each vertex a bit for each task that is remembered there.
	kept []int
	// sequences are the chains in both directions.
	sequences [][]int32
	costs     map[position]float64
	open      []position
}

// least returns the least reduced cost of a route, or zero.
func (p *puzzle) least(gap int, neighbourhoods []model.Indices) (least float64) {
	e := &exhaustive{puzzle: p, gap: gap, kept: make([]int, p.graph.Vertices), costs: map[position]float64{}}
	for v, sets := range neighbourhoods {
		for _, task := range sets.Items {
			e.kept[v] |= 1 << task
		}
	}
	for _, chain := range p.chains {
		reversed := slices.Clone(chain)
		slices.Reverse(reversed)
		e.sequences = append(e.sequences, chain, reversed)
	}
	e.reach(position{vertex: p.graph.Depot, last: noTasks}, p.prices.Graphs[0]+p.prices.Variables[0])
	for ; len(e.open) > 0; e.open = e.open[1:] {
		at := e.open[0]
		if at.vertex == p.graph.Depot && at.done == 0 && at.last[0] != model.None {
			least = min(least, e.costs[at])
		}
		for arc := streetgraph.Return + 1; int(arc) < p.graph.Arcs(); arc++ {
			if p.graph.Tail[arc] == at.vertex {
				e.take(at, arc)
			}
		}
	}
	return least
}

func (e *exhaustive) reach(at position, cost float64) {
	if at.done == 0 {
		at.memory, at.sequence = at.memory&e.kept[at.vertex], 0
	}
	if old, known := e.costs[at]; !known || cost < old {
		e.costs[at], e.open = cost, append(e.open, at)
	}
}

func (e *exhaustive) take(at position, arc int32) {
	next, task, cost := at, e.graph.SetEntered(arc), e.costs[at]+e.graph.SumOver(arc, e.prices.Variables)
	if next.vertex = e.graph.Head[arc]; task == model.None {
		e.reach(next, cost)
		return
	}
	free := 0
	for _, demand := range e.graph.Demands {
		free += 1 - min(1, e.units(demand))
	}
	demand := e.units(e.graph.Demands[task])
	next.load, next.free, next.memory, next.last = at.load+demand, at.free+1-min(1, demand), at.memory|1<<task, noTasks
	copy(next.last[:max(e.gap, 1)], append([]int32{task}, at.last[:]...))
	apart := slices.ContainsFunc(e.restriction.Rules.Followers, func(f model.Follower) bool {
		return !f.Together && !f.Allows([]int32{at.last[0], task})
	})
	if apart || next.load > e.units(e.graph.Capacity) || next.free > free || at.memory>>task&1 == 1 || slices.Contains(at.last[:e.gap], task) {
		return
	}
	for s, tasks := range e.sequences {
		begins := at.done == 0 && (len(tasks) == 1 || !slices.Contains(tasks, at.last[0]))
		if (begins || (at.done > 0 && s == at.sequence)) && tasks[at.done] == task {
			next.sequence, next.done = s, (at.done+1)%len(tasks)
			e.reach(next, cost)
		}
	}
}

func (p *puzzle) units(demand float64) int { return int(math.Round(demand / p.unit)) }
