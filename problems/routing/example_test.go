package routing_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/framework/scan"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/problems/routing"
)

// readRoad reads the places of a depot and its customers along one road. A route serves at most two of them.
func readRoad(file component.File, _ routing.Options) (*routing.Instance, error) {
	in := &routing.Instance{Fleet: []routing.VehicleType{routing.NewVehicleType(0)}, Symmetric: true}
	for s := scan.New(file); s.More(); {
		place, err := s.Number("a place")
		if err != nil {
			return nil, err
		}
		stop := routing.NewStop(len(in.Stops))
		stop.X = place
		in.Stops = append(in.Stops, stop)
	}
	in.Distance = func(from, to int) float64 { return math.Abs(in.Stops[from].X - in.Stops[to].X) }
	in.Extension.Model = func(_ *model.Builder, graphs []routing.Graph) {
		legs := graphs[0].Resource("legs", 0, 3)
		for _, leg := range graphs[0].Legs {
			leg.Arc.Uses(legs, 1)
		}
	}
	in.Extension.Check = func(routes []routing.Route) error {
		if slices.ContainsFunc(routes, func(r routing.Route) bool { return len(r.Customers) > 2 }) {
			return errors.New("a route has more than two customers")
		}
		return nil
	}
	return in, nil
}

func Example() {
	road := routing.Define("road", "short routes along a road", "", routing.Format{Read: readRoad})
	solver := pipeline.NewSolver(append(builtin.Plugins(), road), configs.Files)
	result, err := solver.Solve(context.Background(), pipeline.Job{
		Input:  pipeline.Input{Problem: "road", File: component.File{Name: "road.txt", Content: []byte("0 2 5 9")}},
		Choice: pipeline.Choice{Sets: []string{"placement=linked"}},
	})
	if solver.Close(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, *result.Objective, string(result.Answer.JSON))
	// Output: optimal 22 {"routes":[{"nodes":[0,1,0]},{"nodes":[0,2,3,0]}]}
}
