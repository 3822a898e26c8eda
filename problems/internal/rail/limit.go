package rail

import (
	"fmt"
	"math"
	"slices"
)

const usualLimit = 5_000_000

// chooseLimit sets the metres between services. The default always admits rotations.
func (p *Plan) chooseLimit() {
	safe := p.safeLimit()
	switch {
	case p.options.MaintenanceKM > 0:
		// Rounding to millimetres first keeps 1.001 km from becoming 1000 metres.
		p.limit = int(math.Round(p.options.MaintenanceKM*1e6)) / 1000
	case safe <= usualLimit:
		p.limit = usualLimit
	default:
		// Half as much again leaves room for more than shuttling to the workshop.
		const step = 1_000_000
		p.limit = (safe + safe/2 + step - 1) / step * step
		p.note("the usual %s between services is too little for this timetable, so the limit is raised", exactKM(usualLimit))
	}
	p.note("at most %s between services (--maintenance-km); rotations exist from %s", exactKM(p.limit), exactKM(safe))
}

// safeLimit lets each run be a rotation of its own, from some workshop and back to it.
func (p *Plan) safeLimit() (limit int) {
	for _, r := range p.runs {
		least := math.MaxInt
		for _, w := range p.workshops {
			least = min(least, int(p.metres[w][r.from])+r.metres+int(p.metres[r.to][w]))
		}
		limit = max(limit, least)
	}
	return limit
}

// whyInfeasible names a trip that no vehicle can drive within the limit, if there is one.
func (p *Plan) whyInfeasible() string {
	longest := &p.runs[0]
	for i := range p.runs {
		if p.runs[i].metres > longest.metres {
			longest = &p.runs[i]
		}
	}
	if longest.metres > p.limit {
		return fmt.Sprintf("%s is %s long, more than the %s between services (--maintenance-km)",
			p.tripOf(longest), exactKM(longest.metres), exactKM(p.limit))
	}
	out := p.waysFromWorkshops(func(r *run) (int, int) { return r.from, r.to })
	back := p.waysFromWorkshops(func(r *run) (int, int) { return r.to, r.from })
	need := func(r *run) int { return out[r.from] + r.metres + back[r.to] }
	worst := longest
	for i := range p.runs {
		if need(&p.runs[i]) > need(worst) {
			worst = &p.runs[i]
		}
	}
	if need(worst) <= p.limit {
		return ""
	}
	return fmt.Sprintf("%s needs %s between services, more than the %s allowed (--maintenance-km): %s from a workshop, %s itself and %s to a workshop (--workshops)",
		p.tripOf(worst), exactKM(need(worst)), exactKM(p.limit), exactKM(out[worst.from]), exactKM(worst.metres), exactKM(back[worst.to]))
}

// waysFromWorkshops returns the least metres from any workshop to each place, with the runs in the direction that ends
// gives them. It allows any chain of deadheads and runs, since one may be shorter than the direct deadhead.
func (p *Plan) waysFromWorkshops(ends func(*run) (from, to int)) []int {
	least, settled := slices.Repeat([]int{math.MaxInt}, len(p.places)), make([]bool, len(p.places))
	for _, w := range p.workshops {
		least[w] = 0
	}
	for range p.places {
		nearest := -1
		for at := range p.places {
			if !settled[at] && (nearest < 0 || least[at] < least[nearest]) {
				nearest = at
			}
		}
		settled[nearest] = true
		for at, metres := range p.metres[nearest] {
			least[at] = min(least[at], least[nearest]+int(metres))
		}
		for i := range p.runs {
			if from, to := ends(&p.runs[i]); from == nearest {
				least[to] = min(least[to], least[nearest]+p.runs[i].metres)
			}
		}
	}
	return least
}
