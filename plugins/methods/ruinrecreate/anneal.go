package ruinrecreate

import "math"

// walker is a mover that keeps a move or takes it back. The mover changes its own plan, and current is what it falls back to.
type walker struct {
	mover
	current *plan
	now     score
	// unused is the fee for the vehicles that current leaves idle.
	unused float64
}

// begin completes a plan, and walks on from it.
func (w *walker) begin(p *plan) {
	w.plan, w.touched = p, w.touched[:0]
	w.trim()
	for _, c := range w.seeds {
		if customer := &p.customers[c]; customer.optional && !customer.delivery && p.routeOf[c] == nowhere {
			w.pending = append(w.pending, c)
		}
	}
	w.recreate()
	w.resume(p)
}

func (w *walker) resume(p *plan) {
	w.plan, w.current = p, p.clone()
	w.now, w.unused = p.score(), w.idle()
}

// move tries one ruin and recreation, and shows the outcome to look before it may be taken back.
func (w *walker) move(temperature float64, look func(score)) {
	w.touched = w.touched[:0]
	seed := w.seeds[w.random.IntN(len(w.seeds))]
	w.reverse(seed)
	w.ruin(seed)
	w.cross(2 * temperature)
	if w.shuffleVehicles(); w.optional {
		w.invite(seed)
	}
	w.recreate()
	for i := 0; len(w.fleets) > 1 && i < len(w.touched); i++ {
		w.refit(w.touched[i])
	}
	next, unused := w.score(), w.idle()
	look(next)
	if w.accepts(&next, unused, temperature) {
		w.current.adopt(w.plan, w.touched)
		w.now, w.unused = next, unused
	} else {
		w.adopt(w.current, w.touched)
	}
	w.steps += 400 + len(w.routes)
	if w.counts == nil {
		w.observe(&w.now.faults)
	}
}

func (w *walker) accepts(next *score, unused, temperature float64) bool {
	if w.counts != nil {
		return w.packsBetter(next, temperature)
	}
	return next.cost+unused+w.charge(&next.faults) < w.now.cost+w.unused+w.charge(&w.now.faults)+temperature*w.random.ExpFloat64()
}

// annealing is one run of simulated annealing.
type annealing struct {
	walker
	// record is the best feasible plan of the run, or nil.
	record     *plan
	recordCost float64

	// The temperature falls from hot to cold, by a factor of cooling with each move.
	temperature, hot, cold, cooling float64
	moves, movesLeft                int
}

// start completes a plan and prepares to cool it from one temperature to another, given in mean costs of a leg.
func (a *annealing) start(p *plan, moves int, hot, cold float64) {
	a.begin(p)
	unit := p.meanLeg()
	a.hot, a.cold, a.cooling = hot*unit, cold*unit, math.Pow(cold/hot, 1/float64(moves))
	a.temperature, a.moves, a.movesLeft, a.record, a.recordCost = a.hot, moves, moves, nil, p.forbidden/2
	a.note(a.now)
}

// meanLeg leaves out fixed costs. Prizes add to it, since travel may be free.
func (p *plan) meanLeg() float64 {
	const prizeHeat = 0.3
	sum, count := 0.0, 0.0
	for i := range p.routes {
		if r := &p.routes[i]; len(r.stops) > 0 {
			length := -p.fleets[r.fleet].fixed
			for _, leg := range r.legs {
				if leg < p.forbidden {
					length, count = length+math.Abs(leg), count+1
				}
			}
			sum += max(length, 0)
		}
	}
	return sum/max(count, 1) + prizeHeat*p.meanPrize
}

// note keeps the plan if it is a record.
func (a *annealing) note(s score) {
	if s.beats(a.recordCost) {
		a.record, a.recordCost, a.rise = a.clone(), s.cost-s.bias, penaltyStep
		a.steps += 30 * len(a.customers)
	}
}

func (a *annealing) advance() {
	a.move(a.temperature, a.note)
	switch {
	case a.counts == nil:
		a.temperature, a.movesLeft = a.temperature*a.cooling, a.movesLeft-1
	case a.record == nil:
		a.movesLeft--
	default:
		// What has been packed is annealed for a whole run.
		a.endPacking()
		a.movesLeft = a.moves
	}
}
