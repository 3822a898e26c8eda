// Package testkit makes small random models and solves them by exhaustive search, for the tests of all packages.
package testkit

import (
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/model"
)

// Seeded returns a generator that is the same in every run.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 7)) }

// Shape says which features a random model has.
type Shape struct {
	Sets, Graphs int
	// Symmetric graphs have sets on vertices and no windows.
	Symmetric, SetsOnArcs, Windows, SeparateSink, Acyclic bool
	// Extra adds a second resource: none, a main one, one that may fall, or a non-disposable one, from 0 to 3.
	// With 4 or 5 it is binary, and disposable or not.
	Extra int
	// FreeArcs lets arcs use nothing, and Thirds makes resources and costs no short decimals.
	FreeArcs, Thirds bool
	// Optional sets may be left out for a price, through unmapped variables.
	Optional, Maximize bool
}

// RandomShape draws every feature.
func RandomShape(random *rand.Rand, sets int) Shape {
	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	s := Shape{
		Sets: sets, Graphs: 1 + random.IntN(3)/2, Symmetric: oneIn(3), SeparateSink: oneIn(2), Extra: random.IntN(7) % 4 * random.IntN(2),
		FreeArcs: oneIn(5), Thirds: oneIn(5), Optional: oneIn(3), Maximize: oneIn(4),
	}
	s.SetsOnArcs, s.Windows = !s.Symmetric && oneIn(2), !s.Symmetric && oneIn(2)
	s.Acyclic = !s.Symmetric && oneIn(3)
	return s
}

type generator struct {
	Shape
	random  *rand.Rand
	builder model.Builder
	members [][]model.Member
	visits  []model.Linear
}

// RandomModel makes a model in which each set is to be visited once.
func RandomModel(random *rand.Rand, shape Shape) *model.Model {
	g := &generator{Shape: shape, random: random, members: make([][]model.Member, shape.Sets), visits: make([]model.Linear, shape.Sets)}
	b := &g.builder
	for range g.Graphs {
		g.addGraph()
	}
	for set := range g.Sets {
		if g.Optional && random.IntN(2) == 0 {
			g.visits[set].Add(1, b.Integer(g.cost(10+random.IntN(40))))
		}
		b.Equal("visit", g.visits[set], 1)
		b.PackingSet(g.members[set]...)
	}
	if g.Maximize {
		b.Maximize()
	}
	b.Offset(float64(random.IntN(3)) / 2)
	b.SetDistance(func(s, t model.SetID) float64 { return float64((int(s)*7 + int(t)*3) % 5) })
	b.AllowEnumeration()
	m, err := b.Build()
	if err != nil {
		panic(err)
	}
	return m
}

func (g *generator) unit(count int) float64 {
	if g.Thirds {
		return float64(count) / 3
	}
	return float64(count) / 10
}

func (g *generator) cost(count int) float64 {
	if g.Maximize {
		count = -count
	}
	return g.unit(count)
}

type graphParts struct {
	*model.GraphBuilder
	main, extra *model.ResourceBuilder
	// setOf gives the set of each vertex or, with sets on arcs, of most arcs that enter it.
	setOf        []int
	source, sink int
}

func (g *generator) addGraph() {
	// After the source come a vertex for each set, a second one for the first set, and a vertex without any.
	p := graphParts{setOf: []int{model.None}}
	for v := range g.Sets + g.random.IntN(2) {
		p.setOf = append(p.setOf, v%g.Sets)
	}
	if g.random.IntN(3) == 0 {
		p.setOf = append(p.setOf, model.None)
	}
	inner := len(p.setOf)
	if g.SeparateSink {
		p.sink, p.setOf = inner, append(p.setOf, model.None)
	}
	p.GraphBuilder = g.builder.Graph("random", len(p.setOf), p.source, p.sink).Paths(g.random.IntN(2), 2+g.random.IntN(g.Sets))
	g.addResources(&p)
	for v, set := range p.setOf {
		if set != model.None && !g.SetsOnArcs {
			g.members[set] = append(g.members[set], p.Vertex(v))
		}
	}
	for i := range inner {
		for j := range inner {
			if i == j || (g.Symmetric && i > j) || (g.Acyclic && i > j && j != p.source) {
				continue
			}
			for range []int{0, 1, 1, 1, 1, 1, 1, 2}[g.random.IntN(8)] {
				g.addLink(&p, i, j)
			}
		}
	}
}

func (g *generator) addResources(p *graphParts) {
	limit := 14 + g.random.IntN(8)
	p.main = p.MainResource("main", g.unit(limit))
	switch g.Extra {
	case 1:
		p.extra = p.MainResource("second", g.unit(9))
	case 2:
		p.extra = p.Resource("falling", 0, g.unit(4))
	case 3:
		p.extra = p.Resource("exact", g.unit(-3), g.unit(4)).NonDisposable()
	case 4:
		p.extra = p.Resource("binary", 0, 1)
	case 5:
		p.extra = p.Resource("switch", 0, 1).NonDisposable().Window(p.sink, 0, float64(g.random.IntN(2)))
	}
	for v := 1; g.Windows && v < len(p.setOf); v++ {
		if lower := g.random.IntN(limit - 6); v != p.sink {
			p.main.Window(v, g.unit(lower), g.unit(lower+6+g.random.IntN(8)))
		}
	}
}

// addLink adds an arc, and in a symmetric graph its reverse.
func (g *generator) addLink(p *graphParts, i, j int) {
	x, use, extraUse := g.builder.Integer(g.cost(g.random.IntN(30))), 3+g.random.IntN(4), g.random.IntN(4)
	if g.FreeArcs && p.setOf[i] != model.None && p.setOf[j] != model.None && g.random.IntN(2) == 0 {
		use = 0
	}
	if g.Extra > 1 {
		extraUse = g.random.IntN(5) - 2
	}
	amount := g.unit(extraUse)
	if g.Extra > 3 {
		amount = float64(extraUse / 2)
		if g.Symmetric {
			amount = max(amount, 0)
		}
	}
	add := func(tail, head int) {
		if head == p.source {
			head = p.sink
		}
		arc := p.Arc(tail, head, x).Uses(p.main, g.unit(use))
		if p.extra != nil {
			arc.Uses(p.extra, amount)
		}
		if g.Windows && g.random.IntN(8) == 0 {
			arc.Window(p.main, g.unit(g.random.IntN(8)), g.unit(8+g.random.IntN(10)))
		}
		g.countVisit(p.setOf[head], arc, x, use > 0)
	}
	if add(i, j); g.Symmetric {
		add(j, i)
	}
}

func (g *generator) countVisit(set int, arc model.Arc, x model.Var, mayPass bool) {
	switch {
	case set == model.None:
	case g.Symmetric:
		g.visits[set].Add(0.5, x)
	case !g.SetsOnArcs:
		g.visits[set].Add(1, x)
	case !mayPass || g.random.IntN(5) > 0:
		g.visits[set].Add(1, x)
		g.members[set] = append(g.members[set], arc)
	}
}

// RandomCut draws a rank-1 cut with any kind of memory.
func RandomCut(random *rand.Rand, m *model.Model) model.Rank1Cut {
	cut := model.Rank1Cut{Denominator: 2 + random.IntN(2)*random.IntN(6), Kind: model.MemoryKind(random.IntN(3))}
	for _, set := range random.Perm(len(m.Sets))[:1+random.IntN(len(m.Sets))] {
		cut.Sets, cut.Numerators = append(cut.Sets, int32(set)), append(cut.Numerators, int32(1+random.IntN(cut.Denominator-1)))
	}
	for g := 0; g < len(m.Graphs) && cut.Kind != model.FullMemory; g++ {
		count, memory := m.Graphs[g].Vertices, model.Indices{}
		if cut.Kind == model.ArcMemory {
			count = m.Graphs[g].Arcs()
		}
		for item := range int32(count) {
			if random.IntN(2) == 0 {
				memory.Items = append(memory.Items, item)
			}
		}
		cut.Memory = append(cut.Memory, memory)
	}
	return cut
}
