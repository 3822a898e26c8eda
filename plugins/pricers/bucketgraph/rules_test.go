package bucketgraph

import (
	"math"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func (f *fixture) drawRules() (rules model.Rules) {
	for range f.random.IntN(3) {
		sets := f.random.Perm(len(f.model.Sets))
		rules.Pairs = append(rules.Pairs, model.Pair{First: int32(sets[0]), Second: int32(sets[1]), Together: f.random.IntN(2) == 0})
	}
	for range f.random.IntN(3) {
		window := model.SetWindow{Set: int32(f.random.IntN(len(f.model.Sets))), Lower: math.Inf(-1), Upper: float64(f.random.IntN(20)) / 10}
		if f.model.HasRequests() {
			window.Upper *= 25
		}
		if f.random.IntN(2) == 0 {
			window.Lower, window.Upper = window.Upper, math.Inf(1)
		}
		rules.Windows = append(rules.Windows, window)
	}
	return rules
}

func TestPricingUnderRulesEqualsExhaustiveSearch(t *testing.T) {
	excluded := 0
	for seed := range 800 {
		f := newFixture(t, seed)
		f.rememberAll()
		all := testkit.Paths(f.model, testkit.Elementary, len(f.model.Sets))
		for range 3 {
			f.restriction.Rules = f.drawRules()
			f.restrict()
			breaks := func(path model.Path) bool { return !f.restriction.Rules.Allows(f.model, path) }
			prices := f.drawPrices()
			response, want := f.price(prices, component.Exact), f.least(slices.DeleteFunc(slices.Clone(all), breaks), prices)
			if slices.ContainsFunc(response.Paths, breaks) || !slices.EqualFunc(response.Bounds, want, func(a, b float64) bool { return math.Abs(a-b) <= slack }) {
				f.fail("under %+v the bounds are %v, not %v, with the paths %v", f.restriction.Rules, response.Bounds, want, response.Paths)
			}
			if !slices.Equal(want, f.least(all, prices)) {
				excluded++
			}
		}
	}
	if excluded < 500 {
		t.Errorf("the rules excluded the best path only %d times", excluded)
	}
}
