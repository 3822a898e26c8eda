package testkit

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/framework/model"
)

// RandomRCAP makes an awkward graph: missing and parallel arcs, loops, arcs that consume nothing, and tight bounds.
func RandomRCAP(random *rand.Rand, nodes int) *model.Model {
	b := model.NewRCAP(numbered(nodes), float64(random.IntN(16)))
	cost := []func() float64{
		func() float64 { return float64(random.IntN(3)) },
		func() float64 { return float64(random.IntN(100)) },
		func() float64 { return float64(random.IntN(2000)-1000) / 100 },
		func() float64 { return float64(random.IntN(50) + random.IntN(5)/4*1_000_000_000) },
		random.Float64,
	}[random.IntN(5)]
	plain, replenishing, idle := 0.3+0.7*random.Float64(), 0.6*random.Float64(), float64(random.IntN(3))/4
	add := func(tail, head int, replenish bool) {
		arc := model.RCAPArc{Tail: tail, Head: head, Cost: cost(), Replenish: replenish}
		if replenish {
			arc.Cost += cost()
		}
		if random.Float64() >= idle {
			arc.Before, arc.After = float64(random.IntN(6)), float64(random.IntN(2)*random.IntN(4))
		}
		b.Add(arc)
	}
	for tail := range nodes {
		for head := range nodes {
			for share := 1.0; share > 0.1; share /= 6 {
				if random.Float64() < share*plain {
					add(tail, head, false)
				}
				if random.Float64() < share*replenishing {
					add(tail, head, true)
				}
			}
		}
	}
	return built(b)
}

// RandomTimetable makes the complete graph of runs between stations on a line, in a period of 24 hours.
func RandomTimetable(random *rand.Rand, nodes int) *model.Model {
	const period = 24
	type run struct{ from, to, departure int }
	stations, runs := 1+random.IntN(3), make([]run, nodes)
	for i := range runs {
		runs[i] = run{random.IntN(stations), random.IntN(stations), random.IntN(period)}
	}
	apart := func(a, b int) int { return 2 * max(a-b, b-a) }
	b, workshops, service := model.NewRCAP(numbered(nodes), float64(6+random.IntN(12))), 1+random.IntN(stations), random.IntN(9)
	for tail, u := range runs {
		length := 1 + apart(u.from, u.to)
		for head, v := range runs {
			add := func(before, after, pause int, replenish bool) {
				ready := u.departure + length + before + pause + after
				vehicles := (ready - v.departure + period - 1) / period
				b.Add(model.RCAPArc{
					Tail: tail, Head: head, Cost: float64(100*vehicles) + float64(before+after)/2, Vehicles: vehicles,
					Before: float64(length + before), After: float64(after), Replenish: replenish,
				})
			}
			add(apart(u.to, v.from), 0, 0, false)
			for workshop := range workshops {
				add(apart(u.to, workshop), apart(workshop, v.from), service, true)
			}
		}
	}
	return built(b)
}

func numbered(count int) (names []string) {
	for i := range count {
		names = append(names, "n"+strconv.Itoa(i))
	}
	return names
}

func built(b *model.RCAPBuilder) *model.Model {
	m, err := b.Build()
	if err != nil {
		panic(err)
	}
	return m
}

// RCAPOptimum finds the cheapest feasible cycle through each subset of the nodes, and then the best partition.
// It is infinite if there is no solution. Consumptions must be whole numbers.
func RCAPOptimum(m *model.Model) float64 {
	g, subsets := m.RCAP, 1<<m.RCAP.Nodes()
	cycles, leaving := slices.Repeat([]float64{math.Inf(1)}, subsets), make([][]int32, g.Nodes())
	for arc, tail := range g.Tail {
		leaving[tail] = append(leaving[tail], int32(arc))
	}
	for closing := range int32(g.Arcs()) {
		closeCycles(m, leaving, closing, cycles)
	}
	start := slices.Repeat([]float64{math.Inf(1)}, subsets)
	start[0] = 0
	return Repeat(start, cycles, 0, g.Nodes())[subsets-1]
}

// closeCycles lowers the cost of each subset by the cycles that end in an arc. They are walked from its head, and it
// replenishes unless the cycle consumes nothing.
func closeCycles(m *model.Model, leaving [][]int32, closing int32, cycles []float64) {
	type state struct {
		visited, at int32
		use         float64
	}
	g := m.RCAP
	bound := g.Bound
	if !g.Replenish[closing] {
		bound = 0
	}
	for layer := map[state]float64{{1 << g.Head[closing], g.Head[closing], g.After[closing]}: m.Variables.Cost[closing]}; len(layer) > 0; {
		next := map[state]float64{}
		for s, cost := range layer {
			if s.at == g.Tail[closing] {
				if s.use+g.Before[closing] <= bound {
					cycles[s.visited] = min(cycles[s.visited], cost)
				}
				continue
			}
			for _, arc := range leaving[s.at] {
				to := state{s.visited | 1<<g.Head[arc], g.Head[arc], s.use + g.Use(arc)}
				if g.Replenish[arc] {
					to.use = g.After[arc]
				}
				if old, known := next[to]; to.visited != s.visited && s.use+g.Before[arc] <= bound && (!known || cost+m.Variables.Cost[arc] < old) {
					next[to] = cost + m.Variables.Cost[arc]
				}
			}
		}
		layer = next
	}
}
