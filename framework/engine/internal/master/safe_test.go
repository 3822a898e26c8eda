package master

import (
	"math"
	"math/big"
	"testing"

	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/internal/testkit"
)

func exact(value float64) *big.Rat { return new(big.Rat).SetFloat64(value) }

func addProduct(sum *big.Rat, a, b float64) { sum.Add(sum, new(big.Rat).Mul(exact(a), exact(b))) }

// The Lagrangian bound is valid if the base and each path's reduced cost are at most their values in rational numbers.
func TestSafePricesNeverExceedTheExactOnes(t *testing.T) {
	for seed := range 200 {
		random := testkit.Seeded(seed)
		m := testkit.RandomModel(random, testkit.Shape{Sets: 5, Graphs: 1, Thirds: true, SetsOnArcs: seed%2 == 0})
		master := New(m, 0, nil, &effort.Ledger{})
		duals, base := make([]float64, len(master.Rows)), exact(m.Offset)
		for i := range m.Rows {
			duals[i] = random.NormFloat64() * math.Pow10(random.IntN(9)-2)
			addProduct(base, duals[i], m.Rows[i].Lower)
		}
		prices, safeBase := master.Prices(duals, true)
		if exact(safeBase).Cmp(base) > 0 {
			t.Fatalf("seed %d: the base %v is above %v", seed, safeBase, base)
		}
		for _, path := range testkit.Paths(m, testkit.Elementary, 3) {
			column, cost := master.NewColumn(path), new(big.Rat)
			for _, j := range column.variables {
				addProduct(cost, m.Variables.Cost[j], 1)
			}
			for _, e := range master.entriesOf(column) {
				addProduct(cost, -duals[e.row], e.value)
			}
			if priced := testkit.Sum(m, path, prices.Variables); exact(priced).Cmp(cost) > 0 {
				t.Fatalf("seed %d: a path is priced at %v, above %v", seed, priced, cost)
			}
		}
	}
}
