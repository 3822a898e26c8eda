package ruinrecreate

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
)

// A region has about regionSize customers, and a walker stays in it for regionSteps.
const regionSize, regionSteps = 500, 10_000 * stepsPerWork

// crew anneals a large plan a region at a time on each thread. A move then costs the same whatever the plan's size.
type crew struct {
	walkers []*walker
	// visited holds for each customer the round in which it was last in a region.
	visited []int
	round   int
}

// region is some routes of a plan, as a plan of its own.
type region struct {
	*walker
	// numbers holds the routes' places in the whole, and vehicles the whole's when they were taken.
	numbers  []int32
	vehicles []int
	moved    int
	sound    bool
}

// advance makes one round of a run.
func (c *crew) advance(a *annealing, threads int) {
	// Two regions could both serve one optional customer.
	if threads = min(max(threads, 1), 2*len(a.customers)/large); a.optional {
		threads = 1
	}
	for len(c.walkers) < threads {
		c.walkers = append(c.walkers, &walker{mover: newMover(a.forked(), a.settings, rand.New(rand.NewPCG(a.random.Uint64(), 0)))})
	}
	if c.round++; c.visited == nil {
		c.visited = make([]int, len(a.customers))
	}
	regions := make([]region, threads)
	for i := range regions {
		regions[i] = c.carve(a, c.walkers[i], min(regionSize, (len(a.customers)+threads-1)/threads), i == 0)
	}
	var group sync.WaitGroup
	for i := range regions {
		group.Go(func() { regions[i].walk(a.temperature, a.movesLeft) })
	}
	group.Wait()
	moved := 0
	for i := range regions {
		regions[i].restore(a.plan, i == 0)
		moved += regions[i].moved
	}
	a.prices, a.steps = regions[0].prices, a.steps+regions[0].steps+10*len(a.customers)
	a.note(a.score())
	a.temperature, a.movesLeft = a.temperature*math.Pow(a.cooling, float64(moved)), max(0, a.movesLeft-max(moved, 1))
}

// carve gives a walker the routes around a customer that has long been in no region. The first also gets the unserved.
func (c *crew) carve(a *annealing, w *walker, size int, first bool) region {
	const followed = 16
	p := &plan{instance: w.instance, routeOf: slices.Clone(a.routeOf), used: slices.Clone(a.used), levels: slices.Clone(a.levels)}
	for customer, number := range p.routeOf {
		if number != nowhere {
			p.routeOf[customer] = elsewhere
		}
	}
	r := region{walker: w, vehicles: slices.Clone(a.used)}
	if w.seeds = w.seeds[:0]; first {
		p.unserved = slices.Clone(a.unserved)
	}
	queue, queued := []int32{}, make([]bool, len(a.customers))
	for next, start := 0, c.stalest(a.random); len(w.seeds) < size && next < len(queued); next++ {
		for ; next == len(queue); start = (start + 1) % len(queued) {
			if !queued[start] {
				queue, queued[start] = append(queue, int32(start)), true
			}
		}
		c.take(a.plan, queue[next], p, &r)
		near := a.customers[queue[next]].near
		for _, other := range near[:min(len(near), followed)] {
			if !queued[other] {
				queue, queued[other] = append(queue, other), true
			}
		}
	}
	w.prices, w.rise, w.allowance = a.prices, a.rise, a.allowance
	w.resume(p)
	return r
}

// take adds a customer to a region, with its route, unless it is in one already.
func (c *crew) take(whole *plan, customer int32, p *plan, r *region) {
	if c.visited[customer] == c.round {
		return
	}
	number := whole.routeOf[customer]
	if number == nowhere {
		r.seeds, c.visited[customer] = append(r.seeds, customer), c.round
		return
	}
	var taken route
	taken.copyFrom(&whole.routes[number])
	p.mark(&taken, int32(len(p.routes)))
	p.routes, r.numbers = append(p.routes, taken), append(r.numbers, number)
	for _, stop := range taken.stops {
		other := p.fleets[taken.fleet].customerAt[stop]
		r.seeds, c.visited[other] = append(r.seeds, other), c.round
	}
}

func (c *crew) stalest(random *rand.Rand) int {
	const sample = 8
	stalest := random.IntN(len(c.visited))
	for range sample {
		if other := random.IntN(len(c.visited)); c.visited[other] < c.visited[stalest] {
			stalest = other
		}
	}
	return stalest
}

// walk goes on past its share of steps until the region has no faults, so that the whole keeps having none.
func (r *region) walk(temperature float64, moves int) {
	r.sound = r.now.faults == faults{}
	for r.steps = 0; len(r.seeds) > 0 && r.steps < 2*regionSteps; r.moved++ {
		if (r.steps >= regionSteps || r.moved >= moves) && r.now.faults == (faults{}) {
			return
		}
		r.move(temperature, func(score) {})
	}
}

// restore puts a region's routes back, unless it has gained faults or another has used up the vehicles that it needs.
func (r *region) restore(whole *plan, first bool) {
	if r.sound && r.now.faults != (faults{}) {
		return
	}
	used, misfits := slices.Clone(whole.used), whole.misfits()
	for k := range whole.used {
		whole.used[k] += r.used[k] - r.vehicles[k]
	}
	if whole.misfits() > misfits {
		whole.used = used
		return
	}
	for _, number := range r.numbers {
		whole.mark(&whole.routes[number], nowhere)
		whole.routes[number] = route{}
	}
	free := 0
	for i := range r.routes {
		if len(r.routes[i].stops) == 0 {
			continue
		}
		for free < len(whole.routes) && len(whole.routes[free].stops) > 0 {
			free++
		}
		if free == len(whole.routes) {
			whole.routes = append(whole.routes, route{})
		}
		whole.routes[free] = r.routes[i]
		whole.mark(&r.routes[i], int32(free))
	}
	if first {
		whole.unserved = whole.unserved[:0]
	}
	whole.unserved = append(whole.unserved, r.unserved...)
	copy(whole.levels, r.levels)
}
