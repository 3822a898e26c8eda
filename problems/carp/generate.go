package carp

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
)

// Generate lays out a town on a bent grid with some streets missing. About three in four are required, and about
// twelve of those fit a vehicle.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	const block, largestDemand, capacity = 20, 15, 100
	if request.Size < 1 || request.Size > maxTasks {
		return component.File{}, component.BadInput("the number of required edges is %d, but must lie between 1 and %d", request.Size, maxTasks)
	}
	random := rand.New(rand.NewPCG(request.Seed, uint64(request.Size)))
	columns := 1 + int(math.Sqrt(float64(request.Size)))
	var corners [][2]float64
	var edges []edge
	for v := 0; len(edges) < request.Size+request.Size/3; v++ {
		corners = append(corners, [2]float64{float64(v%columns) + 0.8*random.Float64(), float64(v/columns) + 0.8*random.Float64()})
		var earlier []int
		if v%columns > 0 {
			earlier = append(earlier, v-1)
		}
		if v >= columns {
			earlier = append(earlier, v-columns)
		}
		if len(earlier) == 2 && random.IntN(3) == 0 {
			earlier = earlier[random.IntN(2):][:1]
		}
		for _, w := range earlier {
			edges = append(edges, edge{from: w, to: v, cost: math.Ceil(block * math.Hypot(corners[v][0]-corners[w][0], corners[v][1]-corners[w][1]))})
		}
	}
	random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	name := fmt.Sprintf("town-r%d-s%d", request.Size, request.Seed)
	var out bytes.Buffer
	fmt.Fprintf(&out, "NOMBRE : %s\nCOMENTARIO : cutprice generate carp --size %d --seed %d\nVERTICES : %d\n", name, request.Size, request.Seed, len(corners))
	fmt.Fprintf(&out, "ARISTAS_REQ : %d\nARISTAS_NOREQ : %d\nCAPACIDAD : %d\nLISTA_ARISTAS_REQ :\n", request.Size, len(edges)-request.Size, capacity)
	for k, e := range edges {
		if k == request.Size {
			out.WriteString("LISTA_ARISTAS_NOREQ :\n")
		}
		if fmt.Fprintf(&out, "( %d, %d) coste %v", e.from+1, e.to+1, e.cost); k < request.Size {
			fmt.Fprintf(&out, " demanda %d", 1+random.IntN(largestDemand))
		}
		out.WriteByte('\n')
	}
	fmt.Fprintf(&out, "DEPOSITO : %d\n", 1+random.IntN(len(corners)))
	return component.File{Name: name + ".dat", Content: out.Bytes()}, nil
}
