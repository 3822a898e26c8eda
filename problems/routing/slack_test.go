package routing_test

import (
	"context"
	"flag"
	"math"
	"os"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/problems/routing"
	"github.com/cutprice/cutprice/problems/vrptw"
)

// onRoad has its depot at 0. Place sets a customer's X, demand and window.
func onRoad(customers int, capacity float64, place func(s *routing.Stop)) *routing.Problem {
	in := &routing.Instance{Stops: []routing.Stop{routing.NewStop(0)}, Fleet: []routing.VehicleType{routing.NewVehicleType(0)}}
	for c := range customers {
		in.Stops = append(in.Stops, routing.NewStop(c+1))
		place(&in.Stops[c+1])
	}
	in.Fleet[0].Capacity, in.Distance = capacity, func(from, to int) float64 { return math.Abs(in.Stops[from].X - in.Stops[to].X) }
	return routing.New(routing.Format{Read: func(component.File, routing.Options) (*routing.Instance, error) { return in, nil }}, routing.Options{})
}

type overruled struct {
	*routing.Problem
	lazy bool
}

func (p overruled) Read(ctx context.Context, file component.File) (component.Instance, error) {
	defer func() { p.SetLazyLoad(p.lazy) }()
	return p.Problem.Read(ctx, file)
}

func (p overruled) optimum(t testing.TB, file component.File, sets ...string) float64 {
	plugin := component.Define("overruled", "", struct{}{}, func(struct{}) component.Problem { return p })
	plugin.Pipeline = vrptw.Plugin().Pipeline
	solver := pipeline.NewSolver(append(builtin.Plugins(), plugin), configs.Files)
	defer solver.Close()
	result, err := solver.Solve(t.Context(), pipeline.Job{
		Input: pipeline.Input{Problem: plugin.Name, File: file}, Choice: pipeline.Choice{Sets: append(sets, "placement=linked")},
	})
	if err != nil || result.Status != pipeline.Optimal {
		t.Fatalf("%s, %v", result.Status, err)
	}
	return *result.Objective
}

var instance = flag.String("instance", "../../examples/vrptw-50.txt", "the file of BenchmarkLoad")

func BenchmarkLoad(b *testing.B) {
	content, err := os.ReadFile(*instance)
	if err != nil {
		b.Fatal(err)
	}
	for name, lazy := range map[string]bool{"cuts": true, "resource": false} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				problem, _ := vrptw.Plugin().New(nil)
				overruled{problem.(*routing.Problem), lazy}.optimum(b, component.File{Name: *instance, Content: content})
			}
		})
	}
}

func TestLazyCapacityCutsEqualTheResource(t *testing.T) {
	optimum := func(seed int, capacity float64, lazy bool, sets ...string) float64 {
		random := testkit.Seeded(seed)
		problem := overruled{onRoad(7, capacity, func(s *routing.Stop) {
			s.X, s.Demand, s.Ready = float64(random.IntN(40)-10), float64(random.IntN(5)), float64(30+random.IntN(100))
			s.Due = s.Ready + float64(random.IntN(60))
		}), lazy}
		return problem.optimum(t, component.File{}, sets...)
	}
	dearer := 0
	for seed := range 20 {
		want := optimum(seed, 8, false)
		for _, sets := range [][]string{nil, {"pipeline=[branch-cut-and-price]"}} {
			if got := optimum(seed, 8, true, sets...); got != want {
				t.Errorf("seed %d, %v: the optimum is %v, not %v", seed, sets, want, got)
			}
		}
		if want > optimum(seed, 100, false) {
			dearer++
		}
	}
	if dearer < 5 {
		t.Errorf("the capacity mattered only %d times", dearer)
	}
}

func TestTheLoadIsLazyOnlyWhereWindowsKeepRoutesLight(t *testing.T) {
	// Customers alternate between two towns. If the towns are far apart, each gets a vehicle and half of the load.
	for other, want := range map[float64]bool{-100: true, 101: false} {
		problem := onRoad(60, 40, func(s *routing.Stop) {
			s.X, s.Demand, s.Ready, s.Due = []float64{100, other}[s.ID%2], 1, float64(200+10*s.ID), float64(205+10*s.ID)
		})
		if _, err := problem.Read(t.Context(), component.File{}); err != nil || problem.SetLazyLoad(false) != want {
			t.Errorf("with a town at %v the choice is not %v: %v", other, want, err)
		}
	}
}
