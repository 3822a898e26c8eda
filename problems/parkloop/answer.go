package parkloop

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// nodeID is a node as a solution names it: a string or a json.Number.
type nodeID struct{ value any }

func (id nodeID) MarshalJSON() ([]byte, error) { return json.Marshal(id.value) }

func (id *nodeID) UnmarshalJSON(literal []byte) error {
	if id.value = json.Number(literal); literal[0] == '"' {
		return json.Unmarshal(literal, &id.value)
	}
	return nil
}

func (id nodeID) String() string { return fmt.Sprint(id.value) }

type jsonSolution struct {
	Lots  []nodeID   `json:"lots"`
	Van   *jsonWalk  `json:"van"`
	Loops []jsonWalk `json:"loops"`
}

// jsonWalk is closed. It has one of the Links for each step, and Served lists some of them. Links count from 1.
type jsonWalk struct {
	Walker string   `json:"walker,omitempty"`
	Nodes  []nodeID `json:"nodes"`
	Links  []int    `json:"links"`
	Served []int    `json:"served"`
}

// written spells a plan out.
func (s *survey) written(p plan) jsonSolution {
	solution := jsonSolution{Lots: []nodeID{}}
	id := func(node int) nodeID { return nodeID{s.places[node].id} }
	for t := range p {
		walk := jsonWalk{Walker: s.Vehicles[p[t].vehicle].name, Nodes: []nodeID{id(s.home(&p[t]))}, Links: []int{}, Served: []int{}}
		s.follow(&p[t], func(m move) {
			if walk.Nodes, walk.Links = append(walk.Nodes, id(s.head(m.arc))), append(walk.Links, m.arc.link()+1); m.serves {
				walk.Served = append(walk.Served, m.arc.link()+1)
			}
		}, func(lot int) { solution.Lots = append(solution.Lots, id(s.Lots[lot].Node)) })
		solution.Loops = append(solution.Loops, walk)
	}
	solution.Van, solution.Loops = &solution.Loops[van], solution.Loops[van+1:]
	solution.Van.Walker = ""
	return solution
}

// checked is a solution that holds for the instance.
type checked struct {
	lots  []int
	walks []walk
	cost  float64
}

// walk is the van's route or a loop, move by move.
type walk struct {
	trip
	moves []move
	cost  float64
}

func (c *checked) plan() (p plan) {
	for _, w := range c.walks {
		p = append(p, w.trip)
	}
	return p.clone().tidied()
}

// check holds a solution against the instance alone.
func (in *instance) check(solution jsonSolution) (c checked, err error) {
	if solution.Van == nil {
		return c, errors.New("the solution has no route of the van")
	}
	if c.lots, err = in.checkLots(solution.Lots); err != nil {
		return c, err
	}
	var costs []float64
	for _, d := range c.lots {
		costs = append(costs, in.Lots[d].Cost)
	}
	served, loops := make([]bool, len(in.Links)), map[[2]int]int{}
	for t, given := range append([]jsonWalk{*solution.Van}, solution.Loops...) {
		w, err := in.checkWalk(t == van, given, c.lots, served)
		if err != nil {
			return c, fmt.Errorf("%s: %w", walkName(t), err)
		}
		vehicle, key := &in.Vehicles[w.vehicle], [2]int{w.vehicle, w.lot}
		if loops[key]++; loops[key] > vehicle.Count {
			return c, fmt.Errorf("%s: a lot has only %s of %s", walkName(t), text.Counted(vehicle.Count, "loop"), text.Quote(vehicle.name))
		}
		c.walks, costs = append(c.walks, w), append(costs, w.cost)
	}
	for _, d := range c.lots {
		if !slices.Contains(c.walks[van].visits, lotVisit(d)) {
			return c, fmt.Errorf("the van does not get to the lot %s", text.Quote(in.nodeName(in.Lots[d].Node)))
		}
	}
	for l, link := range in.Links {
		if link.Demand > 0 && !served[l] {
			return c, fmt.Errorf("%s is not served", in.linkName(l))
		}
	}
	c.cost = decimal.Sum(costs)
	return c, nil
}

func walkName(t int) string {
	if t == van {
		return "the van"
	}
	return fmt.Sprint("loop ", t)
}

// lotAt returns the lot at a node, or -1.
func (in *instance) lotAt(id nodeID) int {
	node, known := in.nodeOf[id.String()]
	return slices.IndexFunc(in.Lots, func(l lot) bool { return known && l.Node == node })
}

func (in *instance) checkLots(ids []nodeID) (lots []int, err error) {
	for _, id := range ids {
		d := in.lotAt(id)
		if d < 0 || slices.Contains(lots, d) {
			return nil, fmt.Errorf("%s is no lot, or is opened twice", text.Quote(id.String()))
		}
		lots = append(lots, d)
	}
	if len(lots) > in.MaxLots {
		return nil, fmt.Errorf("the solution opens %s, but may open %d", text.Counted(len(lots), "lot"), in.MaxLots)
	}
	return lots, nil
}

func (in *instance) checkWalk(isVan bool, given jsonWalk, lots []int, served []bool) (w walk, err error) {
	if len(given.Nodes) != len(given.Links)+1 {
		return w, fmt.Errorf("it has %d nodes for %d links", len(given.Nodes), len(given.Links))
	}
	if !isVan {
		w.vehicle = slices.IndexFunc(in.Vehicles, func(v vehicle) bool { return v.name == given.Walker })
		if w.vehicle <= van {
			return w, fmt.Errorf("no walker is named %s", text.Quote(given.Walker))
		}
		if w.lot = in.lotAt(given.Nodes[0]); !slices.Contains(lots, w.lot) {
			return w, fmt.Errorf("it starts at %s, which is no open lot", text.Quote(given.Nodes[0].String()))
		}
		lots = nil
	}
	home := in.nodeName(in.home(&w.trip))
	if given.Nodes[0].String() != home || given.Nodes[len(given.Links)].String() != home {
		return w, fmt.Errorf("it must start and end at %s", text.Quote(home))
	}
	if err = in.checkMoves(&w, given); err == nil {
		err = in.checkServices(&w, given.Served, served)
	}
	vehicle := &in.Vehicles[w.vehicle]
	if w.trip = in.tripAlong(w.trip, w.moves, lots); err == nil && in.loadOf(&w.trip) > vehicle.Capacity {
		err = fmt.Errorf("its load of %s is more than the capacity of %s", in.showLoad(in.loadOf(&w.trip)), in.showLoad(vehicle.Capacity))
	}
	costs := []float64{vehicle.Hiring}
	for _, m := range w.moves {
		costs = append(costs, in.costOf(w.vehicle, m))
	}
	w.cost = decimal.Sum(costs)
	return w, err
}

func (in *instance) costOf(v int, m move) float64 {
	if m.serves {
		return in.Vehicles[v].Service[m.arc.link()]
	}
	return in.Vehicles[v].Cost[m.arc.link()]
}

func (in *instance) checkMoves(w *walk, given jsonWalk) error {
	at := in.home(&w.trip)
	for k, number := range given.Links {
		if number < 1 || number > len(in.Links) {
			return fmt.Errorf("there is no link %d", number)
		}
		a, next := arc(2*(number-1)), given.Nodes[k+1].String()
		if in.tail(a) != at {
			a++
		}
		if in.tail(a) != at || in.nodeName(in.head(a)) != next {
			return fmt.Errorf("%s does not lead from %s to %s", in.linkName(number-1), text.Quote(in.nodeName(at)), text.Quote(next))
		}
		if !in.allows(w.vehicle, a) {
			return fmt.Errorf("%s is closed to it, or one-way in the other direction", in.linkName(number-1))
		}
		w.moves, at = append(w.moves, move{arc: a}), in.head(a)
	}
	return nil
}

// checkServices marks the moves that serve: in the order of the list as far as the walk allows, and else the first.
func (in *instance) checkServices(w *walk, numbers []int, served []bool) error {
	after := 0
	for _, number := range numbers {
		passes := func(m move) bool { return m.arc.link() == number-1 }
		k := slices.IndexFunc(w.moves[after:], passes) + after
		if k < after {
			k = slices.IndexFunc(w.moves, passes)
		}
		switch {
		case k < 0:
			return fmt.Errorf("it serves link %d, but does not pass it", number)
		case served[number-1]:
			return fmt.Errorf("%s is served twice", in.linkName(number-1))
		case !in.mayServe(w.vehicle, number-1):
			return fmt.Errorf("it may not serve %s", in.linkName(number-1))
		}
		served[number-1], w.moves[k].serves, after = true, true, k+1
	}
	return nil
}

// answer checks a solution and describes it.
func (in *instance) answer(solution jsonSolution) (answer component.Answer, c checked, err error) {
	if c, err = in.check(solution); err != nil {
		return answer, c, err
	}
	names := func(ids []nodeID) string { return strings.TrimSuffix(fmt.Sprint(ids)[1:], "]") }
	answer = component.Answer{Objective: c.cost, Summary: []string{"lots: " + names(solution.Lots)}}
	for t, given := range append([]jsonWalk{*solution.Van}, solution.Loops...) {
		w := &c.walks[t]
		about := fmt.Sprintf("load %s, cost %s", in.showLoad(in.loadOf(&w.trip)), text.Decimal(w.cost))
		if t != van {
			about = given.Walker + ", " + about
		}
		answer.Summary = append(answer.Summary, fmt.Sprintf("%s (%s): %s", strings.TrimPrefix(walkName(t), "the "), about, names(given.Nodes)))
	}
	answer.JSON, err = json.Marshal(solution)
	return answer, c, err
}
