package rail

import "slices"

// Tidy drops the services that feasible cycles do not need, where that costs nothing. A solver has no reason to avoid
// a service that is free. The order of the runs stays.
func (p *Plan) Tidy(cycles [][]int32) [][]int32 {
	tidied := make([][]int32, len(cycles))
	for i, cycle := range cycles {
		tidied[i] = slices.Clone(cycle)
		// The services whose loss saves money go first, before free ones use up the slack.
		p.dropServices(tidied[i], func(saving float64) bool { return saving > 0 })
		for p.dropServices(tidied[i], func(saving float64) bool { return saving >= 0 }) {
		}
	}
	return tidied
}

// dropServices goes round a cycle once, and tells whether it dropped any.
func (p *Plan) dropServices(cycle []int32, worthwhile func(saving float64) bool) (dropped bool) {
	graph, cost, ways := p.Model.RCAP, p.Model.Variables.Cost, int32(len(p.workshops)+1)
	// stretch is what a vehicle drives from position i, in one direction, to the nearest other service.
	stretch := func(i int, forward bool) (metres float64, found bool) {
		step := len(cycle) - 1
		if forward {
			step = 1
		}
		for j := (i + step) % len(cycle); j != i; j = (j + step) % len(cycle) {
			switch arc := cycle[j]; {
			case !graph.Replenish[arc]:
				metres += graph.Use(arc)
			case forward:
				return metres + graph.Before[arc], true
			default:
				return metres + graph.After[arc], true
			}
		}
		return 0, false
	}
	for i, arc := range cycle {
		plain := arc - arc%ways
		if arc == plain || !worthwhile(cost[arc]-cost[plain]) {
			continue
		}
		ahead, found := stretch(i, true)
		if !found {
			break
		}
		if behind, _ := stretch(i, false); behind+graph.Use(plain)+ahead <= graph.Bound {
			cycle[i], dropped = plain, true
		}
	}
	return dropped
}
