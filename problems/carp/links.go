package carp

import (
	"cmp"
	"context"
	"slices"
)

const (
	// Above completeUpTo tasks no proof is in reach, and the model links each end of a task only to the nearest others.
	completeUpTo = 500
	nearestEnds  = 24
)

// link is a shortest path between the starts of two services of different tasks, the lower one first.
type link struct {
	a, b   service
	length float64
}

// links lists, pair of tasks by pair, the ways from one task to another that the model offers.
func (in *instance) links(ctx context.Context, initial [][]service) ([]link, error) {
	var links []link
	join := func(a, b service, length float64) {
		if a.task() != b.task() && in.fleet.Fits(in.fleet.Demands[a.task()]+in.fleet.Demands[b.task()]) {
			links = append(links, link{min(a, b), max(a, b), length})
		}
	}
	starting, ends := make([][]service, len(in.ids)), 2*len(in.tasks)
	for s := range service(ends) {
		starting[in.start(s)] = append(starting[in.start(s)], s)
	}
	s, complete := in.newSearch(), len(in.tasks) <= completeUpTo
	if !complete {
		ends = nearestEnds
	}
	for v, here := range starting {
		if len(here) == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		wanted := ends + min(len(here), nearestEnds)
		s.run(v, func(w int) bool {
			there := starting[w]
			for i, a := range here {
				// At a busy vertex each service gets other partners.
				for j := range min(wanted, len(there)) {
					if b := there[(i+j)%len(there)]; a < b || !complete {
						join(a, b, s.distance[w])
					}
				}
			}
			wanted -= len(there)
			return wanted > 0
		})
	}
	for _, route := range initial {
		for k := 1; k < len(route) && !complete; k++ {
			a, b := route[k-1]^1, route[k]
			s.run(in.start(a), func(w int) bool { return w != in.start(b) })
			join(a, b, s.distance[in.start(b)])
		}
	}
	slices.SortFunc(links, func(x, y link) int {
		return cmp.Or(cmp.Compare(x.a/2, y.a/2), cmp.Compare(x.b, y.b), cmp.Compare(x.a, y.a))
	})
	return slices.CompactFunc(links, func(x, y link) bool { return x.a == y.a && x.b == y.b }), nil
}
