package knapsacktree

import (
	"context"
	"math"
	"slices"
)

// roundingShare exceeds the share of its terms' magnitudes by which an addition can err.
const roundingShare = 0x1p-50

// relaxed returns the Lagrangian bound of some rewards, given what the agents gain from them, less its rounding error.
func (d *desk) relaxed(rewards []float64, gained float64) float64 {
	bound, size := d.cost-gained, d.size+gained
	for _, task := range d.tasks {
		bound, size = bound+rewards[task], size+math.Abs(rewards[task])
	}
	return bound - size*float64(d.Tasks+len(d.rooms)+8)*roundingShare
}

// evaluate returns the bound of the trial rewards. It leaves the places of the bids that the agents take, and for each
// task their number.
func (d *desk) evaluate() float64 {
	first, gained := int32(0), 0.0
	d.taken = d.taken[:0]
	for agent, end := range d.ends {
		if end == first {
			continue
		}
		before := len(d.taken)
		gain, taken := d.pack(d.bids[first:end], d.cells[agent], d.trial, d.taken)
		for i := before; i < len(taken); i++ {
			taken[i] += first
		}
		first, gained, d.taken = end, gained+gain, taken
	}
	clear(d.counts)
	for _, place := range d.taken {
		d.counts[d.bids[place].task]++
	}
	return d.relaxed(d.trial, gained)
}

// ascend improves the rewards by at most so many subgradient steps, and returns their bound. It stops above the cutoff,
// and where the agents have taken each task once; whole is then that assignment.
func (d *desk) ascend(ctx context.Context, steps int, cutoff, aim float64) (best float64, whole []int32) {
	// The shares weigh the last step about e to the power of recency times as much as the first.
	const shrink, leastPatience, mostShrinks, recency = 0.7, 4, 40, 3
	copy(d.trial, d.rewards)
	clear(d.direction)
	clear(d.shares)
	best = math.Inf(-1)
	share, idle, weight := 1.0, 0, 1.0
	for range steps {
		bound := d.evaluate()
		if idle++; bound > best {
			best, idle = bound, 0
			copy(d.rewards, d.trial)
		} else if idle%max(leastPatience, steps/mostShrinks) == 0 {
			share *= shrink
		}
		if !slices.ContainsFunc(d.tasks, func(task int32) bool { return d.counts[task] != 1 }) {
			return best, d.takenOffers()
		}
		if best > cutoff || ctx.Err() != nil {
			break
		}
		for _, place := range d.taken {
			d.shares[place] += weight
		}
		weight *= 1 + recency/float64(steps)
		d.move(share * (aim - bound))
	}
	return best, nil
}

// move changes the trial rewards so that their bound would rise by a distance if it were linear.
func (d *desk) move(distance float64) {
	const momentum = 0.6
	squares := 0.0
	for _, task := range d.tasks {
		d.direction[task] = momentum*d.direction[task] + float64(1-d.counts[task])
		squares += d.direction[task] * d.direction[task]
	}
	stride := distance / max(1, squares)
	for _, task := range d.tasks {
		d.trial[task] += stride * d.direction[task]
	}
	d.ticks += int64(2*len(d.tasks) + 20)
}

func (d *desk) takenOffers() []int32 {
	choices := slices.Clone(d.choices)
	for _, place := range d.taken {
		choices[d.bids[place].task] = d.open[place]
	}
	return choices
}

// boundOffers gives each open offer a bound on the solutions that choose it, and returns the bound that all tasks give.
func (d *desk) boundOffers() float64 {
	first, gained := int32(0), 0.0
	for agent, end := range d.ends {
		if end > first {
			gained += d.weigh(d.bids[first:end], d.cells[agent], d.rewards, d.regrets[first:end])
		}
		first = end
	}
	for _, task := range d.tasks {
		d.leaving[task], d.cheapest[task] = 0, math.Inf(1)
	}
	for place, b := range d.bids {
		d.leaving[b.task] += d.regrets[place].leaving
	}
	base := d.relaxed(d.rewards, gained)
	for place, b := range d.bids {
		r := d.regrets[place]
		d.bounds[place] = base + (d.leaving[b.task] - r.leaving) + r.taking - (gained*float64(len(d.rooms)+4)+4*math.Abs(b.cost))*roundingShare
		d.cheapest[b.task] = min(d.cheapest[b.task], d.bounds[place])
	}
	for _, task := range d.tasks {
		base = max(base, d.cheapest[task])
	}
	d.ticks += int64(3 * len(d.bids))
	return base
}

// closeDearOffers closes those whose bound is above the cutoff.
func (d *desk) closeDearOffers(cutoff float64) {
	kept := 0
	for place, bound := range d.bounds {
		if bound <= cutoff {
			d.open[kept], d.bounds[kept], d.shares[kept] = d.open[place], bound, d.shares[place]
			kept++
		}
	}
	d.open = d.open[:kept]
}
