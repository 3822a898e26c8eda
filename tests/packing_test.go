package tests

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

// packingFile writes the items in a format that suits their dimensions, with that many decimal places.
func packingFile(weights [][]int64, capacity []int64, places int, withDemands bool) pipeline.Input {
	written := func(values []int64) string {
		var words []string
		for _, value := range values {
			digits := fmt.Sprintf("%0*d", places+1, value)
			words = append(words, strings.TrimSuffix(digits[:len(digits)-places]+"."+digits[len(digits)-places:], "."))
		}
		return strings.Join(words, " ")
	}
	var lines []string
	for item, weight := range weights {
		equal := func(other []int64) bool { return slices.Equal(other, weight) }
		switch {
		case len(capacity) == 1 && !withDemands:
			lines = append(lines, written(weight))
		case len(capacity) == 2 && !withDemands:
			lines = append(lines, fmt.Sprint(item+1, " ", written(weight)))
		case slices.IndexFunc(weights, equal) == item:
			lines = append(lines, fmt.Sprint(written(weight), " ", len(weights)-len(slices.DeleteFunc(slices.Clone(weights), equal))))
		}
	}
	header := fmt.Sprintf("%d\n%s\n", len(lines), written(capacity))
	if len(capacity) > 2 || (len(capacity) == 2 && withDemands) {
		header = fmt.Sprintf("%d\n%s\n%d\n", len(capacity), written(capacity), len(lines))
	}
	return packingInput(header+strings.Join(lines, "\n"), nil)
}

func packingInput(content string, options map[string]string) pipeline.Input {
	return pipeline.Input{File: component.File{Name: "in", Content: []byte(content)}, Options: options}
}

func TestRandomPackingsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for seed := range scaled(400) {
		random := testkit.Seeded(seed)
		weights, capacity := testkit.RandomPacking(random, 1+seed%11, max(1, seed%5))
		input, optimum := packingFile(weights, capacity, random.IntN(3), random.IntN(2) == 0), testkit.FewestBins(weights, capacity)
		if input.Problem = "vpp"; len(capacity) == 1 {
			input.Problem = "bpp"
		}
		for _, sets := range [][]string{nil, {engineAlone}} {
			result, err := solveLinked(t, input, sets...)
			if err := judge(result, err, float64(optimum)); err != nil {
				t.Fatalf("seed %d, %v: the optimum is %v, but %v\n%s", seed, sets, optimum, err, input.File.Content)
			}
		}
	}
}

func TestPackingFormatsAreToldApart(t *testing.T) {
	t.Parallel()
	const library = "2\n first\n 0.3 2 9\n0.1\n0.2\n second\n 10 3 1\n6\n6\n6\n"
	for _, c := range []struct {
		content, problem string
		options          map[string]string
		bins             float64
	}{
		{"3\r\n10\r\n6\r\n4\r\n5\r\n", "bpp", nil, 2},
		{"3 10 6 4 5", "bpp", nil, 2},
		{"2\n10\n6\t3\n4\t0\n", "bpp", nil, 3},
		{"4\n10\n6 2\n4 1\n", "bpp", map[string]string{"format": "items"}, 2},
		{"0\n10\n", "bpp", nil, 0},
		{library, "bpp", map[string]string{"index": "1"}, 1},
		{library, "bpp", map[string]string{"index": "2"}, 3},
		{"only\n10 2 1\n6\n6\n", "bpp", nil, 2},
		{"2\na\n10 3 2\n6\n3\n4\nb\n10 1 1\n5\n", "bpp", map[string]string{"index": "1"}, 2},
		{"2\n10 10\n1 6 2\n2 3 9\n", "vpp", nil, 2},
		{"2\n10 10\n2\n6 2 3\n3 8 1\n", "vpp", nil, 3},
	} {
		result, err := solveLinked(t, packingInput(c.content, c.options))
		if err := judge(result, err, c.bins); err != nil || result.Problem != c.problem {
			t.Errorf("%q as %s: %v", c.content, result.Problem, err)
		}
	}
}

func TestFaultsOfPackingFilesAreNamed(t *testing.T) {
	t.Parallel()
	for content, want := range map[string]string{
		"3\n10\n6\n-4\n5\n":                  "in:4: the weight of item 2 is -4, but cannot be negative",
		"3\n10\n6\n4\n":                      "in:4: the file ends before the weight of item 3",
		"3\n10\n6\n4\n5\n1\n":                `in:6: "1" follows the last of the 3 items`,
		"3\n10\n6\n4,5\n5\n":                 `in:4: the weight of item 2 is "4,5", which is not a number`,
		"2\n0\n0\n0\n":                       "in:2: the capacity is 0",
		"2\n10\n6 1\n4 1.5\n":                "in:4: the demand is 1.5, which is not a whole number",
		"4\n10\n6 2\n4 1\n":                  "as in the format items, but the lines of the format cutting-stock",
		"2000000\n10\n6\n4\n":                "in:1: the number of items is 2000000, beyond the limit",
		"2\n10\n6 600000\n4 600000\n":        "in:4: there are 1200000 items by now",
		"1\n1\n0.12345678901234567\n":        "in:3: a number has 17 decimal places",
		"2\na\n10 1 1\n6\nb\n10 1 1\n6\n":    "the file holds 2 instances; choose one with --index",
		"2\n10 10\n2\n6 -2 1\n3 8 1\n":       "in:4: the weight of item 1 is -2",
		"3\n10 10\n1 6 2\n2 3 9\n":           "in:4: the file ends before the number of item 3",
		"3\n9 9 9\n2\n1 1 1 1\n1 1 1e13 1\n": "in:5: the weight of item 2 is \"1e13\", beyond the limit",
	} {
		if _, err := solveLinked(t, packingInput(content, nil)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func TestAnItemLargerThanTheBinIsInfeasible(t *testing.T) {
	t.Parallel()
	result, err := solveLinked(t, packingInput("2\n10 10\n2\n6 2 1\n3 10.5 1\n", nil))
	if err != nil || result.Status != pipeline.Infeasible || !strings.Contains(result.Reason, "item 2 is larger than the bin") {
		t.Errorf("%s, %s: %v", result.Status, result.Reason, err)
	}
}

func TestAPackingIsVerifiedAndImproved(t *testing.T) {
	t.Parallel()
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	input := packingInput("2\n10\n6 2\n4 2\n", nil)
	for solution, want := range map[string]string{
		`{"bins": [[1, 1], [2, 2]]}`:               "bin 1 holds more than the capacity of 10",
		`{"solution": {"bins": [[1, 2], [1]]}}`:    "the bins hold 1 of item 2, but its demand is 2",
		`{"bins": [[1, 2], [1, 2], [2]]}`:          "item 2 once too often",
		`{"bins": [[0]]}`:                          "numbered from 1 to 2",
		`{"routes": []}`:                           `no "bins"`,
		"{\"bins\":\n[[1, 2], [1, \"second\"]]}\n": "start:2:",
	} {
		_, err := solver.Verify(t.Context(), input, component.File{Name: "start", Content: []byte(solution)})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", solution, err, want)
		}
	}
	initial := component.File{Name: "start", Content: []byte(`{"bins": [[1], [2, 2], [], [1]]}`)}
	result, err := solver.Solve(t.Context(), pipeline.Job{Input: input, Initial: initial, Choice: pipeline.Choice{Sets: []string{"placement=linked"}}})
	if err := judge(result, err, 2); err != nil {
		t.Error(err)
	}
}

func TestCountsThatFitByChanceDoNotDecideTheProblem(t *testing.T) {
	t.Parallel()
	rows := func(count int, row string) string { return strings.Repeat(row+"\n", count) }
	assignment := "5 15\n" + rows(5, strings.Repeat("25 ", 15)) + rows(5, strings.Repeat("1 ", 15)) + "9 9 9 9 9\n"
	for content, want := range map[string]string{assignment: "gap", "1\n100\n100\n" + rows(100, "50 1"): "vpp"} {
		if result, err := solveLinked(t, packingInput(content, nil)); err != nil || result.Problem != want || result.Status != pipeline.Optimal {
			t.Errorf("a %s file is read as %s, %s: %v", want, result.Problem, result.Status, err)
		}
	}
	truncated := strings.Replace(assignment, "25 25 25 25 25", "25 25 25 25 24", 1)
	if result, err := solveLinked(t, packingInput(truncated[:len(truncated)-len("1 \n9 9 9 9 9\n")], nil)); err == nil {
		t.Errorf("a short gap file is read as %s", result.Problem)
	}
}

func TestAPoorInitialPackingDoesNoHarm(t *testing.T) {
	t.Parallel()
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	content, bins := "4000\n20001\n", "[]"
	for item := 1; item <= 4000; item++ {
		content, bins = content+fmt.Sprintln(8000+item), bins+fmt.Sprintf(",[%d]", item)
	}
	result, err := solver.Solve(t.Context(), pipeline.Job{
		Input: packingInput(content, nil), Choice: pipeline.Choice{Sets: []string{"placement=linked"}},
		Initial: component.File{Name: "start", Content: []byte(`{"bins": [` + bins + "]}")},
	})
	if err := judge(result, err, 2000); err != nil {
		t.Error(err)
	}
}
