package rail

import (
	"cmp"
	"math"
	"slices"
)

// bound adds up what any rotations must spend on vehicles, on deadheads and on services. The bound of a circulation
// stands in for the first two where it is higher.
func (p *Plan) bound(circulation float64) float64 {
	metres := 0
	for _, r := range p.runs {
		metres += r.metres
	}
	services := (metres + p.limit - 1) / p.limit
	vehicles := float64(p.leastVehicles(services))
	whole, fraction := math.Modf(p.options.VehicleCost)
	return max(whole*vehicles+p.leastDeadheadCost(), circulation) + fraction*vehicles + p.options.MaintenanceCost*float64(services)
}

// leastVehicles is the most runs that are under way or turning at one moment, or what the hours of work need.
func (p *Plan) leastVehicles(services int) int {
	type change struct{ time, by int }
	var changes []change
	period, busy, work := p.options.periodSeconds(), 0, services*p.options.maintenanceSeconds()
	for _, r := range p.runs {
		free := r.arrival + p.options.turnSeconds()
		busy += free / period
		work += free - r.departure
		changes = append(changes, change{r.departure, 1}, change{free % period, -1})
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.by, b.by)) })
	most := (work + period - 1) / period
	for _, c := range changes {
		busy += c.by
		most = max(most, busy)
	}
	return most
}

// leastDeadheadCost charges each vehicle that a place has too many, or else each that it lacks, the cheapest leg there is.
func (p *Plan) leastDeadheadCost() float64 {
	surplus := make([]int, len(p.places))
	for _, r := range p.runs {
		surplus[r.to]++
		surplus[r.from]--
	}
	var leaving, coming float64
	for at, vehicles := range surplus {
		nearest := int32(math.MaxInt32)
		for other, metres := range p.metres[at] {
			if other != at {
				nearest = min(nearest, metres)
			}
		}
		cost := p.options.leg(int(nearest)).cost
		leaving += cost * float64(max(vehicles, 0))
		coming += cost * float64(max(-vehicles, 0))
	}
	return max(leaving, coming)
}
