package tests

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

// binaryProgram has a row of the type E, L or G for each entry of sides.
type binaryProgram struct {
	costs   []int
	entries [][]int
	kinds   []byte
	sides   []int
}

// randomBinaryProgram has rows around a random point. If it is to be integral, each row is a run of ones, which
// makes the matrix totally unimodular.
func randomBinaryProgram(random *rand.Rand, integral bool) (p binaryProgram) {
	const columns = 12
	point := random.IntN(1 << columns)
	for range columns {
		p.costs = append(p.costs, random.IntN(60)-35)
	}
	for range 2 + random.IntN(6) {
		row, side, first := make([]int, columns), 0, random.IntN(columns-2)
		for j, last := 0, first+2+random.IntN(6); j < columns; j++ {
			if !integral {
				row[j] = random.IntN(2) * (random.IntN(9) - 2)
			} else if j >= first && j <= last {
				row[j] = 1
			}
			side += row[j] * (point >> j & 1)
		}
		p.entries, p.kinds, p.sides = append(p.entries, row), append(p.kinds, "ELLG"[random.IntN(4)]), append(p.sides, side)
	}
	return p
}

func (p binaryProgram) input() pipeline.Input {
	var rows, columns, sides strings.Builder
	for j, cost := range p.costs {
		fmt.Fprintf(&columns, " x%d cost %d\n", j, cost)
		for i, row := range p.entries {
			fmt.Fprintf(&columns, " x%d r%d %d\n", j, i, row[j])
		}
	}
	for i, kind := range p.kinds {
		fmt.Fprintf(&rows, " %c r%d\n", kind, i)
		fmt.Fprintf(&sides, " rhs r%d %d\n", i, p.sides[i])
	}
	content := fmt.Appendf(nil, "ROWS\n N cost\n%sCOLUMNS\n m 'MARKER' 'INTORG'\n%sRHS\n%sENDATA\n", &rows, &columns, &sides)
	return pipeline.Input{File: component.File{Name: "random.mps", Content: content}}
}

func (p binaryProgram) optimum() float64 {
	best := math.Inf(1)
	for point := range 1 << len(p.costs) {
		sum := func(row []int) (total int) {
			for j, entry := range row {
				total += entry * (point >> j & 1)
			}
			return total
		}
		holds := true
		for i := 0; holds && i < len(p.kinds); i++ {
			excess := sum(p.entries[i]) - p.sides[i]
			holds = (excess <= 0 || p.kinds[i] == 'G') && (excess >= 0 || p.kinds[i] == 'L')
		}
		if holds {
			best = min(best, float64(sum(p.costs)))
		}
	}
	return best
}

// searchRegions also counts the regions that held a better solution.
func searchRegions(t *testing.T, p binaryProgram) (result pipeline.Result, better int, err error) {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	result, err = solver.Solve(t.Context(), pipeline.Job{
		Input: p.input(), Choice: pipeline.Choice{Config: "regional-search", Sets: []string{"placement=linked"}},
		Trace: func(line string) { better += strings.Count(line, "better: true") },
	})
	return result, better, err
}

func TestRegionalSearchIsExactWhereTheRelaxationIsIntegral(t *testing.T) {
	t.Parallel()
	for seed := range scaled(40) {
		p := randomBinaryProgram(testkit.Seeded(seed), true)
		result, _, err := searchRegions(t, p)
		if err := judge(result, err, p.optimum()); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v\n%s", seed, p.optimum(), err, p.input().File.Content)
		}
	}
}

func TestBinaryProgramsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	improved := 0
	for seed := range scaled(25) {
		p := randomBinaryProgram(testkit.Seeded(seed), false)
		optimum := p.optimum()
		result, better, err := searchRegions(t, p)
		if improved += better; err != nil || result.Objective == nil || *result.Objective < optimum || *result.Bound > optimum {
			t.Fatalf("seed %d: the optimum is %v, but regional search has %s and the bound %s: %v", seed, optimum, show(result.Objective), show(result.Bound), err)
		}
		p.sides[0] += seed % 3 * 4
		result, err = solveLinked(t, p.input())
		if err := judge(result, err, p.optimum()); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v\n%s", seed, p.optimum(), err, p.input().File.Content)
		}
	}
	if improved < 10 {
		t.Errorf("only %d regions held a better solution", improved)
	}
}
