package routing

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// The names of the resources.
const (
	clock    = "time"
	load     = "load"
	duration = "duration"
	length   = "length"
)

// resource is what a vehicle uses up on its way. Its level at a stop must not pass upper, and is raised to lower.
type resource struct {
	name         string
	use          func(from, to int) float64
	lower, upper []float64
	// least is the lowest level with which a stop can be reached, and most the highest from which the route can end.
	least, most []float64
}

// reach is the resources of a vehicle type.
type reach struct {
	resources []*resource
	surveyed  bool
}

// surelyAbove leaves room for rounding errors, so that it holds for no level of a feasible route.
func surelyAbove(level, limit float64) bool {
	return level > limit && (math.IsInf(limit, 0) || level > limit+tolerance.Zero*max(1, math.Abs(limit)))
}

// reachOf lists the resources that limit a vehicle type. Each end of a leg uses half of its demand and of its service
// time, so that a route and its reverse look the same.
func (t *task) reachOf(k int) *reach {
	if t.reaches[k] != nil {
		return t.reaches[k]
	}
	r, v, hold := &reach{}, t.Fleet[k], &t.holds[k]
	add := func(name string, limit float64, use func(from, to int) float64) *resource {
		added := &resource{name: name, use: use, lower: make([]float64, len(t.Stops)), upper: slices.Repeat([]float64{limit}, len(t.Stops))}
		added.least, added.most, r.resources = added.lower, added.upper, append(r.resources, added)
		return added
	}
	if t.timed {
		time := add(clock, 0, func(from, to int) float64 {
			if from == v.Start {
				return t.Stops[from].Ready + t.Stops[from].Service + t.Time(from, to)
			}
			return t.Stops[from].Service + t.Time(from, to)
		})
		for i, s := range t.Stops {
			time.lower[i], time.upper[i] = s.Ready, s.Due
		}
		time.lower[v.Start], time.lower[v.End] = 0, 0
	}
	if total := hold.Total(); !hold.Fits(total) || !(t.timed || limits(v.MaxDuration) || limits(v.MaxLength)) {
		add(load, min(hold.Capacity, total), func(from, to int) float64 { return (hold.Demands[from] + hold.Demands[to]) / 2 })
	}
	if limits(v.MaxDuration) {
		service := func(stop int) float64 {
			if stop == v.End {
				stop = v.Start
			}
			return t.Stops[stop].Service
		}
		add(duration, v.MaxDuration, func(from, to int) float64 { return t.Time(from, to) + (service(from)+service(to))/2 })
	}
	if limits(v.MaxLength) {
		add(length, v.MaxLength, t.Distance)
	}
	t.reaches[k] = r
	return r
}

// survey narrows least and most by shortest paths, since a detour can be shorter than the direct way.
func (t *task) survey(ctx context.Context, k int) *reach {
	reach, v := t.reachOf(k), t.Fleet[k]
	for _, r := range reach.resources {
		if reach.surveyed {
			break
		}
		least := t.spread(ctx, v.Start, 0, r.upper, func(at, next int, level float64) float64 {
			return max(r.lower[next], level+r.use(at, next))
		})
		most := negated(t.spread(ctx, v.End, -r.upper[v.End], negated(r.lower), func(at, before int, level float64) float64 {
			return max(-r.upper[before], level+r.use(before, at))
		}))
		if ctx.Err() != nil {
			return reach
		}
		for _, depot := range []int{v.Start, v.End} {
			least[depot], most[depot] = 0, r.upper[v.End]
		}
		r.least, r.most = least, most
	}
	reach.surveyed = true
	return reach
}

func negated(values []float64) []float64 {
	opposite := make([]float64, len(values))
	for i, value := range values {
		opposite[i] = -value
	}
	return opposite
}

// spread is Dijkstra's algorithm from a depot over the customers. No way leads on from one whose level is above its limit.
func (t *task) spread(ctx context.Context, depot int, first float64, limit []float64, step func(at, next int, level float64) float64) []float64 {
	levels := slices.Repeat([]float64{math.Inf(1)}, len(t.Stops))
	levels[depot] = first
	for at, open := depot, slices.Clone(t.customers); len(open) > 0 && ctx.Err() == nil; {
		nearest, passable := 0, at == depot || !surelyAbove(levels[at], limit[at])
		for i, c := range open {
			if passable {
				levels[c] = min(levels[c], step(at, c, levels[at]))
			}
			if levels[c] < levels[open[nearest]] {
				nearest = i
			}
		}
		at, open[nearest], open = open[nearest], open[len(open)-1], open[:len(open)-1]
	}
	return levels
}

// barring returns a resource that keeps every route from a customer, or nil.
func (r *reach) barring(customer int) *resource {
	for _, resource := range r.resources {
		if surelyAbove(resource.least[customer], resource.most[customer]) {
			return resource
		}
	}
	return nil
}

// admits is false only if no route can take a leg.
func (r *reach) admits(from, to int) bool {
	return r.barring(from) == nil && r.barring(to) == nil && !slices.ContainsFunc(r.resources, func(resource *resource) bool {
		return surelyAbove(resource.least[from]+resource.use(from, to), resource.most[to])
	})
}
