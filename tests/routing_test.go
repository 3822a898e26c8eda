package tests

import (
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/problems/routing"
)

// solve goes through the kit as an outside author's problem would.
func (in *smallRouting) solve(t *testing.T, job pipeline.Job, sets ...string) (pipeline.Result, error) {
	format := routing.Format{Read: func(component.File, routing.Options) (*routing.Instance, error) { return &in.Instance, nil }}
	plugin := component.Define("small", "", struct{}{}, func(struct{}) component.Problem { return routing.New(format, in.options) })
	solver := pipeline.NewSolver(append(builtin.Plugins(), plugin), configs.Files)
	defer solver.Close()
	job.Input, job.Choice.Sets = pipeline.Input{Problem: "small", File: component.File{Name: "small", Content: []byte("in memory")}}, append([]string{"placement=linked"}, sets...)
	return solver.Solve(t.Context(), job)
}

// judgeNearZero allows for an objective in which prizes and costs cancel.
func judgeNearZero(result pipeline.Result, err error, optimum float64) error {
	if result.Objective != nil && math.Abs(*result.Objective-optimum) < 1e-9 {
		optimum = *result.Objective
	}
	return judge(result, err, optimum)
}

func TestRandomRichRoutingEqualsExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible := 0
	for seed := range scaled(300) {
		random := testkit.Seeded(seed)
		in := randomRouting(random, seed%8)
		optimum := in.optimum()
		result, err := in.solve(t, pipeline.Job{Export: ".html"})
		if err := judgeNearZero(result, err, optimum); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v\n%+v", seed, optimum, err, in)
		}
		job, sets := pipeline.Job{}, append([]string{engineAlone}, variants[random.IntN(len(variants))]...)
		switch {
		case result.Answer == nil:
			infeasible++
		case result.Answer.View == nil:
			t.Fatalf("seed %d: no view: %v", seed, result.Notes)
		case seed%3 == 0:
			job.Initial = result.Answer.Exports[seed%len(result.Answer.Exports)]
		}
		result, err = in.solve(t, job, sets...)
		if err := judgeNearZero(result, err, optimum); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v\n%+v", seed, sets, optimum, err, in)
		}
	}
	if infeasible < scaled(15) || infeasible > scaled(150) {
		t.Errorf("%d instances were infeasible", infeasible)
	}
}

// readGenerated returns a generated file and what its problem reads in it.
func readGenerated(t *testing.T, name string, customers, seed int) (pipeline.Input, *routing.Instance) {
	plugins := builtin.Plugins()
	made, err := plugins[slices.IndexFunc(plugins, func(p component.Plugin) bool { return p.Name == name })].New(nil)
	if err != nil {
		t.Fatal(err)
	}
	problem := made.(interface {
		component.Problem
		Instance() *routing.Instance
	})
	file, err := problem.Generate(t.Context(), component.GenerateRequest{Size: customers, Seed: uint64(seed)})
	if err == nil {
		_, err = problem.Read(t.Context(), file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return pipeline.Input{File: file}, problem.Instance()
}

// depotsFirst renumbers an instance for the exhaustive search.
func depotsFirst(read *routing.Instance) *smallRouting {
	in := &smallRouting{Instance: *read}
	var order []int
	for _, v := range read.Fleet {
		order = append(order, v.Start, v.End)
	}
	order = slices.Compact(slices.Sorted(slices.Values(order)))
	in.depots, in.Stops, in.Fleet = len(order), nil, slices.Clone(read.Fleet)
	for stop := range read.Stops {
		if !slices.Contains(order, stop) {
			order = append(order, stop)
		}
	}
	for _, stop := range order {
		in.Stops = append(in.Stops, read.Stops[stop])
	}
	for k, v := range in.Fleet {
		in.Fleet[k].Start, in.Fleet[k].End = slices.Index(order, v.Start), slices.Index(order, v.End)
	}
	in.Distance, in.Time = func(from, to int) float64 { return read.Distance(order[from], order[to]) }, nil
	return in
}

var routingExamples = map[string]string{
	"dcvrp": "dcvrp-40.vrp", "vrptw": "vrptw-50.txt", "hfvrp": "hfvrp-30.txt", "mdvrp": "mdvrp-50.txt",
	"top": "top-40.txt", "ctop": "ctop-40.cri", "cptp": "cptp-50.vrp", "vrpsl": "vrpsl-40.vrp",
}

func TestGeneratedRoutingFilesAreRecognisedAndEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for name := range routingExamples {
		for seed := range scaled(4) {
			input, read := readGenerated(t, name, 1+2*(seed%4), seed)
			result, err := solveLinked(t, input)
			if optimum := depotsFirst(read).optimum(); judgeNearZero(result, err, optimum) != nil || result.Problem != name {
				t.Errorf("%s, seed %d: the optimum is %v, but as %s: %v", name, seed, optimum, result.Problem, judge(result, err, optimum))
			}
		}
	}
}

func TestTheRoutingExamplesAreGenerated(t *testing.T) {
	examples := map[string]string{"pdptw": "pdptw-50.txt", "bwtsp": "bwtsp-40.vrp"}
	maps.Copy(examples, routingExamples)
	for name, example := range examples {
		var size int
		if _, err := fmt.Sscanf(example, name+"-%d", &size); err != nil {
			t.Fatal(err)
		}
		input, _ := readGenerated(t, name, size, 1)
		if content, err := os.ReadFile("../examples/" + example); err != nil || string(content) != string(input.File.Content) {
			t.Errorf("%s is not what the generator writes: %v", example, err)
		}
	}
}

func TestTheTwoIndexFormKeepsALimitOnLength(t *testing.T) {
	t.Parallel()
	bound := 0
	for seed := range scaled(100) {
		random := testkit.Seeded(seed)
		plain := randomCVRP(random, 2+seed%7)
		input := plain.input()
		limit := 3 * slices.Max(plain.distances[plain.depot]) * random.Float64() * 1.5
		header := fmt.Sprintf("DISTANCE: %v\nSERVICE_TIME: %d\nDIMENSION", math.Ceil(limit), random.IntN(2))
		input.File.Content = []byte(strings.Replace(string(input.File.Content), "DIMENSION", header, 1))
		priced, err := solveLinked(t, input)
		optimum := math.Inf(1)
		if priced.Objective != nil {
			optimum = *priced.Objective
		}
		if err := judge(priced, err, optimum); err != nil || priced.Problem != "dcvrp" {
			t.Fatalf("seed %d: as %s: %v", seed, priced.Problem, err)
		}
		cut, err := solveLinked(t, input, "pipeline=[{plugin: branch-cut-and-price, form: two-index}]", "separators=[capacity, route-length]")
		if err := judge(cut, err, optimum); err != nil {
			t.Fatalf("seed %d: the optimum is %v, but %v\n%s", seed, optimum, err, input.File.Content)
		}
		if !math.IsInf(optimum, 1) && optimum > plain.optimum()*(1+1e-9) {
			bound++
		}
	}
	if bound < 3 {
		t.Errorf("the limit made only %d solutions dearer", bound)
	}
}

func TestAFileThatCombinesFeaturesIsSolvedAsTheCombination(t *testing.T) {
	// Customer 3 is worth its way only from depot 2 by the large vehicle, 4 closes before anyone is there, and the
	// windows keep 5 and 6 apart, of which the one small vehicle takes the better.
	const file = `TYPE: CVRP
DIMENSION: 6
VEHICLES: 2
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 100 0
3 110 0
4 0 20
5 5 0
6 -5 0
DEMAND_SECTION
1 0
2 0
3 9
4 1
5 1
6 1
TIME_WINDOW_SECTION
1 0 50
2 0 50
3 0 50
4 0 19
5 5 6
6 5 6
PRIZE_SECTION
1 0
2 0
3 50
4 99
5 20
6 30
CAPACITY_SECTION
1 5
2 10
VEHICLES_DEPOT_SECTION
1 1
2 2
VEHICLES_FIXED_COST_SECTION
1 1
2 3
DEPOT_SECTION
1
2
`
	result, err := solveLinked(t, pipeline.Input{File: component.File{Name: "mixed.vrp", Content: []byte(file)}})
	if err := judge(result, err, 50-20-3+30-10-1); err != nil {
		t.Fatal(err)
	}
	want := `{"routes":[{"nodes":[1,6,1],"vehicle_type":1},{"nodes":[2,3,2],"vehicle_type":2}]}`
	if got := result.Answer.JSON; string(got) != want {
		t.Errorf("the solution is %s", got)
	}
}
