package stops

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
)

const (
	// Side is that of the square in which generated sites lie.
	Side = 1000
	// Capacity holds about eight customers.
	Capacity      = 100
	largestDemand = 24
)

// Site is a generated stop.
type Site struct{ X, Y, Demand int }

// DistanceTo is the length of the straight line, rounded up.
func (s Site) DistanceTo(other Site) int {
	return int(math.Ceil(math.Hypot(float64(s.X-other.X), float64(s.Y-other.Y))))
}

// Generator writes a random instance.
type Generator struct {
	*rand.Rand
	// Name is the instance's, and Command makes it again.
	Name, Command string
	// Sites has a depot and then the customers.
	Sites []Site
	out   bytes.Buffer
}

// Generate makes the function that writes a problem's random files, whose names have an ending.
func Generate(problem, ending string, write func(g *Generator)) func(component.GenerateRequest) (component.File, error) {
	return func(request component.GenerateRequest) (component.File, error) {
		if request.Size < 1 || request.Size > Most {
			return component.File{}, component.BadInput("the number of customers is %d, but must lie between 1 and %d", request.Size, Most)
		}
		g := &Generator{
			Rand: rand.New(rand.NewPCG(request.Seed, uint64(request.Size))), Name: fmt.Sprintf("random-n%d-s%d", request.Size+1, request.Seed),
			Command: fmt.Sprintf("cutprice generate %s --size %d --seed %d", problem, request.Size, request.Seed),
		}
		g.scatter(request.Size + 1)
		write(g)
		return component.File{Name: g.Name + ending, Content: g.out.Bytes()}, nil
	}
}

// Anywhere returns a site without a demand.
func (g *Generator) Anywhere() Site { return Site{X: g.IntN(Side + 1), Y: g.IntN(Side + 1)} }

// scatter puts half of the sites evenly over the square and half around a few towns.
func (g *Generator) scatter(count int) {
	const townRadius = 60
	towns := make([]Site, 3+g.IntN(4))
	for t := range towns {
		towns[t] = g.Anywhere()
	}
	near := func(centre int) int { return centre + g.IntN(2*townRadius) - g.IntN(2*townRadius) }
	for i := range count {
		s := g.Anywhere()
		if i%2 == 1 {
			town := towns[g.IntN(len(towns))]
			s = Site{X: near(town.X), Y: near(town.Y)}
		}
		g.Sites = append(g.Sites, s)
	}
	for i := 1; i < count; i++ {
		g.Sites[i].Demand = 1 + g.IntN(largestDemand)
	}
}

// Customers returns the sites without the depot.
func (g *Generator) Customers() []Site { return g.Sites[1:] }

// Farthest is the longest way from the depot to a customer.
func (g *Generator) Farthest() (way int) {
	for _, s := range g.Customers() {
		way = max(way, s.DistanceTo(g.Sites[0]))
	}
	return way
}

// Printf adds to the file.
func (g *Generator) Printf(format string, arguments ...any) {
	fmt.Fprintf(&g.out, format, arguments...)
}
