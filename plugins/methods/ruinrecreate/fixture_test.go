package ruinrecreate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/problems/routing"
)

type feature int

const (
	windows feature = 1 << iota
	durations
	vehicleTypes
	depots
	prizes
	freeTravel
	levels
	requests
	dearVehicles
	fewVehicles
	allFeatures = 1<<iota - 1
)

// someFeatures draws each with a chance of a third. The kit has no requests together with optional customers.
func someFeatures(random *rand.Rand) (f feature) {
	for bit := feature(1); bit < allFeatures; bit *= 2 {
		if random.IntN(3) == 0 {
			f |= bit
		}
	}
	if f&requests != 0 {
		f &^= prizes | freeTravel | levels
	}
	return f
}

// routingModel has two depots and an even number of customers. It is nil if there is plainly no solution.
func routingModel(t *testing.T, random *rand.Rand, customers int, f feature) *model.Model {
	t.Helper()
	in := &routing.Instance{Symmetric: true, CollectsPrizes: f&(prizes|freeTravel) != 0, Fleet: randomFleet(random, f)}
	group := routing.Group{Name: "all", Level: float64(customers)}
	for i := range customers + 2 {
		s := routing.NewStop(i)
		if s.X, s.Y = 50*random.Float64(), 50*random.Float64(); i >= 2 {
			dress(random, &s, f)
			group.Stops, group.Weights = append(group.Stops, i), append(group.Weights, float64(1+random.IntN(3)))
		}
		if in.Stops = append(in.Stops, s); f&requests != 0 && i > 2 && i%2 == 1 {
			in.Requests = append(in.Requests, routing.Request{Pickup: i - 1, Delivery: i, Load: float64(8 + random.IntN(10))})
			in.Stops[i].Due += 200
		}
	}
	// The second stop is a depot in any case.
	in.Fleet[len(in.Fleet)-1].End = 1
	if f&levels != 0 {
		in.Groups = []routing.Group{group}
	}
	if f&fewVehicles != 0 {
		in.MaxRoutes = 1 + customers/4
	}
	in.Distance = func(a, b int) float64 {
		return math.Round(10*math.Hypot(in.Stops[a].X-in.Stops[b].X, in.Stops[a].Y-in.Stops[b].Y)) / 10
	}
	p := routing.New(routing.Format{Read: func(component.File, routing.Options) (*routing.Instance, error) { return in, nil }}, routing.Options{})
	read, err := p.Read(t.Context(), component.File{Name: "random"})
	if err != nil {
		t.Fatal(err)
	}
	if read.Infeasible != "" {
		return nil
	}
	m, err := p.Model(t.Context(), component.ModelRequest{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func dress(random *rand.Rand, s *routing.Stop, f feature) {
	if s.Service = 2; f&requests == 0 {
		s.Demand = float64(1 + random.IntN(10))
	}
	if f&windows != 0 {
		s.Ready = float64(random.IntN(120))
		s.Due = max(72, s.Ready+30)
	}
	if f&(prizes|freeTravel|levels) != 0 && random.IntN(5) > 0 {
		if s.Optional = true; f&(prizes|freeTravel) != 0 {
			s.Prize = float64(random.IntN(30))
		}
	}
}

func randomFleet(random *rand.Rand, f feature) []routing.VehicleType {
	v := routing.NewVehicleType(0)
	if v.Capacity = 25; f&(durations|freeTravel) != 0 {
		v.MaxDuration = 150
	}
	if f&freeTravel != 0 {
		v.DistanceCost = 0
	}
	if f&dearVehicles != 0 {
		v.FixedCost = 1000
	}
	other := v
	if f&vehicleTypes != 0 {
		other.Capacity, other.FixedCost, other.DistanceCost, other.Least, other.Most = 40, v.FixedCost+10, 1.2*v.DistanceCost, random.IntN(2), 2
	}
	if f&depots != 0 {
		other.Start = 1
	}
	if other == v {
		return []routing.VehicleType{v}
	}
	return []routing.VehicleType{v, other}
}

// optimum tries all ways to combine the cheapest paths of a routing model. It is infinite if none is feasible.
func optimum(m *model.Model) float64 {
	type key struct{ graph, sets int }
	cheapest := map[key]model.Path{}
	for _, path := range testkit.Paths(m, testkit.Elementary, 2*len(m.Sets)) {
		k := key{path.Graph, testkit.Visited(m, path)}
		if old, known := cheapest[k]; !known || testkit.Sum(m, path, m.Variables.Cost) < testkit.Sum(m, old, m.Variables.Cost) {
			cheapest[k] = path
		}
	}
	// The kit adds the variables of the optional customers in the order of their sets, each to its row.
	mapped, least := m.IsMapped(), math.Inf(1)
	var extend func(set, served int, s model.Solution)
	extend = func(set, served int, s model.Solution) {
		if set == len(m.Sets) {
			if cost, err := m.Cost(s); err == nil {
				least = min(least, cost)
			}
			return
		}
		visit := m.Rows[set].Terms.Variables
		optional := len(visit) > 0 && !mapped[visit[len(visit)-1]]
		if optional && served>>set&1 == 0 {
			extend(set+1, served, s)
		}
		if optional {
			s.Unmapped = model.Linear{Variables: slices.Clone(s.Unmapped.Variables), Coefficients: slices.Clone(s.Unmapped.Coefficients)}
			s.Unmapped.Add(1, model.Var(visit[len(visit)-1]))
		}
		if served>>set&1 == 1 {
			extend(set+1, served, s)
		}
		for k, path := range cheapest {
			if k.sets&served == 0 && k.sets&-k.sets == 1<<set {
				extend(set+1, served|k.sets, model.Solution{Paths: append(slices.Clone(s.Paths), path), Unmapped: s.Unmapped})
			}
		}
	}
	extend(0, 0, model.Solution{})
	return least
}

func loaded(t *testing.T, m *model.Model, settings string) *method {
	t.Helper()
	made, err := Plugin().New([]byte(settings))
	if err != nil {
		t.Fatal(err)
	}
	if traits, err := made.(*method).Load(t.Context(), component.Setup{Model: m, Seed: 1}); err != nil || traits.Unfit != "" {
		t.Fatalf("%+v, %v", traits, err)
	}
	return made.(*method)
}

func step(t *testing.T, m *method, request component.StepRequest) component.StepResponse {
	t.Helper()
	response, err := m.Step(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return response
}

// bestCost is what the model makes of the method's best plan, which must be a solution that the method values rightly.
func bestCost(t *testing.T, m *method) float64 {
	t.Helper()
	if m.best == nil {
		return math.Inf(1)
	}
	cost, err := m.model.Cost(m.best.solution())
	constant := m.model.Offset
	for _, s := range m.instance.switches {
		if s.customer == nowhere || !m.instance.customers[s.customer].optional {
			s.skipped = s.served
		}
		constant += m.model.Variables.Cost[s.variable] * s.skipped
	}
	if err != nil || math.Abs(cost-constant-m.bestCost) > 1e-6 {
		t.Fatalf("a plan valued at %v costs %v: %v", m.bestCost, cost-constant, err)
	}
	return cost
}
