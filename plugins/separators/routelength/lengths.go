package routelength

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/internal/twoindex"
)

// lengths holds the shortest ways between all nodes, in shares of the limit, each link at its shorter direction. A
// route is at least as long as these ways between any of its nodes, even without the triangle inequality.
type lengths struct {
	depot int
	way   [][]float64
	steps int
}

func newLengths(g *twoindex.Graph) *lengths {
	l := &lengths{depot: len(g.Demands)}
	for node := range l.depot + 1 {
		// Anything beyond the limit is as good as no link.
		l.way = append(l.way, slices.Repeat([]float64{2}, l.depot+1))
		l.way[node][node] = 0
	}
	for variable, ends := range g.Ends {
		length := min(l.way[ends[0]][ends[1]], g.Lengths[variable]/g.Limit*(1-tolerance.Zero))
		l.way[ends[0]][ends[1]], l.way[ends[1]][ends[0]] = length, length
	}
	for via := range l.depot + 1 {
		for _, row := range l.way {
			for to, rest := range l.way[via] {
				if length := row[via] + rest; length < row[to] {
					row[to] = length
				}
			}
		}
	}
	return l
}

// exceeds tells whether so many routes through a set are surely longer than they may be together. Such routes are a
// forest with a tree for each and twice as many links to the depot, and the subgradient method of Held and Karp
// (1971) prices the degrees of that.
func (l *lengths) exceeds(set []int, routes int) bool {
	const rounds, shrink = 60, 0.95
	prices, degree, pace := make([]float64, len(set)), make([]float64, len(set)), 1.5
	for range rounds {
		missing, norm := float64(routes)-l.forest(set, routes, prices, degree), 0.0
		if missing < 0 {
			return true
		}
		for _, d := range degree {
			norm += (d - 2) * (d - 2)
		}
		for i := 0; i < len(set) && norm > 0; i++ {
			prices[i] += pace * (missing + 0.01) / norm * (degree[i] - 2)
		}
		if pace *= shrink; norm == 0 {
			break
		}
	}
	return false
}

// forest returns the bound at some prices, and sets the degrees of its solution.
func (l *lengths) forest(set []int, routes int, prices, degree []float64) (bound float64) {
	type link struct {
		length float64
		a, b   int
	}
	byLength := func(x, y link) int { return cmp.Compare(x.length, y.length) }
	var tree, homes []link
	open := make([]link, len(set))
	for i, node := range set {
		home := link{l.way[l.depot][node] + prices[i], i, -1}
		open[i], homes, bound = link{math.Inf(1), i, 0}, append(homes, home, home), bound-2*prices[i]
	}
	for at, open := 0, open[1:]; len(open) > 0; open = open[1:] {
		for k := range open {
			if length := l.way[set[at]][set[open[k].a]] + prices[at] + prices[open[k].a]; length < open[k].length {
				open[k].length, open[k].b = length, at
			}
			if open[k].length < open[0].length {
				open[0], open[k] = open[k], open[0]
			}
		}
		at, tree = open[0].a, append(tree, open[0])
	}
	slices.SortFunc(tree, byLength)
	slices.SortFunc(homes, byLength)
	clear(degree)
	for _, chosen := range append(tree[:len(set)-routes], homes[:2*routes]...) {
		bound += chosen.length
		if degree[chosen.a]++; chosen.b >= 0 {
			degree[chosen.b]++
		}
	}
	l.steps += len(set) * (len(set)/2 + 30)
	return bound - tolerance.Zero
}
