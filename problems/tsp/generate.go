package tsp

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

// Generate scatters nodes over a square. In the asymmetric problem each way takes a detour of its own, of up to a half.
func (p *problem) Generate(ctx context.Context, request component.GenerateRequest) (component.File, error) {
	const side = 10_000
	if request.Size < 1 || request.Size >= tsplib.MaxNodes {
		return component.File{}, component.BadInput("the number of nodes is %d, but must lie between 1 and %d", request.Size, tsplib.MaxNodes-1)
	}
	random := rand.New(rand.NewPCG(request.Seed, uint64(request.Size)))
	points := make([][2]float64, request.Size)
	for node := range points {
		points[node] = [2]float64{float64(random.IntN(side)), float64(random.IntN(side))}
	}
	name, problem := fmt.Sprintf("random-n%d-s%d", request.Size, request.Seed), strings.ToLower(p.fileType())
	var out bytes.Buffer
	fmt.Fprintf(&out, "NAME : %s\nCOMMENT : cutprice generate %s --size %d --seed %d\n", name, problem, request.Size, request.Seed)
	fmt.Fprintf(&out, "TYPE : %s\nDIMENSION : %d\n", p.fileType(), request.Size)
	if p.directed {
		out.WriteString("EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	} else {
		out.WriteString("EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n")
	}
	for node, from := range points {
		if err := ctx.Err(); err != nil {
			return component.File{}, err
		}
		row := []int{node + 1, int(from[0]), int(from[1])}
		if p.directed {
			row = row[:0]
			for _, to := range points {
				row = append(row, int(math.Hypot(from[0]-to[0], from[1]-to[1])*float64(100+random.IntN(51))/1000))
			}
		}
		fmt.Fprintln(&out, strings.Trim(fmt.Sprint(row), "[]"))
	}
	out.WriteString("EOF\n")
	return component.File{Name: name + "." + problem, Content: out.Bytes()}, nil
}
