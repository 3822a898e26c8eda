package tsp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/metric"
	"github.com/cutprice/cutprice/internal/tour"
	"github.com/cutprice/cutprice/problems/internal/stoplist"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

// instance numbers its nodes from zero in the order of their ids.
type instance struct {
	tour.Graph
	name     string
	ids      []int
	distance func(from, to int) float64
	// space is nil if the file gives a matrix.
	space *metric.Space
	// arcs are those of the RCAP form, once that has been built.
	arcs [][2]int32
	// list is nil unless the file is a table. Its stops are in the order of the nodes, and first is its depot.
	list  *stoplist.List
	first int
}

func readInstance(file component.File, directed bool, rounding string) (*instance, error) {
	f, err := tsplib.ReadWithFixedEdges(file)
	if err != nil {
		return nil, err
	}
	if !slices.Contains([]string{"", "TSP", "ATSP"}, f.Type) {
		return nil, f.ErrorAt("TYPE", "TYPE is %s, not TSP or ATSP", text.Quote(f.Type))
	}
	for _, keyword := range []string{"CAPACITY", "DEMAND_SECTION", "VEHICLES"} {
		if f.Require(keyword) == nil {
			return nil, f.ErrorAt(keyword, "%s has no meaning for a single tour", keyword)
		}
	}
	if !directed && !f.IsSymmetric() {
		return nil, f.ErrorAt("EDGE_WEIGHT_SECTION", "the matrix is not symmetric; write TYPE : ATSP, or give --problem atsp")
	}
	in := &instance{
		Graph: tour.Graph{Nodes: len(f.IDs), Directed: directed, Fixed: f.Fixed},
		name:  cmp.Or(f.Name, text.Stem(file)),
		ids:   f.IDs, distance: f.Distances(rounding), space: f.Space(rounding),
	}
	slices.SortFunc(in.Fixed, func(a, b [2]int) int { return cmp.Compare(in.Edge(a[0], a[1]), in.Edge(b[0], b[1])) })
	in.Fixed = slices.CompactFunc(in.Fixed, func(a, b [2]int) bool { return in.Edge(a[0], a[1]) == in.Edge(b[0], b[1]) })
	if in.Edges() > mostEdges {
		in.Sketch = &tour.Sketch{Space: in.space}
	}
	return in, nil
}

// whyInfeasible looks at the fixed edges. In a complete graph any paths without a common node extend to a tour.
func (in *instance) whyInfeasible() string {
	leaving, entering := make([]int, in.Nodes), make([]int, in.Nodes)
	// For a node that ends a path of fixed edges, otherEnd and size describe that path.
	otherEnd, size := make([]int, in.Nodes), slices.Repeat([]int{1}, in.Nodes)
	for node := range otherEnd {
		otherEnd[node] = node
	}
	for _, edge := range in.Fixed {
		from, to := edge[0], edge[1]
		leaving[from]++
		entering[to]++
		for _, node := range edge {
			if leaving[node]+entering[node] > 2 || (in.Directed && max(leaving[node], entering[node]) > 1) {
				return fmt.Sprintf("node %d has more fixed edges than a tour can use", in.ids[node])
			}
		}
		first, last, joined := otherEnd[from], otherEnd[to], size[from]+size[to]
		if first == to && size[from] < in.Nodes {
			return fmt.Sprintf("the fixed edges close a cycle through node %d that has only %d of the %d nodes", in.ids[from], size[from], in.Nodes)
		}
		otherEnd[first], otherEnd[last], size[first], size[last] = last, first, joined, joined
	}
	return ""
}
