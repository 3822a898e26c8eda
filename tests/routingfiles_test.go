package tests

import (
	"errors"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
)

// smallFiles has a file of each format. All have customers at (0, 3) and (4, 0), and a depot at the origin.
var smallFiles = map[string]string{
	"vrptw": "T\nVEHICLE\nNUMBER CAPACITY\n2 10\nCUSTOMER\nCUST NO.\n0 0 0 0 0 40 0\n1 0 3 4 20 25 1\n2 4 0 5 0 6 1\n",
	"hfvrp": "2\n0 0 0 0\n1 0 3 4\n2 4 0 5\n2\n5 1 1 0 1\n9 10 1.4 0 1\n",
	"mdvrp": "2 1 2 2\n9 10\n0 4\n1 0 3 1 4 1 2 1 2\n2 4 0 1 5 1 2 1 2\n3 0 0 0 0 0 0\n4 0 5 0 0 0 0\n",
	"top":   "n 4\nm 1\ntmax 8\n0 0 0\n0 3 7\n4 0 9\n4 3 0\n",
	"ctop":  "NAME t\nMAXVEHICLES 1\nMAXCAPACITY 9\nMAXTIME 13\nDEPOT 0 0\nCUSTOMERS 2\nCUSTOMERDATA\n0 3 4 1 7\n4 0 5 1 9\n",
	"vrpsl": "TYPE: VRPSL\nDIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 0\n" +
		"DEMAND_SECTION\n1 0\n2 4\n3 5\nGROUP_SECTION\n1 0\n2 1\n3 1\nSERVICE_LEVEL_SECTION\n1 1\nDEPOT_SECTION\n1\n-1\n",
}

func smallFile(problem, from, to string) pipeline.Input {
	return pipeline.Input{Problem: problem, File: component.File{Name: "f", Content: []byte(strings.Replace(smallFiles[problem], from, to, 1))}}
}

func TestEachRoutingFormatMeansWhatItSays(t *testing.T) {
	for problem, want := range map[string]string{
		"vrptw": "Route #1: 2 1\nCost 12\n",
		"hfvrp": "Route #1: 1 2\nTypes: 2\nCost 26.8\n",
		"mdvrp": "Route #1: 2\nRoute #2: 1\nTypes: 1 2\nCost 12\n",
		"top":   "Route #1: 2\nCost 9\n",
		"ctop":  "Route #1: 2\nCost 9\n",
		"vrpsl": "Route #1: 1\nCost 6\n",
	} {
		result, err := solveLinked(t, smallFile(problem, "", ""))
		if err != nil || result.Status != pipeline.Optimal {
			t.Fatalf("%s: %s, %v", problem, result.Status, err)
		}
		if got := string(result.Answer.Exports[0].Content); got != want {
			t.Errorf("%s: the solution is %q", problem, got)
		}
	}
}

func TestADamagedRoutingFileIsRefusedWithItsLine(t *testing.T) {
	for _, c := range [][4]string{
		{"vrptw", "20 25", "26 25", "f:8: the window of node 1 closes at 25, before it opens at 26"},
		{"vrptw", "2 4 0 5", "1 4 0 5", "f:9: node 1 is listed a second time, after line 8"},
		{"vrptw", "0 6 1\n", "0 6\n", "f:9: the service time of node 2 is missing"},
		{"hfvrp", "1 0 1\n9", "1 2 1\n9", "f:6: the greatest number of vehicle type 1 is 1"},
		{"hfvrp", "0 0 0 0", "0 0 0 1", "f:2: node 0 is a depot"},
		{"mdvrp", "2 1 2 2", "6 1 2 2", "f:1: the problem's type is 6"},
		{"mdvrp", "4 0 5 0 0 0 0\n", "", "f:6: the file ends before"},
		{"top", "n 4", "n 3", "f:6: node 2 is a depot"},
		{"ctop", "MAXTIME 13\n", "", "f:8: the file ends without MAXTIME"},
		{"ctop", "CUSTOMERS 2", "CUSTOMERS 1", `f:9: "4 0 5 1 9" follows`},
		{"vrpsl", "3 1\n", "3 2\n", "f:16: node 3 is in group 2, which SERVICE_LEVEL_SECTION does not list"},
		{"vrpsl", "3 1\n", "", "f:13: GROUP_SECTION lists 2 nodes, but DIMENSION is 3"},
		{"vrpsl", "DEPOT_", "RELEASE_TIME_SECTION\n1 0\nDEPOT_", "f:19: RELEASE_TIME_SECTION is not supported"},
		{"vrpsl", "DEPOT_", "VEHICLES_MAX_DURATION: 5\nTIME_WINDOW_SECTION\n1 0 9\n2 0 9\n3 0 9\nDEPOT_", "f:19: VEHICLES_MAX_DURATION is not supported together"},
		{"vrpsl", "CAPACITY: 9", "VEHICLES: 2\nCAPACITY_SECTION\n1 9", "f:4: CAPACITY_SECTION must list the vehicles 1 to 2"},
	} {
		_, err := solveLinked(t, smallFile(c[0], c[1], c[2]))
		if _, bad := errors.AsType[*component.InputError](err); !bad || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("%s with %q: expected %q, but got %v", c[0], c[2], c[3], err)
		}
	}
}

func TestAPlainReasonNamesWhatCannotBeServed(t *testing.T) {
	for _, c := range [][4]string{
		{"vrptw", "0 6 1", "0 3 1", "the window of customer 2 closes at 3, but no vehicle from depot 0 is there before 4"},
		{"vrptw", "20 25", "37 39", "the service of customer 1 cannot start before 37, which is too late to be back at depot 0 by 40"},
		{"hfvrp", "4 0 5", "4 0 10", "customer 2 needs 10, more than the 9 that a vehicle holds"},
		{"hfvrp", "3 4\n2 4 0 5", "3 6\n2 4 0 9", "the total demand is 15, but all vehicles together hold 14"},
		{"mdvrp", "9 10", "8 10", "no route through customer 2 keeps within the duration of 8, and no other vehicle type can serve it"},
		{"vrpsl", "1 1\nDEPOT", "1 3\nDEPOT", "group 1 needs a weight of 3, but its customers that can be served have 2"},
	} {
		if result, err := solveLinked(t, smallFile(c[0], c[1], c[2])); err != nil || result.Status != pipeline.Infeasible || result.Reason != c[3] {
			t.Errorf("%s with %q: %s, %q, %v", c[0], c[2], result.Status, result.Reason, err)
		}
	}
}

func TestVerifyNamesTheLimitThatARouteBreaks(t *testing.T) {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	for _, c := range [][3]string{
		{"vrptw", "Route #1: 1 2", "s:1: route 1 arrives at node 2 at 26, after its window closes at 6"},
		{"hfvrp", "Route #1: 1\nRoute #2: 2\nTypes: 1 1", "2 routes of vehicle type 1, but must have from 0 to 1"},
		{"hfvrp", "Route #1: 1 2\nTypes: 3", "s:2: vehicle type 3 does not exist"},
		{"hfvrp", `{"routes": [{"nodes": [0, 1, 2, 0]}]}`, "route 1 needs a vehicle_type from 1 to 2"},
		{"hfvrp", "Route #1: 1 2", ""},
		{"mdvrp", "Route #1: 1 2\nTypes: 1", "s:1: route 1 takes 14, more than the limit of 9"},
		{"top", `{"routes": [{"nodes": [0, 1, 0]}]}`, "on to the depot 3"},
		{"top", "Cost 0", ""},
		{"vrpsl", `{"routes": []}`, "group 1 is served with a weight of 0, below its level of 1"},
	} {
		_, err := solver.Verify(t.Context(), smallFile(c[0], "", ""), component.File{Name: "s", Content: []byte(c[1])})
		if (err == nil) != (c[2] == "") || (err != nil && !strings.Contains(err.Error(), c[2])) {
			t.Errorf("%s, %q: expected %q, but got %v", c[0], c[1], c[2], err)
		}
	}
}
