package cvrp

import (
	"math"

	"github.com/cutprice/cutprice/problems/internal/fleet"
	"github.com/cutprice/cutprice/problems/routing"
)

// formsUpTo is the most customers for which there are further forms.
const formsUpTo = 1200

// instance is what the forms need of one with a single depot and vehicle type, no windows and no optional customers.
type instance struct {
	stops     []routing.Stop
	depot     int
	customers []int
	distance  func(from, to int) float64
	symmetric bool
	// The fleet's demands are those of the customers, and demands has the same for each node.
	fleet.Fleet
	demands     []float64
	vehicleCost float64
	// limit is that of a route's length, with the service times if they count. It may be infinite.
	limit         float64
	serviceCounts bool
}

// newInstance returns nil for any other.
func newInstance(read *routing.Instance) *instance {
	v := read.Fleet[0]
	in := &instance{
		stops: read.Stops, depot: v.Start, distance: read.Distance, symmetric: read.Symmetric, vehicleCost: v.FixedCost,
		limit: min(v.MaxDuration, v.MaxLength), serviceCounts: !math.IsInf(v.MaxDuration, 1),
	}
	if len(read.Fleet) > 1 || v.DistanceCost != 1 || math.IsInf(v.Capacity, 1) || !math.IsInf(max(v.MaxDuration, v.MaxLength), 1) ||
		read.CollectsPrizes || len(read.Groups) > 0 || len(read.Stops) > formsUpTo+1 {
		return nil
	}
	var demands []float64
	for node, s := range read.Stops {
		if !math.IsInf(s.Due, 1) {
			return nil
		}
		if node != in.depot {
			in.customers, demands = append(in.customers, node), append(demands, s.Demand)
		}
	}
	// Without limits on the vehicles there is no error.
	in.Fleet, _ = fleet.New(demands, v.Capacity, 0, 0)
	in.Fewest, in.Most, in.demands = v.Least, min(v.Most, len(demands)), make([]float64, len(read.Stops))
	for k, c := range in.customers {
		in.demands[c] = in.Demands[k]
	}
	return in
}

func (in *instance) isLimited() bool { return !math.IsInf(in.limit, 1) }
