package carp

import (
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streets"
)

// streetsFirst puts sums on the streets before the variables: many orders of service make the same walks, and a
// decision on one order leaves the others.
const streetsFirst = 1

// mostStreetSteps limits the vertices that are searched and walked for those sums. Long ways between many tasks would
// fill gigabytes, and branching on the variables alone is complete.
const mostStreetSteps = 4_000_000

// offerDegrees lets the search branch on how often vehicles come to each vertex, and how often they deadhead along
// each street. A deadhead is taken to follow one fixed shortest path.
func (b *taskBuilder) offerDegrees(ctx context.Context) error {
	degrees, flows := make([]model.Linear, len(b.ids)), make([]model.Linear, len(b.edges))
	s, source, steps := b.newSearch(), -1, 0
	deadheads := slices.SortedStableFunc(slices.Values(b.annex.Deadheads), func(x, y streets.Deadhead) int { return int(x.From - y.From) })
	for _, d := range deadheads {
		if err := ctx.Err(); err != nil {
			return err
		}
		if int(d.From) != source {
			source = int(d.From)
			s.run(source, func(int) bool { return true })
			steps += len(s.reached)
		}
		y, at, way := model.Var(d.Variable), int(d.To), s.wayBack(int(d.To))
		if steps += len(way); steps > mostStreetSteps {
			return nil
		}
		degrees[at].Add(0.5, y)
		for _, k := range way {
			if at = b.edges[k].other(at); at == source {
				degrees[at].Add(0.5, y)
			} else {
				degrees[at].Add(1, y)
			}
			flows[k].Add(1, y)
		}
	}
	for v, odd := range b.oddVertices() {
		if odd {
			// Half a service at the vertex makes the sum whole.
			k := b.incident[v][slices.IndexFunc(b.incident[v], func(k int32) bool { return b.edges[k].task != noTask })]
			for _, x := range b.visits[b.edges[k].task].Variables {
				degrees[v].Add(0.25, model.Var(x))
			}
		}
		if len(degrees[v].Variables) > 0 {
			b.BranchOn(fmt.Sprint("vertex ", b.ids[v]), degrees[v], streetsFirst)
		}
	}
	for k, flow := range flows {
		if len(flow.Variables) > 0 {
			b.BranchOn(fmt.Sprint("edge ", k+1), flow, streetsFirst)
		}
	}
	return nil
}
