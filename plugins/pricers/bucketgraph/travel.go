package bucketgraph

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// travel holds for each two vertices the least main resource that a path from the first to the second uses. It tells
// what a label can no longer reach. It is empty where that would not pay.
type travel struct {
	vertices int
	least    []int64
}

func (t *travel) from(vertex int32) []int64 { return t.least[int(vertex)*t.vertices:][:t.vertices] }

// measure fills in the tables of both directions, by the algorithm of Floyd and Warshall.
func (n *network) measure(ctx context.Context) error {
	const mostWithWindows, mostWithRequests = 420, 1300
	main, count := n.graph.FirstMain(), n.vertices
	if main == nil {
		return nil
	}
	hasWindows := !n.setsOnArcs && slices.Min(main.Upper) < slices.Max(main.Upper)
	if (!hasWindows || count > mostWithWindows) && (len(n.graph.Requests) == 0 || count > mostWithRequests) {
		return nil
	}
	ahead := travel{vertices: count, least: slices.Repeat([]int64{unreachable}, count*count)}
	for _, w := range n.windows {
		entry := &ahead.from(n.graph.Tail[w.arc])[n.head(w.arc)]
		*entry = min(*entry, n.main.arcs[w.arc].use)
	}
	for via := range int32(count) {
		onward := ahead.from(via)
		onward[via] = 0
		for v := range int32(count) {
			if row := ahead.from(v); row[via] <= n.main.limit {
				for to, rest := range onward {
					row[to] = min(row[to], row[via]+rest)
				}
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	n.ahead, n.back = ahead, travel{vertices: count, least: make([]int64, count*count)}
	for i, least := range ahead.least {
		n.back.least[i%count*count+i/count] = least
	}
	return nil
}

// expiry says that a label above a level cannot reach the set of an ng-bit any more.
type expiry struct{ level, bit int64 }

// noteExpiries lists them for each vertex.
func (c *course) noteExpiries(n *network, ng *ngSets) {
	if len(c.travel.least) == 0 || n.setsOnArcs {
		return
	}
	members := make([][]int32, n.sets)
	for v, set := range n.graph.VertexSet {
		if set != model.None {
			members[set] = append(members[set], int32(v))
		}
	}
	c.expiries = make([][]expiry, n.vertices)
	for v, sets := range ng.at {
		for _, set := range sets {
			e := expiry{level: -1, bit: ng.bit[set]}
			for _, member := range members[set] {
				e.level = max(e.level, c.latest[member]-c.travel.from(int32(v))[member])
			}
			c.expiries[v] = append(c.expiries[v], e)
		}
	}
}

// expired returns the ng-bits that mean nothing to the labels of a vertex from a level on.
func (c *course) expired(vertex int32, level int64) (bits int64) {
	if c.expiries == nil {
		return 0
	}
	for _, e := range c.expiries[vertex] {
		if level > e.level {
			bits |= e.bit
		}
	}
	return bits
}
