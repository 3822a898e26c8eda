package ejectionchain

import (
	"math/rand/v2"
	"slices"
)

// search draws tasks at random and applies the best chain from each, if that is better than a random threshold.
// A task that has moved is tabu for a while.
type search struct {
	finder
	instance *instance
	random   *rand.Rand
	// regret is a typical reduced cost of a task's second offer.
	regret         float64
	leastPenalties []float64
	// temperature is the mean of the thresholds.
	temperature float64
}

func newSearch(l *lagrangian, maxLinks int, random *rand.Rand) *search {
	l.rankOffers()
	s := &search{instance: l.instance, random: random, regret: typicalRegret(l)}
	s.finder = finder{offers: l.offers, frozen: make([]int64, len(l.offers)), maxLinks: maxLinks}
	for a, price := range l.prices {
		penalty := s.regret / l.meanUses[a]
		s.desks = append(s.desks, desk{price: price, penalty: price + penalty})
		s.leastPenalties = append(s.leastPenalties, penalty/10)
	}
	return s
}

// typicalRegret is the mean reduced cost of the second offer, among the half of the tasks where it is least.
func typicalRegret(l *lagrangian) float64 {
	var regrets []float64
	for _, offers := range l.offers {
		// The best prices make some offers tie.
		if len(offers) > 1 && offers[1].reduced > 1e-6*l.spread {
			regrets = append(regrets, offers[1].reduced)
		}
	}
	if len(regrets) == 0 {
		return l.spread
	}
	slices.Sort(regrets)
	regrets = regrets[:(len(regrets)+1)/2]
	mean := 0.0
	for _, regret := range regrets {
		mean += regret / float64(len(regrets))
	}
	return mean
}

// restart gives each task the offer whose variable has the greatest score, and of those the least reduced cost.
func (s *search) restart(scores []float64) {
	choices := make([]*offer, len(s.offers))
	for task, offers := range s.offers {
		choices[task] = &offers[0]
		for i, o := range offers {
			if scores[o.variable] > scores[choices[task].variable] {
				choices[task] = &offers[i]
			}
		}
	}
	s.reset(s.instance, choices)
	s.ticks += int64(2 * len(scores))
	s.measureReach()
}

// move tells whether the plan has changed.
func (s *search) move() bool {
	const longestPeriod, longestTenure = 100, 0.6
	tasks := len(s.choices)
	s.clock++
	s.ticks += 4
	if s.clock%int64(1+min(tasks/4, longestPeriod)) == 0 {
		s.adaptPenalties()
	}
	task := s.random.IntN(tasks)
	if s.frozen[task] > s.clock {
		return false
	}
	chain := s.find(task, s.temperature*s.random.ExpFloat64())
	if len(chain) == 0 {
		return false
	}
	for _, l := range chain {
		s.shift(l.task, l.to)
		s.frozen[l.task] = s.clock + 1 + s.random.Int64N(int64(1+longestTenure*float64(tasks)))
		s.ticks += 15
	}
	s.measureReach()
	return true
}

// adaptPenalties keeps the search near the border of the feasible plans.
func (s *search) adaptPenalties() {
	const rise, fall, widestRange = 1.1, 0.5, 1e30
	feasible := s.isFeasible()
	for a := range s.desks {
		d := &s.desks[a]
		if feasible {
			d.penalty = max(d.penalty*fall, s.leastPenalties[a])
		} else if d.excess > 0 {
			d.penalty = min(d.penalty*rise, widestRange*s.leastPenalties[a])
		}
		d.charged = d.charge(d.excess)
	}
	s.measureReach()
}

func (s *search) measureReach() {
	s.reach = 0
	for a := range s.desks {
		s.reach = max(s.reach, s.desks[a].charged)
	}
	s.ticks += int64(len(s.desks))
}
