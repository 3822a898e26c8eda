package ruinrecreate

import "math"

const (
	// The penalty is adjusted every so many moves, towards a share of plans without excess load.
	penaltyPeriod = 100
	feasibleShare = 0.4
	penaltyStep   = 1.15
)

// annealing is one run of simulated annealing. The mover changes its own plan, and current is what it falls back to.
type annealing struct {
	mover
	current      *plan
	cost, excess float64
	// record is the best feasible plan of the run, or nil.
	record     *plan
	recordCost float64

	temperature, cooling float64
	movesLeft, feasible  int
	leastPenalty         float64
}

// start completes a plan and prepares to cool it from one temperature to another, given in mean costs of a leg.
func (a *annealing) start(p *plan, moves int, hot, cold float64) {
	a.plan, a.touched = p, a.touched[:0]
	a.recreate()
	a.current = p.clone()
	a.cost, a.excess = p.totals()
	a.temperature, a.cooling = hot*p.meanLeg(), math.Pow(cold/hot, 1/float64(moves))
	a.movesLeft, a.feasible, a.record, a.recordCost = moves, 0, nil, p.forbidden/2
}

func (p *plan) meanLeg() float64 {
	sum, count := 0.0, 0.0
	for r := range p.routes {
		for _, leg := range p.routes[r].legs {
			if leg < p.forbidden {
				sum, count = sum+math.Abs(leg), count+1
			}
		}
	}
	return sum / max(count, 1)
}

// move tries one ruin and recreation.
func (a *annealing) move() {
	a.touched = a.touched[:0]
	a.ruin()
	a.cross(2 * a.temperature)
	a.recreate()
	cost, excess := a.totals()
	// Sums in another order must not pass for progress.
	const noise = 1e-12
	if excess == 0 && cost < a.recordCost-noise*math.Abs(cost) {
		a.record, a.recordCost = a.clone(), cost
		a.steps += 30 * len(a.customers)
	}
	if cost+a.penalty*excess < a.cost+a.penalty*a.excess+a.temperature*a.random.ExpFloat64() {
		a.current.adopt(a.plan, a.touched)
		a.cost, a.excess = cost, excess
	} else {
		a.adopt(a.current, a.touched)
	}
	a.steps += 400 + len(a.routes)
	a.temperature *= a.cooling
	if a.excess == 0 {
		a.feasible++
	}
	if a.movesLeft--; a.movesLeft%penaltyPeriod == 0 {
		a.adjustPenalty()
	}
}

func (a *annealing) adjustPenalty() {
	const widestRange = 1e12
	if a.feasible < feasibleShare*penaltyPeriod {
		a.penalty = min(a.penalty*penaltyStep, a.leastPenalty*widestRange)
	} else {
		a.penalty = max(a.penalty/penaltyStep, a.leastPenalty)
	}
	a.feasible = 0
}
