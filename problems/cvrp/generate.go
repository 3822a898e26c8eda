package cvrp

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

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
	kind := "CVRP"
	if p.asymmetric {
		kind = "ACVRP"
	}
	fmt.Fprintf(&out, "NAME : %s\nCOMMENT : cutprice generate %s --size %d --seed %d\n", name, strings.ToLower(kind), request.Size, request.Seed)
	fmt.Fprintf(&out, "TYPE : %s\nDIMENSION : %d\n", kind, request.Size+1)
	points := make([][2]int, request.Size+1)
	for i := range points {
		points[i] = anywhere()
		if i%2 == 1 {
			for axis, centre := range towns[random.IntN(len(towns))] {
				points[i][axis] = centre + random.IntN(2*townRadius) - random.IntN(2*townRadius)
			}
		}
	}
	if p.asymmetric {
		fmt.Fprintf(&out, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nCAPACITY : %d\nEDGE_WEIGHT_SECTION\n", capacity)
		writeDetours(&out, points, random)
	} else {
		fmt.Fprintf(&out, "EDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : %d\nNODE_COORD_SECTION\n", capacity)
		for i, point := range points {
			fmt.Fprintf(&out, "%d %d %d\n", i+1, point[0], point[1])
		}
	}
	out.WriteString("DEMAND_SECTION\n1 0\n")
	for id := 2; id <= request.Size+1; id++ {
		fmt.Fprintf(&out, "%d %d\n", id, 1+random.IntN(largestDemand))
	}
	out.WriteString("DEPOT_SECTION\n1\n-1\nEOF\n")
	return component.File{Name: name + ".vrp", Content: out.Bytes()}, nil
}

// writeDetours writes distances that one-way streets make up to half as long again as the straight line.
func writeDetours(out *bytes.Buffer, points [][2]int, random *rand.Rand) {
	row := make([]int, len(points))
	for _, from := range points {
		for j, to := range points {
			row[j] = int(math.Hypot(float64(from[0]-to[0]), float64(from[1]-to[1])) * (1 + random.Float64()/2))
		}
		fmt.Fprintln(out, spaced(row, 0))
	}
}
