package routing

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// mostVertices limits the vertices of all graphs together, and so the memory of a model.
const mostVertices = 250_000

// validate guards the kit against a reader's mistakes. A reader words those of the user itself, with their lines.
func (in *Instance) validate() error {
	switch {
	case len(in.Fleet) == 0:
		return errors.New("there is no vehicle type")
	case in.Distance == nil:
		return errors.New("there are no distances")
	case len(in.Fleet)*len(in.Stops) > mostVertices:
		return fmt.Errorf("%d vehicle types times %d stops are beyond the limit of %d", len(in.Fleet), len(in.Stops), mostVertices)
	}
	return errors.Join(in.validateStops(), in.validateFleet(), in.validateGroups(), in.validateRequests())
}

func areAmounts(values ...float64) bool {
	return !slices.ContainsFunc(values, func(value float64) bool { return !(value >= 0) || math.IsInf(value, 1) })
}

func (in *Instance) has(stop int) bool { return stop >= 0 && stop < len(in.Stops) }

func (in *Instance) validateStops() error {
	seen := map[int]bool{}
	for i, s := range in.Stops {
		switch {
		case seen[s.ID]:
			return fmt.Errorf("two stops have the id %d", s.ID)
		case !areAmounts(s.Demand, s.Service, s.Ready, math.Abs(s.Prize)):
			return fmt.Errorf("stop %s has a demand, time or prize that is negative or not finite", in.called(i))
		case !(s.Ready <= s.Due):
			return fmt.Errorf("the window of stop %s closes before it opens", in.called(i))
		case s.Prize != 0 && !in.CollectsPrizes:
			return fmt.Errorf("stop %s has a prize, but the instance collects none", in.called(i))
		}
		seen[s.ID] = true
	}
	return nil
}

func (in *Instance) validateFleet() error {
	for k, v := range in.Fleet {
		switch {
		case !in.has(v.Start) || !in.has(v.End):
			return fmt.Errorf("a depot of vehicle type %d is not a stop", k+1)
		case in.Stops[v.Start].Demand != 0 || in.Stops[v.End].Demand != 0:
			return fmt.Errorf("a depot of vehicle type %d has a demand", k+1)
		case !(v.Capacity > 0):
			return fmt.Errorf("the capacity of vehicle type %d is not positive", k+1)
		case !(v.MaxDuration >= 0 && v.MaxLength >= 0) || !areAmounts(v.FixedCost, v.DistanceCost):
			return fmt.Errorf("vehicle type %d has a negative limit or cost", k+1)
		case v.Least < 0 || v.Least > v.Most:
			return fmt.Errorf("no number of vehicles of type %d lies between %d and %d", k+1, v.Least, v.Most)
		}
	}
	return nil
}

func (in *Instance) validateGroups() error {
	for _, g := range in.Groups {
		sorted := slices.Sorted(slices.Values(g.Stops))
		switch {
		case len(g.Stops) != len(g.Weights) || !areAmounts(g.Weights...) || !areAmounts(g.Level):
			return fmt.Errorf("group %s needs a level and a weight for each stop, none of them negative", g.Name)
		case slices.ContainsFunc(sorted, func(stop int) bool { return !in.has(stop) }) || len(slices.Compact(sorted)) < len(g.Stops):
			return fmt.Errorf("group %s lists a stop twice, or one that does not exist", g.Name)
		}
	}
	return nil
}
