package cvrp

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

// Generate scatters half of the customers evenly over a square and half around a few towns. About eight fit a vehicle.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	const side, townRadius, largestDemand, capacity = 1000, 60, 24, 100
	if request.Size < 1 || request.Size >= tsplib.MaxNodes {
		return component.File{}, component.BadInput("the number of customers is %d, but must lie between 1 and %d", request.Size, tsplib.MaxNodes-1)
	}
	random := rand.New(rand.NewPCG(request.Seed, uint64(request.Size)))
	anywhere := func() [2]int { return [2]int{random.IntN(side + 1), random.IntN(side + 1)} }
	towns := make([][2]int, 3+random.IntN(4))
	for t := range towns {
		towns[t] = anywhere()
	}
	name := fmt.Sprintf("random-n%d-s%d", request.Size+1, request.Seed)
	var out bytes.Buffer
	fmt.Fprintf(&out, "NAME : %s\nCOMMENT : cutprice generate cvrp --size %d --seed %d\nTYPE : CVRP\n", name, request.Size, request.Seed)
	fmt.Fprintf(&out, "DIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : %d\nNODE_COORD_SECTION\n", request.Size+1, capacity)
	for id := 1; id <= request.Size+1; id++ {
		point := anywhere()
		if id%2 == 0 {
			for axis, centre := range towns[random.IntN(len(towns))] {
				point[axis] = centre + random.IntN(2*townRadius) - random.IntN(2*townRadius)
			}
		}
		fmt.Fprintf(&out, "%d %d %d\n", id, point[0], point[1])
	}
	out.WriteString("DEMAND_SECTION\n1 0\n")
	for id := 2; id <= request.Size+1; id++ {
		fmt.Fprintf(&out, "%d %d\n", id, 1+random.IntN(largestDemand))
	}
	out.WriteString("DEPOT_SECTION\n1\n-1\nEOF\n")
	return component.File{Name: name + ".vrp", Content: out.Bytes()}, nil
}
