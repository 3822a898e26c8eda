package pipeline

import (
	"os"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/builtin"
)

func TestSheddingPoolsKeepsTheOptimum(t *testing.T) {
	content, err := os.ReadFile("../../tests/testdata/tree-22.vrp")
	if err != nil {
		t.Fatal(err)
	}
	solver := NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	solver.Linked, solver.memory.largestPool = true, 1
	pooled, short, widened, pooledAgain := false, false, false, false
	result, err := solver.Solve(t.Context(), Job{
		Input: Input{File: component.File{Name: "tree.vrp", Content: content}},
		Choice: Choice{Sets: []string{
			"separators=[{plugin: rank1, max_cuts: 1}]", "engine={mip_paths: 0, tailing_gain: 1, tailing_rounds: 1, soft_pricing_work: 1, probed_candidates: 1}",
		}},
		Trace: func(line string) {
			inPool := strings.Contains(line, "in the pool")
			pooled, pooledAgain, widened = pooled || inPool, pooledAgain || (short && inPool), widened || (short && strings.Contains(line, "arcs left"))
			if pooled && !short && strings.Contains(line, "branching on") {
				short = true
				solver.memory.setShort(true)
			}
		},
	})
	if err != nil || result.Status != Optimal || *result.Objective != 4958 || !widened || pooledAgain {
		t.Errorf("the result is %+v with the error %v; priced without the pool: %v, and with one: %v", result, err, widened, pooledAgain)
	}
}
