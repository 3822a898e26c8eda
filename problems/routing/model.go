package routing

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/twoindex"
)

// The number of a type's routes is branched on before edges, and before that the number of all routes where it matters.
const typePriority, fleetPriority = 1, 2

// modeller builds the model of Pessoa et al. (2020, §4.3 to §4.5): a graph for each vehicle type, and a variable for each
// edge, or for each arc if the direction matters. An optional customer has a variable that says whether it is visited.
type modeller struct {
	*task
	model.Builder
	graphs []Graph
	// shared holds the variables between customers, which all types use. They cost what the cheapest type pays.
	shared   map[[2]int32]model.Var
	cheapest float64
	// visits counts how often routes visit a customer, and routes how many each graph has.
	visits, routes []model.Linear
	visited        map[int]model.Var
}

func (t *task) model(ctx context.Context, initial []Route) (*network, error) {
	partners, err := t.partners(ctx, initial)
	if err != nil {
		return nil, err
	}
	m := &modeller{task: t, shared: map[[2]int32]model.Var{}, cheapest: t.cheapest().DistanceCost,
		visits: make([]model.Linear, len(t.Stops)), visited: map[int]model.Var{}}
	for _, k := range t.types {
		if m.addGraph(ctx, k, partners); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	m.addCustomers()
	m.addFleet()
	m.addRoundings()
	m.addGroups()
	if m.AllowEnumeration(); t.CollectsPrizes {
		m.Maximize()
	}
	if t.Extension.Model != nil {
		t.Extension.Model(&m.Builder, m.graphs)
	}
	built, err := m.Build()
	if err != nil {
		return nil, err
	}
	return &network{model: built, types: t.types, visited: m.visited}, nil
}

// paying turns a cost into the objective's sense.
func (t *task) paying(cost float64) float64 {
	if t.CollectsPrizes {
		return 0 - cost
	}
	return cost
}

// cheapest has the least fixed cost and the least distance cost of all types.
func (t *task) cheapest() VehicleType {
	least := t.Fleet[0]
	for _, v := range t.Fleet {
		least.FixedCost, least.DistanceCost = min(least.FixedCost, v.FixedCost), min(least.DistanceCost, v.DistanceCost)
	}
	return least
}

func (m *modeller) addGraph(ctx context.Context, k int, partners [][]int32) {
	// A survey drops legs that the windows seem to need, and the pricer could then not skip deliveries.
	if len(m.Requests) > 0 {
		m.reaches[k] = nil
	}
	v, reach := m.Fleet[k], m.reachOf(k)
	if m.isComplete() && len(m.Requests) == 0 {
		m.survey(ctx, k)
	}
	name, least := fmt.Sprint("type ", k+1), v.Least
	if len(m.types) == 1 {
		name, least = "routes", max(m.fewest, m.largest.Least())
	}
	g := &graphMaker{modeller: m, vehicle: v, reach: reach, assigned: map[int]model.Var{},
		graph: Graph{Type: k, GraphBuilder: m.Graph(name, len(m.Stops), v.Start, v.End).Paths(least, min(v.Most, m.largest.Most))}}
	g.reserveLegs(partners)
	for i := 0; i < len(partners) && ctx.Err() == nil; i++ {
		for _, j := range partners[i] {
			g.link(i, int(j))
		}
	}
	g.addResources()
	g.addRequests()
	m.graphs, m.routes = append(m.graphs, g.graph), append(m.routes, g.ends)
}

func (m *modeller) addCustomers() {
	demands, required, served := map[model.SetID]float64{}, 0, []int{}
	for _, c := range m.customers {
		s := m.Stops[c]
		if m.isDelivery(c) || (s.Optional && len(m.visits[c].Variables) == 0) {
			continue
		}
		var vertices []model.Member
		for _, g := range m.graphs {
			vertices = append(vertices, g.Vertex(c))
		}
		set := m.PackingSet(vertices...)
		if served = append(served, c); s.Optional {
			m.visited[c] = m.Integer(s.Prize)
			m.Bound(m.visited[c], 0, 1)
			m.visits[c].Add(-1, m.visited[c])
			m.Equal("visit", m.visits[c], 0)
			continue
		}
		m.Equal("visit", m.visits[c], 1)
		m.Offset(s.Prize)
		demands[set], required = m.largest.Demands[required], required+1
	}
	if required > 0 && len(m.Requests) == 0 {
		m.Capacity(m.largest.Capacity, demands)
	}
	if m.lazyLoad {
		m.Lazy(twoindex.Separator)
		m.LazyBySets()
	}
	if m.isComplete() {
		m.SetDistance(func(s, t model.SetID) float64 { return m.closeness(served[s], served[t]) })
	} else {
		m.MarkPartial()
	}
}

func (m *modeller) addFleet() {
	var all model.Linear
	ofTypes, most := 0, 0
	for g, routes := range m.routes {
		all.Variables, all.Coefficients = append(all.Variables, routes.Variables...), append(all.Coefficients, routes.Coefficients...)
		v := m.Fleet[m.types[g]]
		if ofTypes, most = ofTypes+v.Least, most+min(v.Most, m.largest.Most); len(m.routes) > 1 {
			m.BranchOn(fmt.Sprint("routes of type ", m.types[g]+1), routes, typePriority)
		}
	}
	// Capacity cuts round the number of routes up, but nothing else does where it is dear or their length decides it.
	isLimited := func(v VehicleType) bool { return limits(v.MaxDuration) || limits(v.MaxLength) }
	if m.task.cheapest().FixedCost > 0 || (!m.CollectsPrizes && slices.ContainsFunc(m.Fleet, isLimited)) {
		m.BranchOn("routes", all, fleetPriority)
	} else {
		m.BranchOn("routes", all, 0)
	}
	if len(m.routes) > 1 && (m.fewest > ofTypes || (m.MaxRoutes > 0 && m.MaxRoutes < most)) {
		m.Between("routes", all, float64(m.fewest), float64(m.largest.Most))
	}
}

// addGroups scales the weights to whole numbers where it can, so that no shortfall hides in a row's tolerance.
func (m *modeller) addGroups() {
	for _, g := range m.Groups {
		weights, _ := exactly(slices.Concat(g.Weights, []float64{g.Level}))
		var terms model.Linear
		level := weights[len(g.Stops)]
		for i, stop := range g.Stops {
			if y, optional := m.visited[stop]; optional {
				terms.Add(weights[i], y)
			} else if m.isRequired(stop) {
				level -= weights[i]
			}
		}
		if level > 0 {
			m.AtLeast("level of group "+g.Name, terms, level)
		}
	}
}

// exactly scales short decimals to whole numbers. It leaves other values as they are, and then reports false.
func exactly(values []float64) ([]float64, bool) {
	scale, exact := decimal.Scale(values)
	for i := 0; i < len(values) && exact; i++ {
		values[i] = math.Round(values[i] * scale)
	}
	return values, exact
}
