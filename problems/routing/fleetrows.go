package routing

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// addRoundings says that the vehicles in use hold the required demand, rounded as a mixed-integer row for each capacity.
// Without these rows the relaxation buys a fraction of the vehicle that is cheapest for its size.
func (m *modeller) addRoundings() {
	const mostRows, steps, largest = 8, 1024, 1 << 50
	var amounts []float64
	for _, k := range m.types {
		amounts = append(amounts, m.Fleet[k].Capacity)
	}
	if len(m.types) < 2 || !limits(slices.Max(amounts)) {
		return
	}
	amounts, exact := exactly(append(amounts, m.requiredDemands()...))
	capacities, total := amounts[:len(m.types)], 0.0
	for _, demand := range amounts[len(m.types):] {
		total += demand
	}
	units := slices.Compact(slices.Sorted(slices.Values(capacities)))
	for _, unit := range units[:min(len(units), mostRows)] {
		rest := math.Mod(total, unit)
		if !exact || total > largest || rest == 0 {
			continue
		}
		needed := (total-rest)/unit + 1
		var terms model.Linear
		for g, routes := range m.routes {
			over := math.Mod(capacities[g], unit)
			// Rounding up keeps the row valid, and its coefficients well scaled.
			worth := min(needed, (capacities[g]-over)/unit+math.Ceil(steps*min(1, over/rest))/steps)
			for i, x := range routes.Variables {
				terms.Add(worth*routes.Coefficients[i], model.Var(x))
			}
		}
		// A demand of many units would call for coefficients that an LP solver cannot tell apart.
		if needed <= float64(len(m.customers)) {
			m.AtLeast("room", terms, needed)
		}
	}
}

func (t *task) requiredDemands() (demands []float64) {
	for _, c := range t.customers {
		if t.isRequired(c) {
			demands = append(demands, t.Stops[c].Demand)
		}
	}
	return demands
}
