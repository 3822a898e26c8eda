package lagrangian

import (
	"slices"

	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/plugins/internal/edgebounds"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// group is a set of customers.
type group struct {
	inside []bool
	key    uint64
}

func (s *search) groupOf(customers []int32) *group {
	g := &group{inside: make([]bool, s.Nodes()), key: hashing.Multiset(customers)}
	for _, v := range customers {
		g.inside[v] = true
	}
	return g
}

func (g *group) isCrossedBy(e *edgebounds.Edge) bool { return g.inside[e.Tail] != g.inside[e.Head] }

// The senses of a row are the signs that its price may have.
const (
	atMost  = -1
	exactly = 0
	atLeast = 1
)

// row limits the uses of the edges around a group.
type row struct {
	*group
	crossings, sense int
	// price is the best found so far. Each crossing earns it.
	price float64
	// A row is purged after some rounds without a price, unless it is lasting.
	lasting bool
	idle    int
}

// node is a subproblem with the state of its subgradient method.
type node struct {
	edges []edgebounds.Edge
	rows  []row
	bound int64
	// mean is a moving average of the relaxed solutions, in which the latest has at most the weight memory.
	mean   []float32
	memory float64
	// ambition is the gain that a step would bring if the bound were linear in the prices.
	ambition float64
}

func (n *node) clone() *node {
	c := *n
	c.edges, c.rows, c.mean = slices.Clone(n.edges), slices.Clone(n.rows), slices.Clone(n.mean)
	return &c
}

// reduce narrows the edges by the degrees and by the paths of imposed edges, and drops those that cannot be used. It
// tells whether the node can still have a solution.
func (s *search) reduce(n *node) bool {
	for changed := true; changed; {
		s.ticks += 5 * int64(len(n.edges))
		byDegrees, feasible := s.narrowByDegrees(n.edges)
		if !feasible {
			return false
		}
		if changed, feasible = s.narrowByPaths(n.edges); !feasible {
			return false
		}
		changed = changed || byDegrees
	}
	if n.mean == nil {
		n.mean = make([]float32, len(n.edges))
	}
	kept := 0
	for i, e := range n.edges {
		if e.Upper > 0 {
			n.edges[kept], n.mean[kept], kept = e, min(max(n.mean[i], float32(e.Lower)), float32(e.Upper)), kept+1
		}
	}
	n.edges, n.mean = n.edges[:kept], n.mean[:kept]
	return true
}

func (s *search) narrowByDegrees(edges []edgebounds.Edge) (changed, feasible bool) {
	least, most := make([]int, s.Nodes()), make([]int, s.Nodes())
	for _, e := range edges {
		least[e.Tail], most[e.Tail] = least[e.Tail]+int(e.Lower), most[e.Tail]+int(e.Upper)
		least[e.Head], most[e.Head] = least[e.Head]+int(e.Lower), most[e.Head]+int(e.Upper)
	}
	if slices.Max(least[:s.Depot]) > 2 || slices.Min(most[:s.Depot]) < 2 || least[s.Depot] > 2*int(s.Most) || most[s.Depot] < 2*int(s.Fewest) {
		return false, false
	}
	least[s.Depot], most[s.Depot] = 0, 4
	for i := range edges {
		e := &edges[i]
		upper := min(int(e.Upper), int(e.Lower)+2-max(least[e.Tail], least[e.Head]))
		lower := max(int(e.Lower), int(e.Upper)+2-min(most[e.Tail], most[e.Head]))
		if lower > upper {
			return false, false
		}
		changed = changed || upper-lower < int(e.Upper-e.Lower)
		e.Lower, e.Upper = int8(lower), int8(upper)
	}
	return changed, true
}

// narrowByPaths excludes the edges that would close a circuit without the depot or overload a vehicle.
func (s *search) narrowByPaths(edges []edgebounds.Edge) (changed, feasible bool) {
	paths, load, feasible := s.pathsOf(edges, func(i int) bool { return edges[i].Lower > 0 })
	for i := 0; feasible && i < len(edges); i++ {
		if e := &edges[i]; e.Head != s.Depot && e.Lower < e.Upper {
			if a, b := paths.Of(e.Tail), paths.Of(e.Head); a == b || load[a]+load[b] > s.Capacity {
				e.Upper, changed = 0, true
			}
		}
	}
	return changed, feasible
}

// pathsOf joins the customers along the used edges, and tells whether that makes no circuit and no overload.
func (s *search) pathsOf(edges []edgebounds.Edge, used func(edge int) bool) (paths routesearch.Groups, load []int64, feasible bool) {
	paths.Reset(s.Nodes())
	load = slices.Clone(s.Demands)
	for i := range edges {
		if e := &edges[i]; e.Head != s.Depot && used(i) {
			a, b := paths.Of(e.Tail), paths.Of(e.Head)
			if load[a] += load[b]; !paths.Join(a, b) || load[a] > s.Capacity {
				return nil, nil, false
			}
		}
	}
	return paths, load, true
}

// offer hands in a relaxed solution if it is a solution.
func (s *search) offer(edges []edgebounds.Edge, halves []int8) {
	var variables []int32
	degree := make([]int8, s.Nodes())
	for i, half := range halves {
		if half%2 == 1 {
			return
		}
		for range half / 2 {
			variables = append(variables, edges[i].Variable)
			degree[edges[i].Tail]++
			degree[edges[i].Head]++
		}
	}
	if slices.Min(degree[:s.Depot]) != 2 || slices.Max(degree[:s.Depot]) != 2 {
		return
	}
	if _, _, feasible := s.pathsOf(edges, func(i int) bool { return halves[i] > 0 }); feasible {
		s.Offer(variables)
	}
}
