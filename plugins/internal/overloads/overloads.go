// Package overloads finds groups of customers that a fractional solution enters less often than their demand needs
// vehicles. The heuristics follow the ideas of Lysgaard, Letchford and Eglese (2004).
package overloads

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/plugins/internal/links"
)

// Search says what to look for.
type Search struct {
	Most         int
	MinViolation float64
	// Subtours asks for an exact search for groups that are entered less than once, if nothing else is found.
	Subtours bool
}

// In returns the best groups of a support whose last node is the depot, and the work that it took.
func (s Search) In(ctx context.Context, support [][]links.Edge, capacity *model.Capacity) (found []Shortfall, work int64) {
	const stepsPerWork = 150
	f := newFinder(shrink(support, capacity), s.MinViolation)
	if f.find(ctx, s.Most); s.Subtours && len(f.found) == 0 {
		f.subtours(ctx)
	}
	slices.SortStableFunc(f.found, func(a, b Shortfall) int { return cmp.Compare(b.merit(), a.merit()) })
	return f.found[:min(len(f.found), s.Most)], int64(f.steps/stepsPerWork) + 1
}
