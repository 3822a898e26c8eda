package tests

import (
	"testing"

	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/testkit"
)

// A variable that is a millionth from whole makes up for a unit of such a row.
func TestRowsOfHugeAndSmallEntriesEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	const columns = 6
	open, proven := 0, 0
	for seed := range scaled(100) {
		random, huge := testkit.Seeded(seed), []int{1e6, 1e7, 1e9, 1e11}[seed%4]
		p, point := binaryProgram{}, random.IntN(1<<columns)
		for range columns {
			p.costs = append(p.costs, random.IntN(19)-9)
		}
		for range 1 + random.IntN(3) {
			row, side := make([]int, columns), 0
			for j := range row {
				row[j] = random.IntN(2)*(random.IntN(5)-2)*huge + random.IntN(7) - 3
				side += row[j] * (point >> j & 1)
			}
			p.entries, p.kinds, p.sides = append(p.entries, row), append(p.kinds, "ELG"[random.IntN(3)]), append(p.sides, side)
		}
		optimum := p.optimum()
		result, err := solveLinked(t, p.input())
		if err == nil && (result.Status == pipeline.Feasible || result.Status == pipeline.Unknown) && (result.Bound == nil || *result.Bound <= optimum) {
			open++
			continue
		}
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v\n%s", seed, optimum, err, p.input().File.Content)
		}
		proven++
	}
	if proven < 2*open {
		t.Errorf("%d programs were proven, and %d left open", proven, open)
	}
}
