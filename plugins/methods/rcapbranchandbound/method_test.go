package rcapbranchandbound

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

// withTwins makes the nodes of a graph from those of a smaller one, most of them several times.
func withTwins(t *testing.T, random *rand.Rand, nodes int) *model.Model {
	pattern := testkit.RandomRCAP(random, 2+random.IntN(4))
	g, kinds := pattern.RCAP, make([]int32, nodes)
	for node := range kinds {
		kinds[node] = random.Int32N(int32(g.Nodes()))
	}
	b := model.NewRCAP(make([]string, nodes), g.Bound)
	for arc, cost := range pattern.Variables.Cost {
		loops, links := random.IntN(2) == 0, random.IntN(3) > 0
		for u, from := range kinds {
			for v, to := range kinds {
				if from == g.Tail[arc] && to == g.Head[arc] && (from != to || (u == v && loops) || (u != v && links)) {
					b.Add(model.RCAPArc{Tail: u, Head: v, Cost: cost, Before: g.Before[arc], After: g.After[arc], Replenish: g.Replenish[arc]})
				}
			}
		}
	}
	return build(t, b)
}

// fleet routes customers from copies of a depot, with little spare capacity.
func fleet(t *testing.T, random *rand.Rand, depots, customers int) *model.Model {
	nodes, total := depots+customers, 0
	demands, costs := make([]int, nodes), map[[2]int]float64{}
	for node := depots; node < nodes; node++ {
		demands[node] = random.IntN(12)
		total += demands[node]
	}
	b := model.NewRCAP(make([]string, nodes), float64(total/depots+random.IntN(4)))
	for u := range nodes {
		for v := range nodes {
			places := [2]int{max(u, depots-1), max(v, depots-1)}
			if costs[places] == 0 {
				costs[places] = float64(1 + random.IntN(50))
			}
			if places[0] != places[1] {
				b.Add(model.RCAPArc{Tail: u, Head: v, Cost: costs[places], Before: float64(demands[u]), Replenish: v < depots})
			}
		}
	}
	return build(t, b)
}

func build(t *testing.T, b *model.RCAPBuilder) *model.Model {
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func randomSettings(random *rand.Rand) settings {
	var rule []string
	for _, i := range random.Perm(4)[:1+random.IntN(4)] {
		rule = append(rule, []string{"min ", "max "}[random.IntN(2)]+[]string{"LB", "AO", "PL", "SB"}[i])
	}
	on := func() bool { return random.IntN(3) > 0 }
	return settings{
		Rule: strings.Join(rule, ","), Assignment: on(), ShortestPath: on(), BinPacking: on(), Symmetry: on(), Regional: !on(), Patience: 200,
		ProbingLevels: random.IntN(3) * random.IntN(4), Dive: 1 + random.IntN(4)*random.IntN(9), MaxOpen: random.IntN(12),
	}
}

// solve takes the smallest steps, and checks the bound after each. It returns the best cost, or the cutoff.
func solve(t *testing.T, m *model.Model, s settings, cutoff, optimum float64) (best float64, nodes int) {
	search := &method{settings: s}
	if _, err := search.Load(t.Context(), component.Setup{Model: m}); err != nil {
		t.Fatal(err)
	}
	for best = cutoff; ; {
		response, err := search.Step(t.Context(), component.StepRequest{Work: 1, Cutoff: best})
		if err == nil && response.Solution != nil {
			best, err = m.Cost(*response.Solution)
		}
		if err != nil {
			t.Fatal(err)
		}
		if !near(min(*response.Bound, best, optimum), min(*response.Bound, best)) || (response.Open == 0) != response.Done {
			t.Fatalf("%+v: the bound is %v with %d open nodes, the best %v and the optimum %v", s, *response.Bound, response.Open, best, optimum)
		}
		if response.Done {
			if !math.IsInf(*response.Bound, 1) {
				t.Fatalf("%+v: it ends with the bound %v", s, *response.Bound)
			}
			return best, response.Nodes
		}
	}
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-5 }

func TestEverySettingEqualsExhaustiveSearch(t *testing.T) {
	branched, infeasible := 0, 0
	for seed := range 1200 {
		random := testkit.Seeded(seed)
		var m *model.Model
		switch seed % 8 {
		case 0:
			m = testkit.RandomTimetable(random, 3+random.IntN(3))
		case 1:
			m = fleet(t, random, 1+random.IntN(3), 3+random.IntN(3))
		case 2, 3, 4:
			m = withTwins(t, random, 2+random.IntN(6))
		default:
			m = testkit.RandomRCAP(random, 1+random.IntN(8))
		}
		optimum := testkit.RCAPOptimum(m)
		for _, cutoff := range []float64{math.Inf(1), math.Inf(1), optimum + 0.5 + math.Abs(optimum)/1e6, optimum - 0.001} {
			s := randomSettings(random)
			best, nodes := solve(t, m, s, cutoff, optimum)
			if !near(best, min(optimum, cutoff)) {
				t.Fatalf("seed %d, %+v, cutoff %v: found %v, but the optimum is %v", seed, s, cutoff, best, optimum)
			}
			if nodes > 5 {
				branched++
			}
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		}
	}
	if branched < 300 || infeasible < 60 {
		t.Errorf("only %d searches branched, and %d instances were infeasible", branched, infeasible)
	}
}

func TestEachReductionSavesNodes(t *testing.T) {
	count := func(change func(*settings)) (total int) {
		s := settings{Rule: defaults.Rule, Patience: 1, Dive: defaults.Dive}
		change(&s)
		for seed := range 8 {
			_, nodes := solve(t, fleet(t, testkit.Seeded(seed), 3, 6), s, math.Inf(1), math.Inf(1))
			total += nodes
		}
		return total
	}
	plain := count(func(*settings) {})
	for name, change := range map[string]func(*settings){
		"assignment":    func(s *settings) { s.Assignment, s.ProbingLevels = true, 100 },
		"shortest path": func(s *settings) { s.ShortestPath = true },
		"bin packing":   func(s *settings) { s.BinPacking = true },
		"symmetry":      func(s *settings) { s.Symmetry = true },
	} {
		if nodes := count(change); nodes >= plain {
			t.Errorf("%s: %d nodes, and %d without", name, nodes, plain)
		}
	}
}

func TestABadRuleIsRefused(t *testing.T) {
	for _, rule := range []string{"", "LB", "max XY", "most LB", "max LB, min LB", "max LB min PL"} {
		_, err := (&method{settings: settings{Rule: rule}}).Load(t.Context(), component.Setup{Model: testkit.RandomRCAP(testkit.Seeded(1), 3)})
		if err == nil {
			t.Errorf("the rule %q is accepted", rule)
		}
	}
}
