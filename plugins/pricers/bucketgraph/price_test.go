package bucketgraph

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func TestExactPricingEqualsExhaustiveSearch(t *testing.T) {
	negative, symmetric := 0, 0
	for seed := range 1500 {
		f := newFixture(t, seed)
		// Where arcs are free, ng-paths need not end, and the pricer may search any set between these two.
		elementary, relaxed := testkit.Paths(f.model, testkit.Elementary, len(f.model.Sets)), []model.Path(nil)
		if !f.shape.FreeArcs {
			relaxed = testkit.Paths(f.model, f.remembers, math.MaxInt)
		}
		for range 3 {
			prices := f.drawPrices()
			response := f.price(prices, component.Exact)
			found, most, exact := f.least(response.Paths, prices), f.least(elementary, prices), f.least(relaxed, prices)
			for g, bound := range response.Bounds {
				if bound > most[g]+slack || math.Abs(bound-found[g]) > 2e-6 || (!f.shape.FreeArcs && math.Abs(bound-exact[g]) > slack) {
					f.fail("graph %d: bound %v, best path %v, best ng-path %v, best elementary %v", g, bound, found[g], exact[g], most[g])
				}
			}
			negative += min(1, len(response.Paths))
		}
		if f.pricer.searches[0].symmetric {
			symmetric++
		}
	}
	if negative < 3000 || symmetric < 100 {
		t.Errorf("only %d searches found a path and %d models used symmetry", negative, symmetric)
	}
}

func TestHeuristicsFindTruePathsAndClaimNoBound(t *testing.T) {
	for _, stage := range []component.Stage{component.Light, component.Heavy} {
		found := 0
		for seed := range 300 {
			f := newFixture(t, seed)
			response := f.price(f.drawPrices(), stage)
			if found += min(1, len(response.Paths)); len(response.Bounds) > 0 {
				f.fail("stage %d claims the bounds %v", stage, response.Bounds)
			}
		}
		if found < 200 {
			t.Errorf("stage %d found paths for only %d of 300 models", stage, found)
		}
	}
}

// large is a search that takes some milliseconds.
func large(t testing.TB) (*pricer, component.PriceRequest) {
	random := testkit.Seeded(1)
	m := testkit.RandomModel(random, testkit.Shape{Sets: 70, Graphs: 1})
	p, restriction := &pricer{settings: defaults}, component.Restriction{}
	request := component.PriceRequest{Stage: component.Exact, MaxPaths: 100, Prices: component.Prices{Graphs: []float64{0}}}
	for range 40 {
		restriction.Cuts = append(restriction.Cuts, testkit.RandomCut(random, m))
		request.Prices.Penalties = append(request.Prices.Penalties, random.Float64()/10)
	}
	for _, cost := range m.Variables.Cost {
		request.Prices.Variables = append(request.Prices.Variables, cost-1)
	}
	_, err := p.Load(t.Context(), component.Setup{Model: m})
	if err = errors.Join(err, p.Restrict(t.Context(), restriction)); err != nil {
		t.Fatal(err)
	}
	return p, request
}

func TestLabellingAllocatesNothingInSteadyState(t *testing.T) {
	p, request := large(t)
	for _, request.Stage = range []component.Stage{component.Light, component.Heavy, component.Exact} {
		allocations := testing.AllocsPerRun(3, func() {
			p.searches[0].meter.start(t.Context())
			if err := p.searches[0].findJoints(&request); err != nil || len(p.searches[0].best.joints) == 0 {
				t.Fatalf("no path was found: %v", err)
			}
		})
		if allocations != 0 {
			t.Errorf("stage %d allocates %v times", request.Stage, allocations)
		}
	}
}

func TestAnUnfinishedSearchGivesNoBound(t *testing.T) {
	p, request := large(t)
	request.WorkLimit = 1
	if response, err := p.Price(t.Context(), request); err != nil || len(response.Bounds) > 0 {
		t.Errorf("at the work limit: bounds %v, error %v", response.Bounds, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	request.WorkLimit = 0
	if response, err := p.Price(ctx, request); !errors.Is(err, context.Canceled) || len(response.Bounds) > 0 {
		t.Errorf("when cancelled: bounds %v, error %v", response.Bounds, err)
	}
}

func BenchmarkExactPricing(b *testing.B) {
	p, request := large(b)
	b.ReportAllocs()
	for b.Loop() {
		p.searches[0].meter.start(b.Context())
		if err := p.searches[0].findJoints(&request); err != nil {
			b.Fatal(err)
		}
	}
}
