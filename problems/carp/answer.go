package carp

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// service is a task in a direction: twice the task, plus one if it is served from its edge's second end to the first.
// So s^1 is the same task the other way. A route is a list of services.
type service int32

func serviceOf(task int, reversed bool) service {
	if reversed {
		return service(2*task + 1)
	}
	return service(2 * task)
}

func (s service) task() int { return int(s / 2) }

// start is the vertex at which a service begins. It ends at the start of s^1.
func (in *instance) start(s service) int {
	if s&1 == 1 {
		return in.edges[in.tasks[s.task()]].to
	}
	return in.edges[in.tasks[s.task()]].from
}

// walk is a vehicle's way from the depot and back, edge by edge.
type walk []step

type step struct {
	edge   int
	serves bool
}

// answerOf joins the services of each route by shortest paths, and checks the outcome.
func (in *instance) answerOf(routes [][]service) (component.Answer, error) {
	var walks []walk
	s := in.newSearch()
	for _, route := range routes {
		var w walk
		at := in.depot
		deadhead := func(to int) {
			for _, k := range s.way(at, to) {
				w = append(w, step{edge: k})
			}
		}
		for _, next := range route {
			deadhead(in.start(next))
			w, at = append(w, step{in.tasks[next.task()], true}), in.start(next^1)
		}
		deadhead(in.depot)
		walks = append(walks, w)
	}
	if err := in.check(walks); err != nil {
		return component.Answer{}, err
	}
	return in.answer(canonical(walks)), nil
}

// routesAlong lists the services of walks.
func (in *instance) routesAlong(walks []walk) [][]service {
	routes := make([][]service, len(walks))
	for r, w := range walks {
		at := in.depot
		for _, s := range w {
			e := &in.edges[s.edge]
			if s.serves {
				routes[r] = append(routes[r], serviceOf(e.task, at != e.from))
			}
			at = e.other(at)
		}
	}
	return routes
}

// check verifies the services of closed walks against the instance alone.
func (in *instance) check(walks []walk) error {
	servedBy := make([]int, len(in.edges))
	for r, w := range walks {
		served := w.served()
		if len(served) == 0 {
			return fmt.Errorf("route %d serves no edge", r+1)
		}
		for _, k := range served {
			if in.edges[k].task == noTask {
				return fmt.Errorf("route %d serves %s, which is not required", r+1, in.showEdge(k))
			}
			if servedBy[k] != 0 {
				return fmt.Errorf("route %d serves %s, which route %d has served already", r+1, in.showEdge(k), servedBy[k])
			}
			servedBy[k] = r + 1
		}
		if load := in.loadOf(served); !in.fleet.Fits(load) {
			return fmt.Errorf("route %d carries %s, more than the capacity of %s", r+1, in.fleet.Show(load), in.fleet.Show(in.fleet.Capacity))
		}
	}
	for _, k := range in.tasks {
		if servedBy[k] == 0 {
			return fmt.Errorf("no route serves %s", in.showEdge(k))
		}
	}
	return in.fleet.CheckCount(len(walks))
}

func (w walk) served() (edges []int) {
	for _, s := range w {
		if s.serves {
			edges = append(edges, s.edge)
		}
	}
	return edges
}

func (in *instance) loadOf(edges []int) (load float64) {
	for _, k := range edges {
		load += in.edges[k].demand
	}
	return load
}

// canonical turns and orders walks that serve, so that equal solutions read the same.
func canonical(walks []walk) []walk {
	first := func(w walk) int { return w[slices.IndexFunc(w, func(s step) bool { return s.serves })].edge }
	for _, w := range walks {
		if served := w.served(); served[0] > served[len(served)-1] {
			slices.Reverse(w)
		}
	}
	slices.SortFunc(walks, func(a, b walk) int { return cmp.Compare(first(a), first(b)) })
	return walks
}

// answer describes walks that have been checked.
func (in *instance) answer(walks []walk) component.Answer {
	var answer component.Answer
	solution := jsonSolution{Routes: []jsonRoute{}}
	for r, w := range walks {
		var shown strings.Builder
		route, at, length := jsonRoute{Nodes: []int{in.ids[in.depot]}}, in.depot, 0.0
		for i, s := range w {
			at, length = in.edges[s.edge].other(at), in.exact(length+in.edges[s.edge].cost)
			route.Nodes, route.Edges = append(route.Nodes, in.ids[at]), append(route.Edges, s.edge+1)
			mark := '-'
			if s.serves {
				route.Served, route.ServingSteps, mark = append(route.Served, s.edge+1), append(route.ServingSteps, i+1), '='
			}
			fmt.Fprintf(&shown, "%c%s", mark, in.showVertex(at))
		}
		in.labels.name(&route)
		solution.Routes, answer.Objective = append(solution.Routes, route), in.exact(answer.Objective+length+in.vehicleCost)
		answer.Summary = append(answer.Summary, fmt.Sprintf("route %d (load %s, length %s): %s%s", r+1,
			table.WithUnit(in.fleet.Show(in.loadOf(w.served())), in.labels.demandUnit), table.WithUnit(text.Decimal(length), in.labels.lengthUnit),
			in.showVertex(in.depot), &shown))
	}
	if len(walks) > 0 {
		answer.Summary = append(answer.Summary, "a step with = serves its edge, and one with - only passes")
	}
	// Lists of integers always encode.
	answer.JSON, _ = json.Marshal(solution)
	return answer
}
