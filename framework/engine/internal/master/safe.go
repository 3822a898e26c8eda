package master

import (
	"math"
	"math/bits"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
)

// roundoff is twice the relative error of one operation on float64s.
const roundoff = 0x1p-52

// addBelow returns a number that is at most sum + a*b in exact arithmetic.
func addBelow(sum, a, b float64) float64 {
	return math.Nextafter(math.FMA(a, b, sum), math.Inf(-1))
}

// truncate rounds prices down to whole multiples of one power of two, after Held, Cook and Sewell (2012). Any sum of
// up to that many terms is then exact, in whatever order a pricer adds them.
func truncate(prices *component.Prices, terms int) {
	priceBits := 53 - bits.Len(uint(terms))
	lists := [][]float64{prices.Graphs, prices.Variables, prices.Penalties}
	_, exponent := math.Frexp(decimal.Largest(lists...))
	unit := math.Ldexp(1, max(exponent-priceBits, -1000))
	for _, list := range lists {
		for i, price := range list {
			list[i] = math.Floor(price/unit) * unit
		}
	}
}

// mostTerms bounds the number of prices of a graph and of variables on a path that visits no vertex twice.
func mostTerms(m *model.Model) (most int) {
	for i := range m.Graphs {
		g, terms := &m.Graphs[i], 1
		longest := make([]int, g.Vertices)
		for a, tail := range g.Tail {
			longest[tail] = max(longest[tail], len(g.VariablesOf(int32(a))))
		}
		for _, count := range longest {
			terms += count
		}
		most = max(most, terms)
	}
	return most
}

// penaltyTerms bounds the number of penalties on an elementary path.
func (m *Master) penaltyTerms() (terms int) {
	for _, cut := range m.Rank1Cuts() {
		terms += cut.Limit()
	}
	return terms
}
