package tests

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

type transportNode struct{ x, y, load, ready, due, service int }

// transports has the depot, the pickups and then their deliveries.
type transports struct {
	nodes                           []transportNode
	capacity, vehicles, vehicleCost int
	// Rounded distances break the triangle inequality.
	rounded, ropke bool
}

func randomTransports(random *rand.Rand, requests int) transports {
	const horizon = 150
	in := transports{
		nodes: make([]transportNode, 2*requests+1), capacity: 4 + random.IntN(8), vehicles: 2 + random.IntN(requests),
		vehicleCost: 100 * random.IntN(2), rounded: random.IntN(2) == 0, ropke: random.IntN(2) == 0,
	}
	side, width, service := []int{3, 20, 20}[random.IntN(3)], 15+random.IntN(35), 3*random.IntN(2)
	in.nodes[0] = transportNode{x: side / 2, y: side / 2, due: horizon}
	for p := 1; p <= requests; p++ {
		load, ready := random.IntN(5), random.IntN(70)
		in.nodes[p] = transportNode{random.IntN(side), random.IntN(side), load, ready, ready + width, service}
		ready += 5 + random.IntN(25)
		in.nodes[p+requests] = transportNode{random.IntN(side), random.IntN(side), -load, ready, ready + width, service}
	}
	return in
}

func (in transports) input() pipeline.Input {
	var file strings.Builder
	n := len(in.nodes) / 2
	options := map[string]string{"vehicle_cost": fmt.Sprint(in.vehicleCost), "rounding": map[bool]string{true: "nearest", false: "none"}[in.rounded]}
	if in.ropke {
		options["max_vehicles"] = fmt.Sprint(in.vehicles)
		fmt.Fprintln(&file, 1, n, 1000, in.capacity, 1000)
		for id, s := range append(slices.Clone(in.nodes), in.nodes[0]) {
			fmt.Fprintln(&file, id, s.x, s.y, s.service, s.load, s.ready, s.due)
		}
	} else {
		fmt.Fprintln(&file, in.vehicles, in.capacity, 1)
		for id, s := range in.nodes {
			pickup, delivery := max(0, id-n), 0
			if id > 0 && id <= n {
				delivery = id + n
			}
			fmt.Fprintln(&file, id, s.x, s.y, s.load, s.ready, s.due, s.service, pickup, delivery)
		}
	}
	return pipeline.Input{File: component.File{Name: "transports", Content: []byte(file.String())}, Options: options}
}

// optimum tries every route.
func (in transports) optimum() float64 {
	n := len(in.nodes) / 2
	cheapest := slices.Repeat([]float64{math.Inf(1)}, 1<<n)
	reached := map[[3]int][][2]float64{}
	var walk func(at, picked, delivered, load int, time, length float64)
	walk = func(at, picked, delivered, load int, time, length float64) {
		state := [3]int{at, picked, delivered}
		if slices.ContainsFunc(reached[state], func(old [2]float64) bool { return old[0] <= time && old[1] <= length }) {
			return
		}
		reached[state] = append(reached[state], [2]float64{time, length})
		for next, s := range in.nodes {
			leg := math.Hypot(float64(s.x-in.nodes[at].x), float64(s.y-in.nodes[at].y))
			if in.rounded {
				leg = math.Round(leg)
			}
			start, bit := max(time+float64(in.nodes[at].service)+leg, float64(s.ready)), 1<<((next+n-1)%n)
			switch {
			case start > float64(s.due)+1e-9 || load+s.load > in.capacity:
			case next == 0 && picked == delivered && picked > 0:
				cheapest[picked] = min(cheapest[picked], length+leg+float64(in.vehicleCost))
			case next > 0 && next <= n && picked&bit == 0:
				walk(next, picked|bit, delivered, load+s.load, start, length+leg)
			case next > n && picked&^delivered&bit != 0:
				walk(next, picked, delivered|bit, load+s.load, start, length+leg)
			}
		}
	}
	walk(0, 0, 0, 0, 0, 0)
	nothing := slices.Repeat([]float64{math.Inf(1)}, 1<<n)
	nothing[0] = 0
	return testkit.Repeat(nothing, cheapest, 1, in.vehicles)[1<<n-1]
}

func TestRandomPickupsAndDeliveriesEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible, branched := 0, 0
	for seed := range scaled(160) {
		random := testkit.Seeded(seed)
		in := randomTransports(random, 1+seed%8)
		optimum, sets := in.optimum(), append([]string{engineAlone}, variants[random.IntN(len(variants))]...)
		if seed%9 == 0 {
			sets = nil
		}
		result, err := solveLinked(t, in.input(), sets...)
		if err := judge(result, err, optimum); err != nil || result.Problem != "pdptw" {
			t.Fatalf("seed %d, %v, %v: the optimum is %v, but %v\n%s", seed, sets, in.input().Options, optimum, err, in.input().File.Content)
		}
		if branched += min(1, result.Nodes/2); result.Answer == nil {
			infeasible++
		}
	}
	if infeasible == 0 || infeasible > scaled(60) || branched < scaled(5) {
		t.Errorf("%d instances were infeasible, and %d needed branching", infeasible, branched)
	}
}

const (
	liLimFile = "2 9 1\n0 0 0 0 0 99 0 0 0\n1 0 3 5 0 50 1 0 2\n2 4 3 -5 0 60 1 1 0\n3 4 0 6 0 70 1 0 4\n4 2 0 -6 0 80 1 3 0\n"
	ropkeFile = "1 1 99 9 99\n0 0 0 0 0 0 99\n1 0 3 1 5 0 50\n2 4 3 1 -5 0 60\n3 0 0 0 0 0 99\n"
)

// edited is a file with one replacement.
func edited(content, from, to string) pipeline.Input {
	return pipeline.Input{File: component.File{Name: "f", Content: []byte(strings.Replace(content, from, to, 1))}}
}

// expectFaults has for each case a file, a replacement in it, and part of the refusal or of the reason for infeasibility.
func expectFaults(t *testing.T, cases [][4]string) {
	for _, c := range cases {
		result, err := solveLinked(t, edited(c[0], c[1], c[2]))
		said := result.Reason
		if refusal, bad := errors.AsType[*component.InputError](err); bad {
			said = refusal.Message
		}
		if !strings.Contains(said, c[3]) {
			t.Errorf("with %q: expected %q, but got %q, %v", c[2], c[3], said, err)
		}
	}
}

func TestAFaultyRequestIsNamed(t *testing.T) {
	expectFaults(t, [][4]string{
		{liLimFile, "4 2 0 -6 0 80 1 3 0\n", "", "f:5: pickup 3 has no delivery: node 4 does not exist"},
		{liLimFile, "1 0 2\n", "1 0 0\n", "f:3: pickup 1 has no delivery"},
		{liLimFile, "1 0 2\n", "1 0 4\n", "f:3: pickup 1 has no delivery: node 4 does not name it as its pickup"},
		{liLimFile, "1 0 2\n", "1 3 2\n", "f:3: node 1 names both"},
		{liLimFile, "-6", "-7", "f:5: pickup 3 has the load 6, so its delivery 4 must have -6, not -7"},
		{liLimFile, "2 9 1", "2 5 1", "pickup 3 has the load 6, more than the 5 that a vehicle holds"},
		{liLimFile, "0 60", "0 7", "delivery 2 must start by 7, but no vehicle from its pickup 1 is there before 8"},
		{liLimFile, "0 50", "0 2", "the window of customer 1 closes at 2"},
		{ropkeFile, "2 4 3 1 -5 0 60\n", "", "f:4: node 3 stands where node 2, the delivery of pickup 1, should"},
		{ropkeFile, "9 99", "9 30", "f:1: a limit on routes or rides"},
	})
}

// expectVerdicts has for each solution of a file its fault, or nothing.
func expectVerdicts(t *testing.T, content string, faults map[string]string) {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	for solution, fault := range faults {
		job := pipeline.Job{Input: edited(content, "", ""), Initial: component.File{Name: "s", Content: []byte(solution)}}
		job.Choice.Sets = []string{"placement=linked"}
		result, err := solver.Solve(t.Context(), job)
		if (fault == "" && result.Status != pipeline.Optimal) || (fault != "" && (err == nil || !strings.Contains(err.Error(), fault))) {
			t.Errorf("%q: expected %q, but got %s, %v", solution, fault, result.Status, err)
		}
	}
}

func TestAFirstSolutionMustServeItsRequests(t *testing.T) {
	expectVerdicts(t, liLimFile, map[string]string{
		"Instance name : t\nSolution\nRoute 1 : 1 2\nRoute 2 : 3 4": "",
		"Route 1 : 2 1 3 4":                           "s:1: route 1 makes delivery 2 without having made its pickup 1",
		"Route 1 : 1 2 3\nRoute 2 : 4":                "s:1: route 1 makes pickup 3, but not its delivery 4",
		`{"routes": [{"nodes": [0, 1, 3, 2, 4, 0]}]}`: "carries 11 after pickup 3, more than the capacity of 9",
	})
}
