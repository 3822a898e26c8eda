package modelfile

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/modeljson"
)

const (
	maxGenerated = 1000
	vehicleLoad  = 50
)

// Generate writes a routing model in which a customer may be skipped for a penalty, to start one's own from.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	n := request.Size
	if n < 1 || n > maxGenerated {
		return component.File{}, component.BadInput("the number of customers is %d, but must lie between 1 and %d", n, maxGenerated)
	}
	random := rand.New(rand.NewPCG(request.Seed, 0))
	x, y, demand := []float64{50}, []float64{50}, []float64{0}
	for range n {
		x, y, demand = append(x, float64(random.IntN(101))), append(y, float64(random.IntN(101))), append(demand, float64(1+random.IntN(15)))
	}
	distance := func(i, j int) float64 { return math.Round(math.Hypot(x[i]-x[j], y[i]-y[j])) }
	var b model.Builder
	var names []string
	g := b.Graph("vehicle", n+1, 0, 0).Paths(0, n)
	load, degree := g.MainResource("load", vehicleLoad), make([]model.Linear, n+1)
	for j := range n + 1 {
		for i := range j {
			edge, use := b.Integer(distance(i, j)), (demand[i]+demand[j])/2
			names = append(names, fmt.Sprintf("edge %d-%d", i, j))
			g.Arc(i, j, edge).Uses(load, use)
			g.Arc(j, i, edge).Uses(load, use)
			degree[i].Add(1, edge)
			degree[j].Add(1, edge)
		}
	}
	for i := 1; i <= n; i++ {
		degree[i].Add(2, b.Integer(float64(10+random.IntN(60))))
		names = append(names, fmt.Sprint("skip ", i))
		b.Equal(fmt.Sprint("visit ", i), degree[i], 2)
		b.PackingSet(g.Vertex(i))
	}
	b.SetDistance(func(s, t model.SetID) float64 { return distance(int(s)+1, int(t)+1) })
	b.AllowEnumeration()
	m, err := b.Build()
	if err != nil {
		return component.File{}, err
	}
	name := fmt.Sprintf("random-n%d-s%d", n, request.Seed)
	return component.File{Name: name + ".json", Content: modeljson.Write(modeljson.Document{Name: name, Model: m, Names: names})}, nil
}
