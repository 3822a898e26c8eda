package tests

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/testkit"
)

// smallTown is an awkward instance of park and loop: with loops, parallel and closed links, and links of no cost.
type smallTown struct {
	Depot    int            `json:"depot"`
	MaxLots  int            `json:"max_lots"`
	Curbline bool           `json:"curbline"`
	Van      map[string]int `json:"van"`
	Walkers  []townWalker   `json:"walkers"`
	Nodes    []townNode     `json:"nodes"`
	Links    []townLink     `json:"links"`
}

type townWalker struct {
	Count    int `json:"count"`
	Capacity int `json:"capacity"`
	Hiring   int `json:"hiring_cost"`
}

type townNode struct {
	ID      int  `json:"id"`
	LotCost *int `json:"lot_cost,omitempty"`
}

type townLink struct {
	From    int        `json:"from"`
	To      int        `json:"to"`
	OneWay  bool       `json:"one_way"`
	Demand  int        `json:"demand"`
	Cost    []*float64 `json:"cost"`
	Service []*float64 `json:"service_cost"`
}

func randomPostalTown(random *rand.Rand) smallTown {
	nodes, unit := 2+random.IntN(5), []float64{1, 1, 0.25, 1e6}[random.IntN(4)]
	town := smallTown{Depot: random.IntN(nodes), MaxLots: 1 + random.IntN(3), Curbline: random.IntN(2) == 0, Van: map[string]int{"capacity": random.IntN(12)}}
	for node := range nodes {
		if town.Nodes = append(town.Nodes, townNode{ID: node}); random.IntN(5) < 3 {
			town.Nodes[node].LotCost = new(random.IntN(5))
		}
	}
	for range 1 + random.IntN(2) {
		town.Walkers = append(town.Walkers, townWalker{Count: 1 + random.IntN(2), Capacity: 3 + random.IntN(6), Hiring: random.IntN(4)})
	}
	costs := func() (costs []*float64) {
		for range 1 + len(town.Walkers) {
			if costs = append(costs, nil); random.IntN(12) > 0 {
				costs[len(costs)-1] = new(unit * float64(random.IntN(10)))
			}
		}
		return costs
	}
	for l := range nodes + random.IntN(4) {
		link := townLink{From: l % nodes, To: (l + 1) % nodes, OneWay: random.IntN(3) == 0, Cost: costs(), Service: costs()}
		if l >= nodes || random.IntN(6) == 0 {
			link.From, link.To = link.To, random.IntN(nodes)
		}
		if l < 6 {
			link.Demand = random.IntN(5)
		}
		town.Links = append(town.Links, link)
	}
	return town
}

func (town smallTown) input(formulation string) pipeline.Input {
	content, _ := json.Marshal(town)
	return pipeline.Input{File: component.File{Name: "town.json", Content: content}, Options: map[string]string{"formulation": formulation}}
}

// closedWalks returns the cheapest closed walk of a vehicle from a node for each set of served links and set of nodes
// passed. It relaxes moves until nothing changes. Passed nodes are the high bits of a state's number.
func (town smallTown) closedWalks(vehicle, home, capacity, watched int) []float64 {
	const links = 6
	nodes := len(town.Nodes)
	cost := slices.Repeat([]float64{math.Inf(1)}, nodes<<nodes<<links)
	start := (1<<home&watched)<<links*nodes + home
	cost[start] = 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		at, done, load := queue[0]%nodes, queue[0]/nodes, 0
		step := func(to, served int, price *float64) {
			next := (done|served|(1<<to&watched)<<links)*nodes + to
			if price != nil && cost[queue[0]]+*price < cost[next] {
				cost[next], queue = cost[queue[0]]+*price, append(queue, next)
			}
		}
		for l, link := range town.Links {
			load += link.Demand * (done >> l & 1)
		}
		for l, link := range town.Links {
			if link.Cost[vehicle] == nil || (link.From != at && (link.To != at || link.OneWay)) {
				continue
			}
			if step(link.From+link.To-at, 0, link.Cost[vehicle]); link.Demand > 0 && done>>l&1 == 0 && load+link.Demand <= capacity {
				step(link.From+link.To-at, 1<<l, link.Service[vehicle])
			}
		}
	}
	var closed []float64
	for state := home; state < len(cost); state += nodes {
		closed = append(closed, cost[state])
	}
	return closed
}

// optimum tries each set of lots with each route of the van, and the best partition of the rest into loops.
func (town smallTown) optimum() float64 {
	const sets = 1 << 6
	required, best, vanLoad := 0, math.Inf(1), 0
	for l, link := range town.Links {
		required |= min(link.Demand, 1) << l
	}
	if town.Curbline {
		vanLoad = town.Van["capacity"]
	}
	var open func(node, lots, count int, cost []float64)
	open = func(node, lots, count int, cost []float64) {
		if node == len(town.Nodes) {
			for served, route := range town.closedWalks(0, town.Depot, vanLoad, lots)[lots*sets:][:sets] {
				best = min(best, route+cost[required&^served])
			}
			return
		}
		if open(node+1, lots, count, cost); town.Nodes[node].LotCost == nil || count == town.MaxLots {
			return
		}
		for k, walker := range town.Walkers {
			loops := town.closedWalks(k+1, node, walker.Capacity, 0)[:sets]
			for served := range loops {
				loops[served] += float64(walker.Hiring)
			}
			cost = testkit.Repeat(cost, loops, 0, walker.Count)
		}
		for served := range cost {
			cost[served] += float64(*town.Nodes[node].LotCost)
		}
		open(node+1, lots|1<<node, count+1, cost)
	}
	open(0, 0, 0, append([]float64{0}, slices.Repeat([]float64{math.Inf(1)}, sets-1)...))
	return best
}

func TestBothFormulationsOfParkAndLoopEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	for seed := range scaled(36) {
		town := randomPostalTown(testkit.Seeded(seed))
		optimum := town.optimum()
		for k, formulation := range []string{"flow", "subtour"} {
			sets := [][]string{
				{"pipeline=[branch-cut-and-price]"}, {"pipeline.park-and-loop-search.first_run=2"},
				{"pipeline=[branch-cut-and-price]", "separators.park-and-loop.parity=false"},
			}[(seed+k)%3]
			result, err := solveLinked(t, town.input(formulation), sets...)
			if err := judge(result, err, optimum); err != nil {
				t.Fatalf("seed %d, %s, %v: the optimum is %v, but %v\n%s", seed, formulation, sets, optimum, err, town.input("").File.Content)
			}
			seen[fmt.Sprint(result.Status, town.Curbline)]++
		}
	}
	if len(seen) != 4 {
		t.Errorf("with and without curbline service, the results are %v", seen)
	}
}
