package lagrangian

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/plugins/internal/edgebounds"
	"github.com/cutprice/cutprice/plugins/internal/links"
	"github.com/cutprice/cutprice/plugins/internal/overloads"
)

// core is the part of a node's edges on which the steps are taken. Its costs are no bounds.
type core struct {
	*node
	// places has the number of each of its edges among the node's.
	places []int32
}

func newCore(n *node, chosen []bool) *core {
	c := &core{node: n}
	for i, e := range n.edges {
		if chosen[i] && e.Upper > 0 {
			c.places = append(c.places, int32(i))
		} else {
			n.mean[i] = 0
		}
	}
	return c
}

func bitsOf(mask uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for mask != 0 && yield(bits.TrailingZeros64(mask)) {
			mask &= mask - 1
		}
	}
}

// support is the graph of the mean.
func (s *search) support(n *node) [][]links.Edge {
	const negligible = 0.005
	support := make([][]links.Edge, s.Nodes())
	for i, mean := range n.mean {
		if mean > negligible {
			links.Connect(support, int(n.edges[i].Tail), int(n.edges[i].Head), float64(mean))
		}
	}
	return support
}

// separate purges the rows that have long had no price, and adds capacity cuts that the mean violates.
func (s *search) separate(ctx context.Context, c *core) {
	const idleRounds, minViolation = 3, 0.03
	known := map[uint64]bool{}
	for i := range c.rows {
		r := &c.rows[i]
		if r.idle++; r.price != 0 || r.lasting {
			r.idle = 0
		}
		known[r.key] = known[r.key] || (r.idle <= idleRounds && r.sense != atMost)
	}
	c.rows = slices.DeleteFunc(c.rows, func(r row) bool { return r.idle > idleRounds })
	capacity := model.Capacity{Limit: float64(s.Capacity)}
	for _, demand := range s.Demands[:s.Depot] {
		capacity.Demands = append(capacity.Demands, float64(demand))
	}
	found, work := overloads.Search{Most: 20 + s.Nodes()/2, MinViolation: minViolation}.In(ctx, s.support(c.node), &capacity)
	s.ticks += 250 * work
	for _, cut := range found {
		customers, load := make([]int32, len(cut.Nodes)), int64(0)
		for i, v := range cut.Nodes {
			customers[i], load = int32(v), load+s.Demands[v]
		}
		if g := s.groupOf(customers); !known[g.key] {
			c.rows = append(c.rows, row{group: g, crossings: 2 * int(s.Vehicles(load)), sense: atLeast})
		}
	}
}

// matrix lists the edges of a core, and which of them cross which rows.
type matrix struct {
	columns         []edgebounds.Edge
	edgesOf, rowsOf [][]int32
}

func (c *core) matrix() matrix {
	m := matrix{columns: make([]edgebounds.Edge, len(c.places)), edgesOf: make([][]int32, len(c.rows)), rowsOf: make([][]int32, len(c.places))}
	for i, place := range c.places {
		m.columns[i] = c.edges[place]
	}
	all, counts := make([]int32, 0, 32*len(c.rows)), make([]int, len(m.columns))
	for r := range c.rows {
		start, g := len(all), c.rows[r].group
		for i := range m.columns {
			if g.isCrossedBy(&m.columns[i]) {
				all = append(all, int32(i))
				counts[i]++
			}
		}
		m.edgesOf[r] = all[start:]
	}
	room := make([]int32, len(all))
	for i, count := range counts {
		m.rowsOf[i], room = room[:0:count], room[count:]
	}
	for r, edges := range m.edgesOf {
		for _, i := range edges {
			m.rowsOf[i] = append(m.rowsOf[i], int32(r))
		}
	}
	return m
}
