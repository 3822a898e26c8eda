package cvrp

import (
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/vrplib"
	"github.com/cutprice/cutprice/problems/routing"
)

// square has its depot at node 3. The demands 0.1 and 0.2 just fit, although their float64 sum does not.
const square = "TYPE: CVRP\nDIMENSION: 4\nCAPACITY: 0.3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 3\n2 4 3\n3 0 0\n4 4 0\n" +
	"DEMAND_SECTION\n1 0.1\n2 0.2\n3 0\n4 0.2\nDEPOT_SECTION\n3\n-1\n"

func readSquare(t *testing.T, o routing.Options, from, to string) (component.Problem, component.Instance, error) {
	p := &problem{Problem: routing.New(vrplib.Format("cvrp", routing.Format{}), o)}
	in, err := p.Read(t.Context(), component.File{Name: "square.vrp", Content: []byte(strings.Replace(square, from, to, 1))})
	return p, in, err
}

func TestEveryFormatOfASolutionIsRead(t *testing.T) {
	p, _, err := readSquare(t, routing.Options{}, "", "")
	if err != nil {
		t.Fatal(err)
	}
	m, err := p.Model(t.Context(), component.ModelRequest{})
	if err != nil {
		t.Fatal(err)
	}
	for _, content := range []string{
		"Route #1: 0 1\r\nRoute #2:\r\nroute #3 : 3\r\ncost 20.00\r\n",
		"TYPE : TOUR\nTOUR_SECTION\n2\n5\n4\n3\n1\n-1\nEOF",
		`{"routes": [{"nodes": [3, 1, 2, 3]}, {"nodes": [3, 4, 3]}]}`,
		`{"objective": 20, "solution": {"routes": [{"nodes": [3, 2, 1, 3]}, {"nodes": [3, 4, 3]}]}}`,
	} {
		answer, err := p.Verify(t.Context(), component.File{Name: "s", Content: []byte(content)})
		if err != nil || answer.Objective != 20 || answer.Stated != nil {
			t.Fatalf("%q: objective %v, error %v", content, answer.Objective, err)
		}
		if cost, err := m.Cost(*answer.Solution); err != nil || cost != 20 {
			t.Errorf("%q: in the model the cost is %v: %v", content, cost, err)
		}
	}
}

func TestAWrongSolutionIsRefusedWithItsFault(t *testing.T) {
	p, _, err := readSquare(t, routing.Options{MaxVehicles: 2}, "", "")
	if err != nil {
		t.Fatal(err)
	}
	for content, want := range map[string]string{
		"Route #1: 0\nRoute #2: 1 3":            "s:2: route 2 carries 0.4, more than the capacity of 0.3",
		"Route #1: 0 1\nRoute #2: 3 0":          "s:2: route 2 visits node 1, which route 1 has served already",
		"Route #1: 0 1":                         "s: no route visits node 4",
		"Route #1: 0 1 2 3":                     "s:1: route 1 passes through the depot",
		"Route #1: 0 1\nRoute #2: 4":            "s:2: customer 4 does not exist",
		"Route #1: 0\nRoute #2: 1\nRoute #3: 3": "has 3 routes, but the fleet has 2",
		"0 1 3":                                 "s:1: \"0 1 3\" is neither",
		"TOUR_SECTION\n1\n2\n4":                 "never visits the depot",
		`{"routes": [{"nodes": [1, 2, 3]}]}`:    "must lead from the depot 3",
		`{"solution": null}`:                    "holds no routes",
		"{\n\"routes\": [1]}":                   "s:2: not a result",
	} {
		if _, err := p.Verify(t.Context(), component.File{Name: "s", Content: []byte(content)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: expected %q, but got %v", content, want, err)
		}
	}
}

func TestPlainReasonsForInfeasibility(t *testing.T) {
	for _, c := range []struct {
		options        routing.Options
		from, to, want string
	}{
		{routing.Options{}, "4 0.2", "4 0.31", "customer 4 needs 0.31, more than the 0.3 that a vehicle holds"},
		{routing.Options{}, "CAPACITY", "VEHICLES: 1\nCAPACITY", "the total demand of 0.5 needs 2 vehicles of capacity 0.3, but the fleet has 1"},
		{routing.Options{MaxVehicles: 2}, "CAPACITY", "VEHICLES: 1\nCAPACITY", ""},
		{routing.Options{MaxVehicles: 2}, "1 0.1", "1 0.2", "3 customers each fill more than half a vehicle, but the fleet has 2"},
		{routing.Options{Vehicles: 4}, "", "", "4 vehicles cannot all be used by 3 customers"},
	} {
		if _, in, err := readSquare(t, c.options, c.from, c.to); err != nil || in.Infeasible != c.want {
			t.Errorf("%+v: the reason is %q, error %v", c, in.Infeasible, err)
		}
	}
}

func TestWhatIsNoCVRPIsRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"TYPE: CVRP", "TYPE: TSP", `square.vrp:1: TYPE is "TSP"`},
		{"CAPACITY: 0.3\n", "", "ends without CAPACITY"},
		{"3\n-1", "3\n3\n-1", "square.vrp:15: DEPOT_SECTION must list one depot or more, each of them once"},
		{"3\n-1", "1\n-1", "square.vrp:11: node 1 is the depot, so its demand must be 0"},
	} {
		if _, _, err := readSquare(t, routing.Options{}, c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %q: expected %q, but got %v", c[1], c[2], err)
		}
	}
}
