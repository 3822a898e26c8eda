package model

import (
	"fmt"
	"math"
	"slices"
)

// Rules are what branching has decided about single paths.
type Rules struct {
	Windows   []SetWindow
	Pairs     []Pair
	Followers []Follower
}

// SetWindow narrows the window of a graph's first main resource after each arc that visits a set.
// Lower may be minus infinity and Upper infinity.
type SetWindow struct {
	Set          int32
	Lower, Upper float64
}

// Pair says that a path visits two packing sets both or not at all if Together, and never both if not.
type Pair struct {
	First, Second int32
	Together      bool
}

// Follower says of two packing sets that a path never visits one directly after the other, in either order; they may
// be the same set. If Together, it says instead that each visit to one of them is next to exactly one to the other.
type Follower struct {
	First, Second int32
	Together      bool
}

// IsEmpty tells whether every path obeys the rules.
func (r Rules) IsEmpty() bool { return len(r.Windows)+len(r.Pairs)+len(r.Followers) == 0 }

// And returns the rules of both, and changes neither.
func (r Rules) And(more Rules) Rules {
	return Rules{
		Windows: slices.Concat(r.Windows, more.Windows), Pairs: slices.Concat(r.Pairs, more.Pairs),
		Followers: slices.Concat(r.Followers, more.Followers),
	}
}

// FirstMain returns the resource that orders the labelling, or nil.
func (g *Graph) FirstMain() *Resource {
	if i := slices.IndexFunc(g.Resources, func(r Resource) bool { return r.Main }); i >= 0 {
		return &g.Resources[i]
	}
	return nil
}

// Window returns the interval in which a graph's first main resource must lie after an arc.
func (r Rules) Window(g *Graph, main *Resource, arc int32) (lower, upper float64) {
	lower, upper = g.Window(main, arc)
	if set := g.SetEntered(arc); set != None {
		for _, w := range r.Windows {
			if w.Set == set {
				lower, upper = max(lower, w.Lower), min(upper, w.Upper)
			}
		}
	}
	return lower, upper
}

// Allows tells whether a feasible path obeys the rules.
func (r Rules) Allows(m *Model, path Path) bool {
	g := &m.Graphs[path.Graph]
	for _, pair := range r.Pairs {
		first, second := g.visits(path, pair.First), g.visits(path, pair.Second)
		if (pair.Together && first != second) || (!pair.Together && first+second > 1) {
			return false
		}
	}
	if len(r.Followers) > 0 {
		sets := g.SetsOn(path)
		if slices.ContainsFunc(r.Followers, func(f Follower) bool { return !f.Allows(sets) }) {
			return false
		}
	}
	main, level := g.FirstMain(), 0.0
	for i := 0; main != nil && len(r.Windows) > 0 && i < len(path.Arcs); i++ {
		lower, upper := r.Window(g, main, path.Arcs[i])
		if level = max(level+main.Use[path.Arcs[i]], lower); level > upper && !main.forgives(level-upper, upper) {
			return false
		}
	}
	return true
}

// SetsOn lists the sets that a path visits, in order.
func (g *Graph) SetsOn(path Path) (sets []int32) {
	for _, arc := range path.Arcs {
		if set := g.SetEntered(arc); set != None {
			sets = append(sets, set)
		}
	}
	return sets
}

// Allows tells whether a path that visits these sets in this order obeys the rule.
func (f Follower) Allows(sets []int32) bool {
	for i, set := range sets {
		if set != f.First && set != f.Second {
			continue
		}
		other := f.First + f.Second - set
		before, after := i > 0 && sets[i-1] == other, i+1 < len(sets) && sets[i+1] == other
		if (before && after) || (before || after) != f.Together {
			return false
		}
	}
	return true
}

func (g *Graph) visits(path Path, set int32) (count int) {
	for _, arc := range path.Arcs {
		if g.SetEntered(arc) == set {
			count++
		}
	}
	return count
}

// CheckRules reports what is wrong with rules.
func (m *Model) CheckRules(r Rules) error {
	for _, w := range r.Windows {
		if err := m.checkPackingSets([]int32{w.Set}); err != nil {
			return err
		}
		if math.IsNaN(w.Lower) || math.IsNaN(w.Upper) {
			return fmt.Errorf("the window of set %d is [%v, %v]", w.Set, w.Lower, w.Upper)
		}
	}
	for _, pair := range r.Pairs {
		if err := m.checkPackingSets([]int32{pair.First, pair.Second}); err != nil {
			return err
		}
	}
	for _, follower := range r.Followers {
		sets := []int32{follower.First, follower.Second}
		if !follower.Together {
			sets = slices.Compact(sets)
		}
		if err := m.checkPackingSets(sets); err != nil {
			return err
		}
	}
	return nil
}
