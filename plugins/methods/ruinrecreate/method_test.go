package ruinrecreate

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func solved(t *testing.T, m *model.Model) float64 {
	t.Helper()
	method := loaded(t, m, `{"patience": 12}`)
	if !step(t, method, component.StepRequest{Work: 1e9}).Done {
		t.Fatal("the method has not ended")
	}
	return bestCost(t, method)
}

func TestItFindsMostOptimaOfSmallModelsAndValuesThemRightly(t *testing.T) {
	feasible, optimal := 0, 0
	for seed := range 200 {
		m := testkit.RandomModel(testkit.Seeded(seed), testkit.Shape{
			Sets: 6, Graphs: 1 + seed%2, Symmetric: seed%3 == 0, SeparateSink: seed%5 == 0, Extra: seed % 7 / 3, Optional: seed%4 == 1, Maximize: seed%11 < 3,
		})
		if optimum := testkit.Optimum(m); !math.IsInf(optimum, 1) {
			if feasible++; solved(t, m) < optimum+1e-9 {
				optimal++
			}
		}
	}
	// It uses neither vertices outside the sets nor the dearer of parallel arcs, which some optima need.
	if feasible < 100 || optimal < feasible*2/3 {
		t.Errorf("it found %d of %d optima", optimal, feasible)
	}
}

func TestItFindsTheOptimaOfSmallInstancesWithAnyFeatures(t *testing.T) {
	feasible, missed := 0, []int{}
	for seed := range 100 {
		random := testkit.Seeded(seed)
		m := routingModel(t, random, 6, someFeatures(random))
		if m == nil || len(m.Sets) == 0 {
			continue
		}
		found, least := solved(t, m), optimum(m)
		if found < least-1e-6 || math.IsInf(found, 1) != math.IsInf(least, 1) {
			t.Fatalf("seed %d: found %v, but the optimum is %v", seed, found, least)
		}
		if !math.IsInf(least, 1) {
			feasible++
		}
		if found > least+1e-6 {
			missed = append(missed, seed)
		}
	}
	if feasible < 80 || len(missed) > 2 {
		t.Errorf("of %d optima it missed those of the seeds %v", feasible, missed)
	}
}

func TestAnInsertionCostsWhatWasPredicted(t *testing.T) {
	checked := 0
	for seed := range 40 {
		random := testkit.Seeded(seed)
		m := routingModel(t, random, 30, someFeatures(random))
		if m == nil {
			continue
		}
		w := &loaded(t, m, "{}").run.walker
		// Faults are so cheap that many routes have some.
		w.setPrices(0.05)
		w.prices[shortfall] = 0
		value := func() float64 {
			s := w.score()
			return s.cost + w.charge(&s.faults) - float64(w.misfits())*w.forbidden
		}
		for c := range int32(len(w.customers)) {
			best, before := place{vertex: nowhere, cost: math.Inf(1)}, value()
			if w.customers[c].delivery {
				continue
			}
			if w.findPlace(c, &best); best.vertex == nowhere {
				continue
			}
			bonus := best.route == nowhere && w.misfits() > 0
			if w.insert(c, best); bonus {
				continue
			}
			if change := value() - before + w.customers[c].prize; math.Abs(change-best.cost) > 1e-6 {
				t.Fatalf("seed %d: customer %d cost %v, not %v", seed, c, change, best.cost)
			}
			checked++
		}
	}
	if checked < 500 {
		t.Errorf("only %d insertions were checked", checked)
	}
}

func TestLargePlansImproveByRegionsAndTheSameInEachSolve(t *testing.T) {
	for _, c := range []struct {
		customers int
		features  feature
	}{{320, windows | dearVehicles}, {320, levels | depots}, {1520, windows | requests}} {
		m := routingModel(t, testkit.Seeded(1), c.customers, c.features)
		var plans []model.Solution
		for range 2 {
			method := loaded(t, m, "{}")
			request := component.StepRequest{Work: 1, Threads: 2, Alongside: true}
			step(t, method, request)
			first := bestCost(t, method)
			request.Work = 50_000
			if response := step(t, method, request); !response.WantsTime || bestCost(t, method) >= first {
				t.Fatalf("%+v: went from %v to %v, wants time: %v", c, first, bestCost(t, method), response.WantsTime)
			}
			plans = append(plans, method.best.solution())
		}
		if !reflect.DeepEqual(plans[0], plans[1]) {
			t.Errorf("%+v: two solves differ", c)
		}
	}
}

func TestALargePlanIsColdAtTheTimeLimit(t *testing.T) {
	m := loaded(t, routingModel(t, testkit.Seeded(1), 320, 0), `{"first_run": 1}`)
	var temperatures []float64
	for left := 12.0; left > 0; left-- {
		step(t, m, component.StepRequest{Work: 1, SecondsLeft: left - 0.9, Alongside: true})
		temperatures = append(temperatures, -m.run.temperature)
	}
	if last := temperatures[2:]; !m.paced || !slices.IsSorted(last) || -last[0] < 2*m.run.cold || m.run.temperature > m.run.cold {
		t.Errorf("the temperatures were %v, and cold is %v", temperatures, m.run.cold)
	}
}

func TestItKeepsACapacityThatOnlyLazyCutsEnforce(t *testing.T) {
	for seed := range 10 {
		m := routingModel(t, testkit.Seeded(seed), 6, windows)
		lazy, g := *m, m.Graphs[0]
		g.Resources = g.Resources[:1]
		lazy.Graphs, lazy.Lazy = []model.Graph{g}, []string{capacityCuts}
		if found, least := solved(t, &lazy), optimum(m); math.Abs(found-least) > 1e-6 {
			t.Errorf("seed %d: found %v, not %v", seed, found, least)
		}
	}
}

func TestItDeclinesModelsThatAreNotRouting(t *testing.T) {
	random := func(shape testkit.Shape) *model.Model {
		shape.Sets, shape.Graphs = 8, 1
		return testkit.RandomModel(testkit.Seeded(1), shape)
	}
	lazy, tied := random(testkit.Shape{}), random(testkit.Shape{Optional: true})
	lazy.Lazy = []string{"subtour"}
	tied.Rows = append(tied.Rows, model.Row{Terms: model.Sum(0, model.Var(len(tied.Variables.Cost)-1)), Upper: 1})
	for i, m := range []*model.Model{random(testkit.Shape{SetsOnArcs: true}), random(testkit.Shape{Extra: 3}), lazy, tied} {
		if _, err := newInstance(m); err == nil {
			t.Errorf("model %d was accepted", i)
		}
	}
}
