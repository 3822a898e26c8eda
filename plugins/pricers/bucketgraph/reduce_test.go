package bucketgraph

import (
	"math"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func (f *fixture) reduce(request component.ReduceRequest) component.ReduceResponse {
	response, err := f.pricer.Reduce(f.Context(), request)
	if err != nil {
		f.fail("%v", err)
	}
	return response
}

// gapFor returns a gap that admits a random part of the paths.
func (f *fixture) gapFor(paths []model.Path, prices component.Prices) float64 {
	costs := []float64{0}
	for _, path := range paths {
		costs = append(costs, f.reducedCost(path, prices))
	}
	slices.Sort(costs)
	return costs[f.random.IntN(1+len(costs)/2)] + slack
}

// keeps walks a path through the windows that the pricer has now.
func (f *fixture) keeps(path model.Path) bool {
	s, level := f.pricer.searches[path.Graph], int64(0)
	for _, arc := range path.Arcs {
		i := slices.IndexFunc(s.windows, func(w window) bool { return w.arc == arc })
		if i < 0 {
			return false
		}
		if level = max(level+s.network.main.arcs[arc].use, s.windows[i].lower); level > s.windows[i].upper {
			return false
		}
	}
	return true
}

func TestEliminationKeepsEveryPathWithinTheGap(t *testing.T) {
	dropped := 0
	for seed := range 1000 {
		f := newFixture(t, seed)
		all := testkit.Paths(f.model, testkit.Elementary, len(f.model.Sets))
		needed := slices.Clone(all)
		for range 3 {
			prices := f.drawPrices()
			gap := f.gapFor(needed, prices)
			needed = slices.DeleteFunc(needed, func(path model.Path) bool { return f.reducedCost(path, prices) > gap })
			f.restriction.State = f.reduce(component.ReduceRequest{Prices: prices, Gap: gap}).State
			f.drawCuts(func(*model.Rank1Cut) bool { return true })
			if i := slices.IndexFunc(needed, func(path model.Path) bool { return !f.keeps(path) }); i >= 0 {
				f.fail("the path %v was lost", needed[i])
			}
			prices = f.drawPrices()
			bounds := f.price(prices, component.Exact).Bounds
			for g, least := range f.least(needed, prices) {
				if bounds[g] > least+slack {
					f.fail("after elimination the bound is %v, but a needed path costs %v", bounds[g], least)
				}
			}
		}
		if slices.ContainsFunc(all, func(path model.Path) bool { return !f.keeps(path) }) {
			dropped++
		}
		f.restriction.State = nil
		if f.restrict(); slices.ContainsFunc(all, func(path model.Path) bool { return !f.keeps(path) }) {
			f.fail("an empty state did not bring the arcs back")
		}
	}
	if dropped < 700 {
		t.Errorf("paths were dropped for only %d of 1000 models", dropped)
	}
}

func TestEnumerationListsACheapestPathOfEachKind(t *testing.T) {
	type kind struct {
		graph, visited int
		essential      float64
	}
	total := 0
	for seed := range 2000 {
		f, fullMemory := newFixture(t, seed), seed >= 1000
		// Within a kind the reduced cost must follow the true cost, as it does for the paths of a good solution.
		f.drawCuts(func(cut *model.Rank1Cut) bool { return fullMemory || cut.Kind == model.FullMemory })
		// The pricer is not told of this.
		f.restriction.Cuts = slices.Clone(f.restriction.Cuts)
		for c := range f.restriction.Cuts {
			f.restriction.Cuts[c].Kind = model.FullMemory
		}
		m, prices := f.model, f.drawPrices()
		essential, marks := model.Linear{}, make([]float64, len(m.Variables.Cost))
		for j := range marks {
			if f.random.IntN(6) == 0 {
				marks[j] = 1
				essential.Add(1, model.Var(j))
			}
			prices.Variables[j] = m.Variables.Cost[j] - 2*marks[j]
		}
		for _, row := range m.Rows {
			dual := 4 * f.random.Float64()
			for i, j := range row.Terms.Variables {
				prices.Variables[j] -= dual * row.Terms.Coefficients[i]
			}
		}
		kindOf := func(path model.Path) kind {
			return kind{path.Graph, testkit.Visited(m, path), testkit.Sum(m, path, marks)}
		}
		all := testkit.Paths(m, testkit.Elementary, len(m.Sets))
		gap := f.gapFor(all, prices)
		response := f.reduce(component.ReduceRequest{
			Prices: prices, Gap: gap, MaxLabels: 1e6, MaxPaths: 1e6, Costs: m.Variables.Cost, Essential: []model.Linear{essential},
			FullMemory: fullMemory,
		})
		listed := map[kind]float64{}
		for i := range response.Paths.Len() {
			path := response.Paths.At(i)
			_, twice := listed[kindOf(path)]
			if twice || f.reducedCost(path, prices) > gap+slack || !slices.ContainsFunc(all, func(p model.Path) bool { return p.Graph == path.Graph && slices.Equal(p.Arcs, path.Arcs) }) {
				f.fail("the path %v should not be listed", path)
			}
			listed[kindOf(path)] = testkit.Sum(m, path, m.Variables.Cost)
		}
		for _, path := range all {
			cost, found := listed[kindOf(path)]
			if f.reducedCost(path, prices) <= gap && (!found || !response.Enumerated || cost > testkit.Sum(m, path, m.Variables.Cost)+slack) {
				f.fail("nothing listed is as good as %v", path)
			}
		}
		total += len(listed)
	}
	if total < 10000 {
		t.Errorf("only %d paths were listed in all", total)
	}
}

func TestEnumerationAtALimitListsNothing(t *testing.T) {
	p, request := large(t)
	for _, limits := range [][3]int{{5, math.MaxInt32, 0}, {math.MaxInt32, 5, 0}, {math.MaxInt32, math.MaxInt32, 1}} {
		response, err := p.Reduce(t.Context(), component.ReduceRequest{
			Prices: request.Prices, Gap: -3, MaxLabels: limits[0], MaxPaths: limits[1], WorkLimit: int64(limits[2]), Costs: p.model.Variables.Cost,
		})
		if err != nil || response.Enumerated || response.Paths.Len() > 0 || response.Arcs == 0 {
			t.Errorf("limits %v: enumerated %v, %d paths, %d arcs, error %v", limits, response.Enumerated, response.Paths.Len(), response.Arcs, err)
		}
	}
}

func TestADamagedStateIsRefused(t *testing.T) {
	p, _ := large(t)
	if err := p.Restrict(t.Context(), component.Restriction{State: []byte{3, 1, 0xff}}); err == nil {
		t.Error("a truncated state was accepted")
	}
}
