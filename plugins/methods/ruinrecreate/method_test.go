package ruinrecreate

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/testkit"
)

func TestItFindsMostOptimaOfSmallModelsAndValuesThemRightly(t *testing.T) {
	feasible, optimal := 0, 0
	for seed := range 200 {
		random := testkit.Seeded(seed)
		m := testkit.RandomModel(random, testkit.Shape{Sets: 6, Graphs: 1 + seed%2, Symmetric: seed%3 == 0, SeparateSink: seed%5 == 0, Extra: seed % 7 / 5})
		made, err := Plugin().New([]byte(`{"patience": 3}`))
		if err != nil {
			t.Fatal(err)
		}
		method := made.(*method)
		if traits, err := method.Load(t.Context(), component.Setup{Model: m, Seed: 1}); err != nil || traits.Unfit != "" {
			t.Fatalf("seed %d: %+v, %v", seed, traits, err)
		}
		response, err := method.Step(t.Context(), component.StepRequest{Work: 1e9})
		if err != nil || !response.Done {
			t.Fatalf("seed %d: %+v, %v", seed, response, err)
		}
		optimum := testkit.Optimum(m)
		if !math.IsInf(optimum, 1) {
			feasible++
		}
		if method.best == nil {
			continue
		}
		cost, err := m.Cost(method.best.solution())
		if err != nil || math.Abs(cost-m.Offset-method.bestCost) > 1e-9 {
			t.Fatalf("seed %d: a plan valued at %v costs %v: %v", seed, method.bestCost, cost-m.Offset, err)
		}
		if cost < optimum+1e-9 {
			optimal++
		}
	}
	// It uses neither vertices outside the sets nor the dearer of parallel arcs, which some optima need.
	if feasible < 100 || optimal < feasible*2/3 {
		t.Errorf("it found %d of %d optima", optimal, feasible)
	}
}

func TestItDeclinesModelsThatAreNotRouting(t *testing.T) {
	for _, shape := range []testkit.Shape{{SetsOnArcs: true}, {Extra: 3}} {
		shape.Sets, shape.Graphs = 8, 1
		if fits(testkit.RandomModel(testkit.Seeded(1), shape)) == nil {
			t.Errorf("%+v was accepted", shape)
		}
	}
}
