package rcapcolumns

import "slices"

// forbidCycles makes the search watch the nodes that owe much of their visit to paths that come back to them. A remote
// line is otherwise served by a fraction of a path that stays there for weeks. It tells whether it has dropped a path.
func (r *relaxation) forbidCycles() (dropped bool) {
	const much = 0.3
	repeated := make([]float64, r.nodes)
	eachRepeat := func(visit func(c *column, e entry)) {
		for k := range r.columns {
			c := &r.columns[k]
			for _, e := range r.entries[c.first:c.end] {
				if int(e.row) < r.nodes && e.value > 1 && c.value > 0 {
					visit(c, e)
				}
			}
		}
	}
	eachRepeat(func(c *column, e entry) { repeated[e.row] += c.value * float64(e.value-1) })
	if slices.Max(repeated) > much {
		eachRepeat(func(c *column, e entry) {
			if repeated[e.row] > much {
				r.search.Watch(c.arcs, e.row)
			}
		})
	}
	r.dropPaths(func(c *column) bool {
		allowed := r.search.Allows(c.arcs)
		dropped = dropped || (!allowed && c.value > 0)
		return !allowed
	})
	return dropped
}
