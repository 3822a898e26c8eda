package parkloop

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

// Generate writes a town of Size nodes after Bode (2013), section 5.4: five links for three nodes, a fifth of the
// nodes as lots of which two may open, and three loops each of two kinds of walker. Three links in four have a demand.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	nodes, random := request.Size, rand.New(rand.NewPCG(request.Seed, 0))
	if nodes < 2 || nodes > maxNodes {
		return component.File{}, component.BadInput("the number of nodes is %d, but must lie between 2 and %d", nodes, maxNodes)
	}
	t := town{width: int(math.Ceil(math.Sqrt(float64(nodes)))), random: random}
	lots := map[int]bool{}
	for _, node := range random.Perm(nodes)[:max(2, (nodes+2)/5)] {
		lots[node] = true
	}
	var places, links []string
	for node := range nodes {
		t.x, t.y = append(t.x, 100*(node%t.width)+random.IntN(50)), append(t.y, 100*(node/t.width)+random.IntN(50))
		if places = append(places, fmt.Sprintf(`{"id": %d, "x": %d, "y": %d}`, node+1, t.x[node], t.y[node])); lots[node] {
			places[node] = fmt.Sprintf(`%s, "lot_cost": %d}`, strings.TrimSuffix(places[node], "}"), 10+random.IntN(20))
		}
	}
	for _, l := range t.streets(nodes) {
		links = append(links, t.describe(l))
	}
	const heaviest = 10
	title := fmt.Sprintf("town-%d-%d", nodes, request.Seed)
	content := fmt.Appendf(nil, `{
  "problem": "parkloop", "name": %q, "depot": 1, "max_lots": 2, "curbline": %v,
  "van": {"capacity": %d},
  "walkers": [
    {"name": "satchel", "count": 3, "capacity": %d, "hiring_cost": 10},
    {"name": "trolley", "count": 3, "capacity": %d, "hiring_cost": 25}
  ],
  "nodes": [
    %s
  ],
  "links": [
    %s
  ]
}
`, title, p.options.Curbline, t.demand/3, max(heaviest, t.demand/4), max(heaviest, t.demand*2/5), strings.Join(places, ",\n    "), strings.Join(links, ",\n    "))
	return component.File{Name: title + ".json", Content: content}, nil
}

// town has its nodes near the points of a grid.
type town struct {
	width, demand int
	x, y          []int
	random        *rand.Rand
}

// streets are those of the grid and some diagonals. A third are one-way, if there stays a way back.
func (t *town) streets(nodes int) (links []link) {
	var diagonals []link
	for node := range nodes {
		right, below := node%t.width+1 < t.width && node+1 < nodes, node+t.width < nodes
		if right {
			links = append(links, link{Tail: node, Head: node + 1})
		}
		if below {
			links = append(links, link{Tail: node, Head: node + t.width})
		}
		if right && below {
			diagonals = append(diagonals, link{Tail: node + 1, Head: node + t.width})
		}
	}
	for _, k := range t.random.Perm(len(diagonals)) {
		if 3*len(links) < 5*nodes {
			links = append(links, diagonals[k])
		}
	}
	in := &instance{Nodes: nodes, Links: links, Vehicles: []vehicle{{Cost: make([]float64, len(links))}}}
	for l := range links {
		if t.random.IntN(2) == 0 {
			links[l].Tail, links[l].Head = links[l].Head, links[l].Tail
		}
		if links[l].OneWay = t.random.IntN(3) == 0; links[l].OneWay {
			links[l].OneWay = !math.IsInf(in.allWays()[van].distance(links[l].Head, links[l].Tail), 1)
		}
	}
	return links
}

// describe lets the van pass fastest and serve slowest.
func (t *town) describe(l link) string {
	length := math.Hypot(float64(t.x[l.Tail]-t.x[l.Head]), float64(t.y[l.Tail]-t.y[l.Head])) / 100
	var cost, service [3]int
	demand := 1 + t.random.IntN(10)
	for v, pace := range []float64{5, 10, 8} {
		cost[v] = int(pace*length) + 1 + t.random.IntN(2)
		service[v] = cost[v] + []int{2, 1, 1}[v]*demand + t.random.IntN(4)
	}
	text := fmt.Sprintf(`{"from": %d, "to": %d, "one_way": %v, "cost": [%d, %d, %d]`, l.Tail+1, l.Head+1, l.OneWay, cost[0], cost[1], cost[2])
	if t.random.IntN(4) == 0 {
		return text + "}"
	}
	t.demand += demand
	return text + fmt.Sprintf(`, "demand": %d, "service_cost": [%d, %d, %d]}`, demand, service[0], service[1], service[2])
}
