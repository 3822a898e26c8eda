package ejectionchain

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

// assignment has costs that fall as uses rise, which is the hard kind. A capacity is a share of the mean load.
func assignment(t *testing.T, random *rand.Rand, agents, tasks int, share float64) *model.Model {
	var b model.Builder
	rows, members := make([]model.Linear, tasks), make([][]model.Member, tasks)
	for range agents {
		g := b.Graph("agent", tasks+1, 0, tasks).Paths(0, 1)
		load := g.MainResource("load", max(10, math.Round(share*5*float64(tasks)/float64(agents))))
		for task := range tasks {
			use := random.IntN(101)
			x := b.Integer(float64(90 - use + random.IntN(21)))
			rows[task].Add(1, x)
			g.Arc(task, task+1)
			members[task] = append(members[task], g.Arc(task, task+1, x).Uses(load, float64(use)/10))
		}
	}
	for task, row := range rows {
		b.Equal("task", row, 1)
		b.PackingSet(members[task]...)
	}
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// outcome runs the method to its end, and returns the cost of its last solution and its last bound.
func outcome(t *testing.T, m *model.Model, patience int, proofShare float64) (cost, bound float64) {
	h := &method{settings: defaults}
	h.settings.Patience, h.settings.ProofShare = patience, proofShare
	if traits, err := h.Load(t.Context(), component.Setup{Model: m}); err != nil || traits.Unfit != "" {
		t.Fatal(traits, err)
	}
	for cost = math.Inf(1); ; {
		response, err := h.Step(t.Context(), component.StepRequest{Work: 1000, Cutoff: math.Inf(1)})
		if err != nil {
			t.Fatal(err)
		}
		if previous := cost; response.Solution != nil {
			if cost, err = m.Cost(*response.Solution); err != nil || cost >= previous {
				t.Fatalf("a solution at %v follows one at %v: %v", cost, previous, err)
			}
		}
		if response.Done {
			return cost, *response.Bound
		}
	}
}

func TestSmallModelsAreSolvedAndBoundedFromBelow(t *testing.T) {
	const count = 200
	missed, refuted := 0, 0
	for seed := range count {
		random := testkit.Seeded(seed)
		m := assignment(t, random, 1+seed%3, 2+seed%7, 0.4+random.Float64())
		optimum := testkit.Optimum(m)
		cost, bound := outcome(t, m, 10, float64(seed%2)/2)
		if bound > optimum || cost < optimum {
			t.Fatalf("seed %d: the optimum %v lies outside [%v, %v]", seed, optimum, bound, cost)
		}
		if cost > optimum {
			missed++
		}
		if math.IsInf(bound, 1) {
			refuted++
		}
	}
	if missed > count/50 || refuted == 0 {
		t.Errorf("%d optima were missed, and %d models proven infeasible", missed, refuted)
	}
}

func TestAHardModelEndsNearItsBoundAndTheSameEachTime(t *testing.T) {
	m := assignment(t, testkit.Seeded(1), 8, 120, 0.8)
	cost, bound := outcome(t, m, 8, 0.1)
	if again, _ := outcome(t, m, 8, 0.1); cost > 1.005*bound || again != cost {
		t.Errorf("the costs are %v and %v, and the bound is %v", cost, again, bound)
	}
}

func TestTheProofGetsPastACutoffOffTheGrid(t *testing.T) {
	m := assignment(t, testkit.Seeded(3), 3, 9, 1)
	optimum, h := testkit.Optimum(m), &method{settings: defaults}
	if _, err := h.Load(t.Context(), component.Setup{Model: m}); err != nil {
		t.Fatal(err)
	}
	response, err := h.Step(t.Context(), component.StepRequest{Work: 1e6, Cutoff: optimum - 0.999999})
	if err != nil || !response.Done || *response.Bound < optimum-0.99 || *response.Bound > optimum {
		t.Errorf("the optimum is %v, but the bound %v: %v", optimum, *response.Bound, err)
	}
}

func TestOtherModelsAreUnfit(t *testing.T) {
	for name, spoil := range map[string]func(*model.Model){
		"an optional task":   func(m *model.Model) { m.Rows[0].Lower = 0 },
		"a task with no row": func(m *model.Model) { m.Rows = m.Rows[1:] },
		"a row given twice":  func(m *model.Model) { m.Rows[0] = m.Rows[1] },
		"a weighted row":     func(m *model.Model) { m.Rows[0].Terms.Coefficients[0] = 2 },
		"two paths a graph":  func(m *model.Model) { m.Graphs[0].MaxPaths = 2 },
		"a negative limit": func(m *model.Model) {
			load := &m.Graphs[0].Resources[0]
			for v := range load.Upper {
				load.Lower[v], load.Upper[v] = -1, -1
			}
		},
		"a skip that uses": func(m *model.Model) { m.Graphs[0].Resources[0].Use[0] = 1 },
	} {
		m := assignment(t, testkit.Seeded(1), 2, 4, 1)
		spoil(m)
		if traits, err := new(method).Load(t.Context(), component.Setup{Model: m}); err != nil || traits.Unfit == "" {
			t.Errorf("a model with %s is accepted: %v", name, err)
		}
	}
}
