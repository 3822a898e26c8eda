package ruinrecreate

import (
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

func deliveriesOf(g *model.Graph) []int32 {
	if len(g.Requests) == 0 {
		return nil
	}
	deliveries := slices.Repeat([]int32{nowhere}, g.Vertices)
	for _, request := range g.Requests {
		deliveries[request.Pickup] = request.Delivery
	}
	return deliveries
}

// pairUp makes mates of the ends of pairs, and a customer of an end that has no set.
func (in *instance) pairUp() error {
	for _, f := range in.fleets {
		for pickup, delivery := range f.deliveries {
			if delivery == nowhere {
				continue
			}
			first, second := &f.customerAt[pickup], &f.customerAt[delivery]
			if *first == nowhere && *second == nowhere {
				return errors.New("a pickup and its delivery are in no set")
			}
			in.complete(first, *second)
			in.complete(second, *first)
			a, b := &in.customers[*first], &in.customers[*second]
			if *first == *second || a.delivery || ((a.mate != nowhere || b.mate != nowhere) && a.mate != *second) {
				return errors.New("the pairs do not match the sets")
			}
			a.mate, b.mate, b.delivery, in.paired = *second, *first, true, true
		}
	}
	// A fleet cannot serve one end alone.
	for _, f := range in.fleets {
		for v, c := range f.customerAt {
			if c != nowhere && in.customers[c].mate != nowhere && !in.customers[c].delivery && (f.deliveries == nil || f.deliveries[v] == nowhere) {
				return errors.New("the graphs differ in their pairs")
			}
		}
	}
	return nil
}

func (in *instance) complete(end *int32, other int32) {
	if *end != nowhere {
		return
	}
	if *end = in.customers[other].mate; *end == nowhere {
		*end, in.customers = int32(len(in.customers)), append(in.customers, customer{mate: nowhere})
	}
}

// leader is the customer itself, or a delivery's pickup.
func (in *instance) leader(c int32) int32 {
	if in.customers[c].delivery {
		return in.customers[c].mate
	}
	return c
}

// keepsPair tells whether the first of some stops can join a route that will go on with the others.
func (p *plan) keepsPair(f *fleet, stops []int32, number int32) bool {
	switch c := &p.customers[f.customerAt[stops[0]]]; {
	case c.mate == nowhere:
		return true
	case c.delivery:
		return p.routeOf[c.mate] == number
	}
	return slices.Contains(stops, f.deliveries[stops[0]])
}

// pairing is the scratch space of scanPair.
type pairing struct {
	// detours holds what the delivery costs in each leg, and least the least of that from each leg on.
	detours, least []float64
	// levels holds the clocks at the last stop of the part of the route that carries the pair.
	levels []float64
}

// scanPair is scan for a pickup and its delivery. From each place of the pickup it walks on while a place of the
// delivery can still pay, so each combination takes constant time.
func (m *mover) scanPair(r *route, number, pickup int32, extra float64, best *place) {
	f, s, price := m.fleets[r.fleet], &m.pairing, m.prices[lateness]
	delivery, legs := f.deliveries[pickup], len(r.legs)
	base := extra + m.prices[overload]*(f.excess(r.load+f.weights[pickup]+f.weights[delivery])-r.excess) - price*r.delay
	fromPickup, toPickup := f.costs.around(pickup)
	fromDelivery, toDelivery := f.costs.around(delivery)
	s.detours, s.least = slices.Grow(s.detours[:0], legs)[:legs], slices.Grow(s.least[:0], legs+1)[:legs+1]
	s.least[legs] = math.Inf(1)
	for leg := legs - 1; leg >= 0; leg-- {
		before, after := r.ends(f, leg)
		if s.detours[leg], s.least[leg] = toDelivery[before]+fromDelivery[after]-r.legs[leg], s.least[leg+1]; s.detours[leg] < s.least[leg] {
			s.least[leg] = s.detours[leg]
		}
	}
	m.steps += 20 + 6*legs
	for leg, old := range r.legs {
		before, after := r.ends(f, leg)
		open := base + toPickup[before] + fromPickup[after] - old
		cost := base + toPickup[before] + fromPickup[delivery] + fromDelivery[after] - old
		if cost >= best.cost && open+s.least[leg+1] >= best.cost {
			continue
		}
		delay := s.pickUp(f, r, leg, pickup)
		for last, at := leg, pickup; ; last++ {
			m.steps += 10 * len(f.clocks)
			if cost += price * delay; cost < best.cost {
				if cost += price * s.deliver(f, r, last, at, delivery); cost < best.cost && m.notices(best) {
					*best = place{route: number, vertex: pickup, fleet: r.fleet, leg: leg, deliveryLeg: last, cost: cost}
				}
			}
			if open+price*delay+s.least[last+1] >= best.cost {
				break
			}
			delay += s.advance(f, at, r.stops[last])
			at, cost = r.stops[last], open+s.detours[last+1]
		}
	}
}

// pickUp sets the levels to those at a pickup in a leg, and returns the delay up to there.
func (s *pairing) pickUp(f *fleet, r *route, leg int, pickup int32) (delay float64) {
	s.levels = s.levels[:0]
	for k := range f.clocks {
		t := &r.times[leg*len(f.clocks)+k]
		s.levels, delay = append(s.levels, t.early), delay+f.clocks[k].weight*t.before
	}
	before, _ := r.ends(f, leg)
	return delay + s.advance(f, before, pickup)
}

// advance moves the levels along a leg, and returns the delay that this adds.
func (s *pairing) advance(f *fleet, from, to int32) (delay float64) {
	for k := range f.clocks {
		c := &f.clocks[k]
		level, late := c.arrive(to, s.levels[k]+c.use.at(from, to))
		s.levels[k], delay = level, delay+c.weight*late
	}
	return delay
}

// deliver returns the delay from a delivery on, which follows a vertex and precedes the head of a leg.
func (s *pairing) deliver(f *fleet, r *route, leg int, at, delivery int32) (delay float64) {
	_, after := r.ends(f, leg)
	for k := range f.clocks {
		c := &f.clocks[k]
		from, to := c.use.around(delivery)
		level, late := c.arrive(delivery, s.levels[k]+to[at])
		delay += c.weight * (late + r.times[leg*len(f.clocks)+k].rest(level+from[after]))
	}
	return delay
}
