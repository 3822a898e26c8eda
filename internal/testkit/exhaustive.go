package testkit

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// Remembers tells whether a path that has visited a set still knows so at a vertex.
type Remembers func(graph int, vertex, set int32) bool

// Elementary remembers everything.
func Elementary(int, int32, int32) bool { return true }

// Paths lists the feasible paths that visit no set that they remember, and make at most that many visits.
func Paths(m *model.Model, remembers Remembers, mostVisits int) (paths []model.Path) {
	for index := range m.Graphs {
		g := &m.Graphs[index]
		var walk func(at int32, arcs, memory []int32, levels []float64, visits int)
		walk = func(at int32, arcs, memory []int32, levels []float64, visits int) {
			for arc := range int32(g.Arcs()) {
				set, head := g.SetEntered(arc), g.Head[arc]
				if g.Tail[arc] != at || slices.Contains(memory, set) || (set != model.None && visits == mostVisits) {
					continue
				}
				next, fits := advance(g, arc, levels)
				longer := append(slices.Clone(arcs), arc)
				if fits = fits && serves(g, longer, head == g.Sink); fits && head == g.Sink {
					paths = append(paths, model.Path{Graph: index, Arcs: longer})
				} else if fits && head != g.Source {
					kept := slices.DeleteFunc(append(slices.Clone(memory), set), func(s int32) bool {
						return s == model.None || (s != g.SetAt(head) && !remembers(index, head, s))
					})
					walk(head, longer, kept, next, visits+int(min(set+1, 1)))
				}
			}
		}
		walk(g.Source, nil, nil, make([]float64, len(g.Resources)), 0)
	}
	return paths
}

func advance(g *model.Graph, arc int32, levels []float64) (next []float64, fits bool) {
	const noise = 1e-9
	for r := range g.Resources {
		lower, upper := g.Window(&g.Resources[r], arc)
		level := levels[r] + g.Resources[r].Use[arc]
		if !g.Resources[r].NonDisposable {
			level = max(level, lower)
		}
		if level < lower-noise || level > upper+noise {
			return nil, false
		}
		next = append(next, level)
	}
	return next, true
}

// Visited returns a bit for each set that a path visits.
func Visited(m *model.Model, path model.Path) (sets int) {
	for _, arc := range path.Arcs {
		if set := m.Graphs[path.Graph].SetEntered(arc); set != model.None {
			sets |= 1 << set
		}
	}
	return sets
}

// Sum adds up the values of a path's variables.
func Sum(m *model.Model, path model.Path, values []float64) (sum float64) {
	for _, arc := range path.Arcs {
		sum += m.Graphs[path.Graph].SumOver(arc, values)
	}
	return sum
}

// Optimum solves a model whose row i says that set i is visited once or paid for. It is infinite if nothing is feasible.
func Optimum(m *model.Model) float64 {
	subsets := 1 << len(m.Sets)
	// best is the least cost of serving each subset in the ways looked at so far.
	best := slices.Repeat([]float64{math.Inf(1)}, subsets)
	best[0] = m.Offset
	paths, mapped := Paths(m, Elementary, len(m.Sets)), m.IsMapped()
	for g := range m.Graphs {
		cheapest := slices.Repeat([]float64{math.Inf(1)}, subsets)
		for _, path := range paths {
			if sets := Visited(m, path); path.Graph == g {
				cheapest[sets] = min(cheapest[sets], Sum(m, path, m.Variables.Cost))
			}
		}
		best = Repeat(best, cheapest, m.Graphs[g].MinPaths, m.Graphs[g].MaxPaths)
	}
	for set, row := range m.Rows {
		for _, j := range row.Terms.Variables {
			for subset := 0; !mapped[j] && subset < subsets; subset++ {
				if subset>>set&1 == 0 {
					best[subset|1<<set] = min(best[subset|1<<set], best[subset]+m.Variables.Cost[j])
				}
			}
		}
	}
	return best[subsets-1]
}

// Repeat returns the least cost of each subset made of one from start and of least to most disjoint ones from parts.
func Repeat(start, parts []float64, least, most int) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(start))
	for count := 0; count <= most; count++ {
		next := slices.Repeat([]float64{math.Inf(1)}, len(start))
		for subset := range start {
			if count >= least {
				best[subset] = min(best[subset], start[subset])
			}
			for part := subset; ; part = (part - 1) & subset {
				if next[subset] = min(next[subset], start[subset^part]+parts[part]); part == 0 {
					break
				}
			}
		}
		start = next
	}
	return best
}
