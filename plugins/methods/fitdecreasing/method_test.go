package fitdecreasing

import (
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func modelOf(t *testing.T, weights [][]int64, capacity []int64) *model.Model {
	var b model.Builder
	g := b.Graph("bin", len(weights)+2, 0, len(weights)+1).Paths(0, len(weights))
	resources := []*model.ResourceBuilder{g.MainResource("first", float64(capacity[0]))}
	for _, limit := range capacity[1:] {
		resources = append(resources, g.Resource("other", 0, float64(limit)))
	}
	g.Arc(0, 1, b.Integer(1))
	for item, weight := range weights {
		x := b.Continuous(0)
		b.Equal("item", model.Sum(x), 1)
		g.Arc(item+1, item+2)
		take := g.Arc(item+1, item+2, x)
		for d, resource := range resources {
			take.Uses(resource, float64(weight[d]))
		}
		b.PackingSet(take)
	}
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// binsFound runs the method to its end.
func binsFound(t *testing.T, m *model.Model, patience int64) int {
	method := &method{settings: settings{Patience: patience}}
	if traits, err := method.Load(t.Context(), component.Setup{Model: m, Seed: 1}); err != nil || traits.Unfit != "" {
		t.Fatalf("%+v, %v", traits, err)
	}
	response, err := method.Step(t.Context(), component.StepRequest{Work: 1e9})
	if err != nil || !response.Done || response.Solution == nil {
		t.Fatalf("%+v, %v", response, err)
	}
	cost, err := m.Cost(*response.Solution)
	if err != nil {
		t.Fatal(err)
	}
	return int(cost)
}

func TestItFindsTheOptimaOfSmallInstances(t *testing.T) {
	for seed := range 600 {
		weights, capacity := testkit.RandomPacking(testkit.Seeded(seed), seed%11, 1+seed%3)
		if found, optimum := binsFound(t, modelOf(t, weights, capacity), 2000), testkit.FewestBins(weights, capacity); found != optimum {
			t.Errorf("seed %d: %d bins for %v in %v, but %d are enough", seed, found, weights, capacity, optimum)
		}
	}
}

func TestItReassemblesBinsThatWereCutInThree(t *testing.T) {
	const bins = 40
	for seed := range 5 {
		random, weights := testkit.Seeded(seed), [][]int64{}
		for range bins {
			first := 380 + random.Int64N(111)
			second := 250 + random.Int64N((1000-first)/2-249)
			weights = append(weights, []int64{first}, []int64{second}, []int64{1000 - first - second})
		}
		slices.SortFunc(weights, func(a, b []int64) int { return slices.Compare(b, a) })
		if found := binsFound(t, modelOf(t, weights, []int64{1000}), 2_000_000); found != bins {
			t.Errorf("seed %d: %d bins", seed, found)
		}
	}
}

func TestItDeclinesOtherModels(t *testing.T) {
	costly, covering := modelOf(t, [][]int64{{1}}, []int64{2}), modelOf(t, [][]int64{{1}}, []int64{2})
	costly.Variables.Cost[1], covering.Rows[0].Upper = 1, 2
	for k, m := range []*model.Model{costly, covering, testkit.RandomModel(testkit.Seeded(1), testkit.Shape{Sets: 6, Graphs: 1})} {
		if traits, err := new(method).Load(t.Context(), component.Setup{Model: m}); err != nil || traits.Unfit == "" {
			t.Errorf("model %d was accepted: %v", k, err)
		}
	}
}
