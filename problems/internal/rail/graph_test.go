package rail

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

func TestArcsHaveTheirPublishedOrderAndData(t *testing.T) {
	p := planOf(t, feedOf("out r daily A 08:00 B 09:00 110.1", "back r daily B 09:10 A 10:10 110.1"), func(o *Options) {
		o.Period, o.Workshops, o.MaintenanceCost, o.VehicleCost = "day", "A", 3, 1000
	})
	var got []string
	graph := p.Model.RCAP
	for a := range graph.Arcs() {
		got = append(got, fmt.Sprint(graph.Tail[a], graph.Head[a], graph.Replenish[a], graph.Before[a], graph.After[a], graph.Vehicles[a], p.Model.Variables.Cost[a]))
	}
	want := []string{
		"0 0 false 220200 0 1 1551", "0 0 true 220200 0 1 1554",
		"0 1 false 110100 0 0 0", "0 1 true 220200 110100 1 2105",
		"1 0 false 110100 0 1 1000", "1 0 true 110100 0 1 1003",
		"1 1 false 220200 0 1 1551", "1 1 true 110100 110100 1 1554",
	}
	if !slices.Equal(got, want) || !slices.Equal(graph.Names, []string{"out Thu 08:00", "back Thu 09:10"}) || *p.Bound != 1003 {
		t.Errorf("nodes %q, arcs %q, bound %v", graph.Names, got, *p.Bound)
	}
}

func costOf(p *Plan, cycles [][]int32) (cost float64) {
	for _, arc := range slices.Concat(cycles...) {
		cost += p.Model.Variables.Cost[arc]
	}
	return cost
}

// checkAssignment compares the graph's view of some arcs with the timetable's, and tells whether they are a solution.
func checkAssignment(t *testing.T, p *Plan, arcs []int32, cost float64) bool {
	graph := p.Model.RCAP
	cycles, _ := graph.Cycles(arcs)
	description, err := p.Describe(cycles)
	if graphErr := graph.Check(arcs); (err == nil) != (graphErr == nil) {
		t.Fatalf("%v: the timetable says %v, the graph %v", cycles, err, graphErr)
	}
	if err != nil {
		return false
	}
	if description.Objective != cost || cost < *p.Bound {
		t.Fatalf("%v costs %v by the timetable and %v by the graph; the bound is %v", cycles, description.Objective, cost, *p.Bound)
	}
	tidied := slices.Concat(p.Tidy(cycles)...)
	if err := graph.Check(tidied); err != nil || costOf(p, [][]int32{tidied}) > cost {
		t.Fatalf("%v was tidied to %v: %v", cycles, tidied, err)
	}
	for i, arc := range tidied {
		fewer := slices.Clone(tidied)
		fewer[i] -= arc % int32(len(p.vias()))
		if fewer[i] != arc && p.Model.Variables.Cost[fewer[i]] <= p.Model.Variables.Cost[arc] && graph.Check(fewer) == nil {
			t.Fatalf("%v keeps the needless service of arc %d", tidied, arc)
		}
	}
	return true
}

func TestTheGraphAgreesWithTheTimetable(t *testing.T) {
	var solved, refuted int
	for seed := range uint64(300) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			file, o := randomCase(seed, 1+int(seed%4))
			p := planOf(t, file, func(options *Options) { *options = o })
			if p.Model == nil {
				refuted++
				if p.Model, _ = p.build(t.Context(), p.everySuccessor()); optimum(p) != nil {
					t.Fatalf("there are rotations, although %s", p.Infeasible)
				}
				return
			}
			feasible := false
			eachAssignment(p, func(arcs []int32, cost float64) { feasible = checkAssignment(t, p, arcs, cost) || feasible })
			if feasible {
				solved++
			} else if p.limit >= p.safeLimit() {
				t.Fatal("there are no rotations at a safe limit")
			}
		})
	}
	if solved < 100 || refuted < 30 {
		t.Errorf("only %d cases were solved and %d refuted", solved, refuted)
	}
}

func TestTheFlowBoundIsTheAssignmentBound(t *testing.T) {
	for seed := range uint64(200) {
		file, o := randomCase(seed, 1+int(seed%5))
		o.MaintenanceKM, o.MaintenanceCost, o.VehicleCost = 0, 0, math.Floor(o.VehicleCost)
		p, want := planOf(t, file, func(options *Options) { *options = o }), math.Inf(1)
		eachAssignment(p, func(_ []int32, cost float64) { want = min(want, cost) })
		got, partner, err := p.circulate(t.Context(), flowBudget)
		paired := 0.0
		for u, v := range partner {
			first := (u*len(p.runs) + v) * len(p.vias())
			paired += slices.Min(p.Model.Variables.Cost[first : first+len(p.vias())])
		}
		if distinct := len(slices.Compact(slices.Sorted(slices.Values(partner)))); err != nil || got != want || paired != want || distinct != len(p.runs) {
			t.Fatalf("seed %d: the flow costs %v and its pairs %v cost %v, want %v: %v", seed, got, partner, paired, want, err)
		}
		if early, _, _ := p.circulate(t.Context(), 100); early > want {
			t.Fatalf("seed %d: a flow that was cut short claims %v, more than %v", seed, early, want)
		}
	}
}

func TestAPartialGraphKeepsSolutionsAndAValidBound(t *testing.T) {
	for seed := range uint64(100) {
		file, o := randomCase(seed, 4)
		o.MaintenanceKM = 0
		whole := planOf(t, file, func(options *Options) { *options = o })
		budget := 4 * len(whole.vias()) * (2 + int(seed%2))
		p, err := read(t.Context(), file, o, budget)
		if err != nil || !p.Model.Partial || whole.Model.Partial || p.Model.RCAP.Arcs() > budget {
			t.Fatalf("seed %d: %v", seed, err)
		}
		cycles := optimum(p)
		if cycles == nil || *p.Bound > costOf(whole, optimum(whole)) {
			t.Fatalf("seed %d: the rotations are %v and the bound is %v", seed, cycles, *p.Bound)
		}
		checkAssignment(t, p, slices.Concat(cycles...), costOf(p, cycles))
	}
}

func TestShortlistsPairOffTheRunsAndKeepTheCheapest(t *testing.T) {
	p := planOf(t, component.File{Content: Generate(201, 3)}, nil)
	s := p.shortlist(20, nil)
	if distinct := slices.Compact(slices.Sorted(slices.Values(s.partner))); len(distinct) != len(p.runs) {
		t.Errorf("%d runs have only %d partners", len(p.runs), len(distinct))
	}
	for u, tail := range p.runs {
		costs := make([]float64, len(p.runs))
		for v, head := range p.runs {
			arc, period := (u*len(p.runs)+v)*len(p.vias()), p.options.periodSeconds()
			costs[v] = p.Model.Variables.Cost[arc] + p.options.VehicleCost*float64(head.departure-tail.arrival)/float64(period)
		}
		sorted := slices.Sorted(slices.Values(costs))
		for i, v := range s.cheapest(u, direct, 10) {
			if math.Abs(costs[v]-sorted[i]) > 1e-6 {
				t.Fatalf("pick %d after run %d costs %v, want %v", i, u, costs[v], sorted[i])
			}
		}
	}
}
