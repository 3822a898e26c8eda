package lagrangian

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/plugins/internal/edgebounds"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// The weight of the latest solution in the mean falls from firstMemory to leastMemory while steps gain little.
const firstMemory, leastMemory = 0.1, 0.03

// ascent is a subgradient method that steps from the best prices along the shortfalls of the mean of its solutions:
// the volume algorithm of Barahona and Anbil (2000).
type ascent struct {
	*core
	matrix
	search *search
	// direction has the shortfall of each row in the mean, and shortfall that in the last solution, which had the prices trial.
	direction, shortfall, trial []float64
	halves                      []int8
}

// ascend improves a node's prices, and returns what the core costs at them.
func (s *search) ascend(ctx context.Context, c *core) (best int64) {
	const failuresPerCut, cut, raise = 6, 0.66, 1.3
	a := s.newAscent(c)
	best, solved := a.solve(ctx, 0)
	if !solved {
		return routesearch.Unlimited
	}
	first, failures := best, 0
	for step := 0; step < s.settings.Steps && best <= s.Limit() && ctx.Err() == nil; step++ {
		c.ambition = max(s.gap(c.node)/1e4, min(c.ambition, 2*s.gap(c.node)))
		cost, solved := a.solve(ctx, c.ambition)
		onward := solved && a.average()
		if failures++; solved && cost > best {
			for r, price := range a.trial {
				c.rows[r].price = price
			}
			if best, failures = cost, 0; onward {
				c.ambition *= raise
			}
		} else if failures == failuresPerCut || !solved {
			c.ambition, failures = c.ambition*cut, 0
		}
	}
	if float64(best-first) < s.gap(c.node)/50 {
		c.memory = max(leastMemory, c.memory*0.8)
	}
	return best
}

func (s *search) newAscent(c *core) *ascent {
	rows := len(c.rows)
	a := &ascent{
		core: c, matrix: c.matrix(), search: s, halves: make([]int8, len(c.places)),
		direction: make([]float64, rows), shortfall: make([]float64, rows), trial: make([]float64, rows),
	}
	for r, edges := range a.edgesOf {
		a.direction[r] = float64(c.rows[r].crossings)
		for _, i := range edges {
			a.direction[r] -= float64(c.mean[c.places[i]])
		}
	}
	s.ticks += int64(rows * len(c.places))
	return a
}

// canMove tells whether a row's price can follow a shortfall.
func (r *row) canMove(shortfall float64) bool { return r.price != 0 || shortfall*float64(r.sense) >= 0 }

// step sets the trial prices, and tells whether they are small enough for exact sums.
func (a *ascent) step(ambition float64) bool {
	const leastNorm = 1e-3
	var norm, total, constant float64
	for r, d := range a.direction {
		if a.rows[r].canMove(d) {
			norm += d * d
		}
	}
	for r, d := range a.direction {
		price := math.Round(a.rows[r].price + ambition/max(norm, leastNorm)*d)
		if price*float64(a.rows[r].sense) < 0 {
			price = 0
		}
		a.trial[r], total, constant = price, total+math.Abs(price), constant+math.Abs(price)*float64(a.rows[r].crossings)
	}
	return total < edgebounds.LargestCost/2 && constant < float64(routesearch.Unlimited/4)
}

// solve takes a step and solves the relaxation there.
func (a *ascent) solve(ctx context.Context, ambition float64) (cost int64, solved bool) {
	if !a.step(ambition) {
		return 0, false
	}
	edges, s, constant := a.columns, a.search, int64(0)
	for i, place := range a.places {
		edges[i].Cost = a.edges[place].Cost
	}
	for r, trial := range a.trial {
		a.shortfall[r] = float64(a.rows[r].crossings)
		if price := int64(trial); price != 0 {
			for _, i := range a.edgesOf[r] {
				edges[i].Cost -= price
			}
			constant, s.ticks = constant+price*int64(a.rows[r].crossings), s.ticks+int64(len(a.edgesOf[r])/3)
		}
	}
	if cost, solved = s.relaxation.Solve(ctx, edges, a.halves); !solved {
		return 0, false
	}
	for i, half := range a.halves {
		for k := 0; half > 0 && k < len(a.rowsOf[i]); k++ {
			a.shortfall[a.rowsOf[i][k]] -= float64(half) / 2
		}
	}
	s.ticks += int64(2*len(edges) + 8*len(a.rows))
	if a.keepsRows() {
		s.offer(edges, a.halves)
	}
	return constant + cost, true
}

func (a *ascent) keepsRows() bool {
	for r, shortfall := range a.shortfall {
		if sense := float64(a.rows[r].sense); shortfall != 0 && shortfall*sense >= 0 {
			return false
		}
	}
	return true
}

// average adds the last solution to the mean, with the weight that makes the direction shortest. It tells whether a
// longer step would have gained more.
func (a *ascent) average() (onward bool) {
	var old, mixed, fresh float64
	for r, d := range a.direction {
		if g := a.shortfall[r]; a.rows[r].canMove(d) {
			old, mixed, fresh = old+d*d, mixed+d*g, fresh+g*g
		}
	}
	weight := a.memory
	if spread := old - 2*mixed + fresh; spread > 0 && mixed < old {
		weight = max(a.memory/10, min(a.memory, (old-mixed)/spread))
	}
	for r, g := range a.shortfall {
		a.direction[r] += weight * (g - a.direction[r])
	}
	for i, place := range a.places {
		a.mean[place] += float32(weight) * (float32(a.halves[i])/2 - a.mean[place])
	}
	return mixed >= 0
}
