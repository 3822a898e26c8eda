package master

import (
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
)

// roundoff is twice the relative error of one operation on float64s.
const roundoff = 0x1p-52

// addBelow returns a number that is at most sum + a*b in exact arithmetic.
func addBelow(sum, a, b float64) float64 {
	return math.Nextafter(math.FMA(a, b, sum), math.Inf(-1))
}

// truncate rounds prices down to whole multiples of one power of two, after Held, Cook and Sewell (2012). Any sum of
// up to 2^(53-priceBits) of them is then exact, in whatever order a pricer adds them.
func truncate(prices *component.Prices) {
	const priceBits = 41
	lists := [][]float64{prices.Graphs, prices.Variables, prices.Penalties}
	_, exponent := math.Frexp(decimal.Largest(lists...))
	unit := math.Ldexp(1, max(exponent-priceBits, -1000))
	for _, list := range lists {
		for i, price := range list {
			list[i] = math.Floor(price/unit) * unit
		}
	}
}
