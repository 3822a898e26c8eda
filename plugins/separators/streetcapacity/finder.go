package streetcapacity

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/borders"
	"github.com/cutprice/cutprice/plugins/internal/flow"
)

// stepsPerHeuristic keeps a round on a large network short.
const stepsPerHeuristic = 20_000_000

// finder moves a group through the network, and hands it in where it is violated.
type finder struct {
	group
	harvest *borders.Harvest
	depot   int
	// met holds the keys of the groups that growth has passed through or that a search has started from.
	met    map[uint64]bool
	freeAt []int
}

func newFinder(h *borders.Harvest) *finder {
	return &finder{group: newGroup(h), harvest: h, depot: int(h.Depot), met: map[uint64]bool{}, freeAt: make([]int, h.Vertices)}
}

// find runs the heuristics from the surest on, until it has a good part of the wanted cuts.
func (f *finder) find(ctx context.Context, wanted int) {
	const enoughShare = 3
	around := func(factor float64) {
		cuts := f.minCuts(factor)
		f.eachSeed(ctx, func(seed int) {
			f.become(cuts.Around(seed))
			f.harvest.Steps, cuts.Steps = f.harvest.Steps+cuts.Steps+len(cuts.Residual), 0
			f.wander()
		})
	}
	for _, heuristic := range []func(){
		func() { around(1) },
		func() { f.eachSeed(ctx, func(seed int) { f.grow(seed, 0) }) },
		func() { around(1.1) },
		func() { f.eachSeed(ctx, func(seed int) { f.grow(seed, 2) }) },
		func() { around(1.3) },
		func() { around(0.8) },
	} {
		if heuristic(); f.harvest.Len() > wanted/enoughShare {
			return
		}
	}
}

func (f *finder) eachSeed(ctx context.Context, try func(seed int)) {
	limit := f.harvest.Steps + stepsPerHeuristic
	for seed := 0; seed < len(f.inside) && f.harvest.Steps < limit && ctx.Err() == nil; seed++ {
		if seed != f.depot && (f.all[seed].load > 0 || len(f.ties[seed]) > 0) {
			try(seed)
		}
	}
}

// minCuts finds the groups whose flow least exceeds twice their load times a factor. A load counts once at each end of
// its edge, and once more where the edge crosses the border.
func (f *finder) minCuts(factor float64) *flow.Seeded {
	supplies := make([]float64, len(f.inside))
	for v, all := range f.all {
		supplies[v] = 2 * factor * all.load
		for _, t := range f.ties[v] {
			supplies[v] -= factor * t.load
		}
	}
	cuts := flow.NewSeeded(supplies, f.depot)
	for v, ties := range f.ties {
		for _, t := range ties {
			if capacity := t.flow - factor*t.load; v < t.to && capacity > 0 {
				cuts.Connect(v, t.to, capacity, capacity)
			}
		}
	}
	return cuts
}

func (f *finder) note() {
	if f.size > 0 && f.violation() >= f.harvest.MinViolation {
		f.harvest.Try(f.inside)
	}
}

// onBorder tells whether a vertex other than the depot has a tie across the border.
func (f *finder) onBorder(v int) bool {
	if f.inside[v] {
		return f.size > 1 && f.all[v].flow-f.attached[v].flow > tolerance.Zero
	}
	return f.attached[v].flow > tolerance.Zero && v != f.depot
}

// grow adds to a seed the vertex that leaves the least flow beyond pull times the load, again and again, but never
// makes a group twice. At each size it also tries the vertex that gives the most violated group.
func (f *finder) grow(seed int, pull float64) {
	f.become(nil)
	for next := seed; next >= 0; {
		f.toggle(next)
		f.met[f.key] = true
		f.note()
		next = -1
		least, worst, mostViolation := math.Inf(1), -1, max(f.harvest.MinViolation, f.violation())
		for v, inside := range f.inside {
			if !f.onBorder(v) {
				continue
			}
			then := f.toggled(v)
			if then.violation() > mostViolation {
				worst, mostViolation = v, then.violation()
			}
			if score := then.flow - pull*then.load; !inside && score < least && !f.met[f.keyWith(v)] {
				next, least = v, score
			}
		}
		if f.harvest.Steps += len(f.inside); worst >= 0 {
			f.toggle(worst)
			f.note()
			f.toggle(worst)
		}
	}
}

// wander is a short tabu search by single vertices towards a group that just needs one more vehicle.
func (f *finder) wander() {
	const moves, tenure, pull = 30, 5, 4
	if f.note(); f.met[f.key] {
		return
	}
	f.met[f.key] = true
	clear(f.freeAt)
	target := math.Round(f.load)
	for move := range moves {
		best, bestScore := -1, math.Inf(1)
		for v, freeAt := range f.freeAt {
			if freeAt > move || !f.onBorder(v) {
				continue
			}
			then := f.toggled(v)
			score := then.flow
			if borders.Vehicles(then.load) <= target {
				score += pull*(target-then.load) + 0.5
			}
			if score < bestScore {
				best, bestScore = v, score
			}
		}
		if f.harvest.Steps += len(f.inside); best < 0 {
			return
		}
		f.toggle(best)
		f.note()
		f.freeAt[best] = move + 1 + tenure
	}
}
