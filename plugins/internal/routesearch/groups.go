package routesearch

// Groups is a partition of the nodes, as a forest in which each node names its parent.
type Groups []int32

// Reset makes each of so many nodes a group of its own.
func (g *Groups) Reset(nodes int) {
	*g = (*g)[:0]
	for node := range int32(nodes) {
		*g = append(*g, node)
	}
}

// Of returns the node that stands for a node's group.
func (g Groups) Of(node int32) int32 {
	for g[node] != node {
		g[node], node = g[g[node]], g[g[node]]
	}
	return node
}

// Join merges the groups of two nodes, and tells whether they were apart. The first one's name stays.
func (g Groups) Join(a, b int32) bool {
	a, b = g.Of(a), g.Of(b)
	g[b] = a
	return a != b
}
