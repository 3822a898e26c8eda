package routing

import (
	"math"
	"slices"
)

// hasSlackCapacity tells whether the load is better left to lazy capacity cuts than to the labels: where windows
// shape long routes, it seldom binds but keeps many labels alive. The separator needs whole loads to see the least excess.
func (t *task) hasSlackCapacity() bool {
	const finest = 1e8
	f := &t.largest
	differs := func(k int) bool { return t.Fleet[k].Capacity != t.Fleet[t.types[0]].Capacity }
	isFraction := func(load float64) bool { return load != math.Trunc(load) }
	if !t.timed || !t.isComplete() || t.Extension.Model != nil || len(f.Demands) < len(t.customers) || f.Fits(f.Total()) ||
		slices.ContainsFunc(t.types, differs) || f.Capacity > finest || isFraction(f.Capacity) || slices.ContainsFunc(f.Demands, isFraction) {
		return false
	}
	const manyCustomers = 25
	return len(t.customers) >= manyCustomers*f.Carrying(f.Total())
}
