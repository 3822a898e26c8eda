package reach

import "github.com/cutprice/cutprice/framework/model"

// Idle marks all nodes that lie on a cycle of free arcs, and those between such cycles. A free arc neither consumes nor
// replenishes.
func Idle(g *model.RCAP) []bool {
	idle, leadsOn := fed(g, g.Tail, g.Head), fed(g, g.Head, g.Tail)
	for node := range idle {
		idle[node] = idle[node] && leadsOn[node]
	}
	return idle
}

// fed peels off the nodes that no free arc enters from those that remain.
func fed(g *model.RCAP, from, to []int32) []bool {
	entries, next, remains := make([]int, g.Nodes()), make([][]int32, g.Nodes()), make([]bool, g.Nodes())
	for arc := range int32(g.Arcs()) {
		if g.Use(arc) == 0 && !g.Replenish[arc] {
			entries[to[arc]]++
			next[from[arc]] = append(next[from[arc]], to[arc])
		}
	}
	var peeled []int32
	for node, count := range entries {
		if remains[node] = count > 0; count == 0 {
			peeled = append(peeled, int32(node))
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, node := range next[peeled[i]] {
			if entries[node]--; entries[node] == 0 {
				remains[node], peeled = false, append(peeled, node)
			}
		}
	}
	return remains
}
