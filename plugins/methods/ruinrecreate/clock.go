package ruinrecreate

import (
	"cmp"
	"math"

	"github.com/cutprice/cutprice/framework/model"
)

// clock is a resource with windows. A route that is late is set back to the end of the window, and pays for that delay:
// the time warp of Nagata, Bräysy and Dullaert (2010). The delay after an insertion then takes constant time.
type clock struct {
	use          *matrix
	lower, upper []float64
	// weight turns an amount into a number of short legs, so that the delays of all clocks can have one price.
	weight float64
}

func newClock(l *legs, r *model.Resource) clock {
	c, slack := clock{use: newMatrix(l, r.Use, 0), lower: r.Lower}, slackOf(r)
	sum, count := 0.0, 0.0
	for v, in := range l.in {
		c.upper = append(c.upper, r.Upper[v]+slack)
		least := math.Inf(1)
		for _, e := range in {
			if use := math.Abs(r.Use[e.arc]); use > 0 {
				least = min(least, use)
			}
		}
		if !math.IsInf(least, 1) {
			sum, count = sum+least, count+1
		}
	}
	c.weight = max(count, 1) / cmp.Or(sum, 1)
	return c
}

// hasWindows is false if the limits of the customers say little more than that of the sink.
func (f *fleet) hasWindows() bool {
	const little = 0.02
	for _, c := range f.clocks {
		horizon := c.upper[f.graph.Sink]
		for v, customer := range f.customerAt {
			there, back := c.use.at(f.graph.Source, int32(v)), c.use.at(int32(v), f.graph.Sink)
			if customer != nowhere && max(c.lower[v]-there, horizon-back-c.upper[v]) > little*horizon {
				return true
			}
		}
	}
	return false
}

// arrive returns the level at which a vertex is left, and the delay that it adds.
func (c *clock) arrive(vertex int32, level float64) (left, delay float64) {
	if level < c.lower[vertex] {
		level = c.lower[vertex]
	}
	if level > c.upper[vertex] {
		return c.upper[vertex], level - c.upper[vertex]
	}
	return level, 0
}

// timing is a clock on a leg of a route.
type timing struct {
	use float64
	// early is the level at the leg's tail, and before the delay up to there.
	early, before float64
	// late is the highest level at the leg's head that causes no more delay from there on than after.
	late, after float64
}

// rest is the delay from the leg's head on, if that is reached at a level.
func (t *timing) rest(level float64) float64 {
	if level > t.late {
		return t.after + level - t.late
	}
	return t.after
}

// schedule derives the timings from their uses.
func (r *route) schedule(f *fleet) {
	clocks, size := len(f.clocks), len(r.stops)
	r.delay, r.bias = 0, 0
	for k := range f.clocks {
		c, level, delay := &f.clocks[k], 0.0, 0.0
		for leg, stop := range r.stops {
			t := &r.times[leg*clocks+k]
			t.early, t.before = level, delay
			left, late := c.arrive(stop, level+t.use)
			level, delay = left, delay+late
		}
		last := &r.times[size*clocks+k]
		last.early, last.before, last.late, last.after = level, delay, c.upper[f.graph.Sink], 0
		if size > 0 {
			r.delay += c.weight * (delay + last.rest(level+last.use))
		}
		for leg, next := size-1, last; leg >= 0; leg-- {
			t, stop := &r.times[leg*clocks+k], r.stops[leg]
			if t.late, t.after = next.late-next.use, next.after; t.late > c.upper[stop] {
				t.late = c.upper[stop]
			} else if t.late < c.lower[stop] {
				t.late, t.after = c.lower[stop], t.after+c.lower[stop]-t.late
			}
			next = t
		}
	}
	for leg := 0; f.drag > 0 && size > 0 && leg <= size; leg++ {
		r.bias += f.drag * r.times[leg*clocks].use
	}
}

// delayWith is the route's delay with a vertex between the ends of a leg.
func (r *route) delayWith(f *fleet, leg int, vertex int32) (delay float64) {
	before, after := r.ends(f, leg)
	for k := range f.clocks {
		c, t := &f.clocks[k], &r.times[leg*len(f.clocks)+k]
		from, to := c.use.around(vertex)
		level, late := c.arrive(vertex, t.early+to[before])
		delay += c.weight * (t.before + late + t.rest(level+from[after]))
	}
	return delay
}

// delayJoined is the delay of a route that is r up to the tail of a leg, and another from the head of one of its legs.
func (r *route) delayJoined(f *fleet, leg int, other *route, otherLeg int) (delay float64) {
	before, _ := r.ends(f, leg)
	_, after := other.ends(f, otherLeg)
	for k := range f.clocks {
		c, t := &f.clocks[k], &r.times[leg*len(f.clocks)+k]
		delay += c.weight * (t.before + other.times[otherLeg*len(f.clocks)+k].rest(t.early+c.use.at(before, after)))
	}
	return delay
}
