// Package ngsets chooses what paths remember at each vertex, and widens it where a solution has cycles.
package ngsets

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

const (
	// shortCycle is the most arcs of a cycle that is always forbidden. Of longer ones only a path's shortest is.
	shortCycle = 5
	// pathsPerRound is how many paths with cycles are looked at.
	pathsPerRound = 100
)

// Sets holds a neighbourhood for each vertex of each graph in turn. It does not change.
type Sets struct {
	Neighbourhoods []model.Indices
	model          *model.Model
	// first is where each graph's vertices begin.
	first []int
}

// Initial gives each vertex up to size sets: its own, its pickup's or those of its arcs, and the nearest to them.
func Initial(m *model.Model, size int) *Sets {
	s := &Sets{model: m}
	for g := range m.Graphs {
		s.first = append(s.first, len(s.Neighbourhoods))
		for _, own := range ownSets(&m.Graphs[g], max(size, 1)) {
			sets := own
			for _, set := range own {
				for _, near := range m.Sets[set].Nearest {
					if len(sets) < size && !slices.Contains(sets, near) {
						sets = append(sets, near)
					}
				}
			}
			s.Neighbourhoods = append(s.Neighbourhoods, model.Indices{Items: slices.Sorted(slices.Values(sets))})
		}
	}
	return s
}

func ownSets(g *model.Graph, most int) [][]int32 {
	own := make([][]int32, g.Vertices)
	for a, head := range g.Head {
		if set := g.SetEntered(int32(a)); set != model.None && len(own[head]) < most && !slices.Contains(own[head], set) {
			own[head] = append(own[head], set)
		}
	}
	for _, request := range g.Requests {
		if len(own[request.Delivery]) == 0 {
			own[request.Delivery] = slices.Clone(own[request.Pickup])
		}
	}
	return own
}

// cycle is the part of a path from a visit to a set up to the arc before the next visit.
type cycle struct {
	set  int32
	arcs []int32
}

func (s *Sets) cycles(path model.Path) []cycle {
	var cycles []cycle
	g := &s.model.Graphs[path.Graph]
	for end, arc := range path.Arcs {
		set := g.SetEntered(arc)
		for start := end - 1; set != model.None && start >= 0; start-- {
			if g.SetEntered(path.Arcs[start]) == set {
				cycles = append(cycles, cycle{set: set, arcs: path.Arcs[start:end]})
				break
			}
		}
	}
	return cycles
}

// forgetful lists the neighbourhoods along a cycle that lack its set.
func (s *Sets) forgetful(graph int, c cycle) []int {
	var places []int
	for _, arc := range c.arcs {
		at := s.first[graph] + int(s.model.Graphs[graph].Head[arc])
		if !slices.Contains(s.Neighbourhoods[at].Items, c.set) && !slices.Contains(places, at) {
			places = append(places, at)
		}
	}
	return places
}

// Allows tells whether a path is an ng-path.
func (s *Sets) Allows(path model.Path) bool {
	return !slices.ContainsFunc(s.cycles(path), func(c cycle) bool { return len(s.forgetful(path.Graph, c)) == 0 })
}

// Grow forbids cycles of the point's paths as far as neighbourhoods of that size can. It returns nil if they cannot.
func (s *Sets) Grow(point *component.Point, size int) *Sets {
	order := make([]int, len(point.Paths))
	for p := range order {
		order[p] = p
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(point.Weights[b], point.Weights[a]) })
	grown, paths := &Sets{Neighbourhoods: slices.Clone(s.Neighbourhoods), model: s.model, first: s.first}, 0
	for _, p := range order {
		if paths < pathsPerRound && grown.forbid(point.Paths[p], size) {
			paths++
		}
	}
	if paths == 0 {
		return nil
	}
	return grown
}

func (s *Sets) forbid(path model.Path, size int) (changed bool) {
	cycles := s.cycles(path)
	slices.SortStableFunc(cycles, func(a, b cycle) int { return len(a.arcs) - len(b.arcs) })
	for i, c := range cycles {
		if i > 0 && len(c.arcs) > shortCycle {
			break
		}
		places := s.forgetful(path.Graph, c)
		if slices.ContainsFunc(places, func(at int) bool { return len(s.Neighbourhoods[at].Items) >= size }) {
			continue
		}
		for _, at := range places {
			items := append(slices.Clone(s.Neighbourhoods[at].Items), c.set)
			slices.Sort(items)
			s.Neighbourhoods[at].Items, changed = items, true
		}
	}
	return changed
}
