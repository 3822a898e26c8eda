package cutprice_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/cutprice/cutprice"
	"github.com/cutprice/cutprice/framework/model"
)

func ExampleSolveFile() {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	result, err := cutprice.SolveFile(ctx, "examples/bpp-80.txt", cutprice.Options{
		Progress: func(p cutprice.Progress) { log.Println(p.Nodes, "nodes") },
	})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(result.Status, *result.Objective)
	// Output: optimal 30
}

// The context can end a solve from inside its progress callback.
func ExampleSolveFile_firstSolution() {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	result, err := cutprice.SolveFile(ctx, "examples/cvrp-50.vrp", cutprice.Options{Progress: func(p cutprice.Progress) {
		if p.Objective != nil {
			stop()
		}
	}})
	fmt.Println(result.Status, result.Reason, err)
	// Output: feasible the search was interrupted <nil>
}

// Bin packing: a bin is a path through a chain that takes or passes each item.
func ExampleSolveModel() {
	weights := []float64{6, 5, 5, 4, 4, 3, 3}
	var b model.Builder
	g := b.Graph("bin", len(weights)+2, 0, len(weights)+1).Paths(0, len(weights))
	load := g.MainResource("load", 10)
	g.Arc(0, 1, b.Integer(1))
	for i, weight := range weights {
		packed := b.Integer(0)
		g.Arc(i+1, i+2)
		b.PackingSet(g.Arc(i+1, i+2, packed).Uses(load, weight))
		b.Equal("item", model.Sum(packed), 1)
	}
	m, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := cutprice.SolveModel(context.Background(), m, cutprice.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, *result.Objective, len(result.Solution.Paths))
	// Output: optimal 3 3
}
