package routing

import (
	"math"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/internal/testkit"
)

func TestTheSweepFindsTheNearestCustomers(t *testing.T) {
	const stops, count = 300, 7
	for seed := range 6 {
		random := testkit.Seeded(seed)
		in, places := Instance{Fleet: []VehicleType{NewVehicleType(0)}, Symmetric: true}, make([][2]float64, stops)
		for id := range places {
			places[id] = [2]float64{1000 * random.Float64(), 1000 * random.Float64()}
			stop := NewStop(id)
			// Positions are missing, or in other units than the distances.
			stop.X, stop.Y = places[id][0]*float64(seed%3), places[id][1]*float64(seed%3)
			if seed >= 3 && id > 0 {
				stop.Ready = 5000 * random.Float64()
				stop.Due = stop.Ready + 100
			}
			in.Stops = append(in.Stops, stop)
		}
		in.Distance = func(i, j int) float64 { return math.Hypot(places[i][0]-places[j][0], places[i][1]-places[j][1]) }
		task, err := newTask(in, Options{})
		if err != nil {
			t.Fatal(err)
		}
		near := task.neighbourhood()
		for place, own := range near.byX {
			affinities := func(others []int) (values []float64) {
				for _, other := range others {
					if other != own {
						values = append(values, task.affinity(own, other))
					}
				}
				return slices.Sorted(slices.Values(values))
			}
			if got, want := affinities(near.of(place, count)), affinities(task.customers)[:count]; !slices.Equal(got, want) {
				t.Fatalf("seed %d: the neighbours of %d are at %v, not %v", seed, own, got, want)
			}
		}
	}
}
