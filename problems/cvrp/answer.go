package cvrp

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// fault is why routes are no solution. It lies in one of them, or in none if route is -1.
type fault struct {
	route int
	cause string
}

// check verifies routes, each a list of customers, against the instance alone.
func (in *instance) check(routes [][]int) *fault {
	servedBy := make([]int, len(in.ids))
	for r, route := range routes {
		if len(route) == 0 {
			return &fault{r, fmt.Sprintf("route %d is empty", r+1)}
		}
		for _, c := range route {
			if c == in.depot {
				return &fault{r, fmt.Sprintf("route %d passes through the depot", r+1)}
			}
			if servedBy[c] != 0 {
				return &fault{r, fmt.Sprintf("route %d visits node %d, which route %d has served already", r+1, in.ids[c], servedBy[c])}
			}
			servedBy[c] = r + 1
		}
		if load := in.loadOf(route); !in.Fits(load) {
			return &fault{r, fmt.Sprintf("route %d carries %s, more than the capacity of %s", r+1, in.Show(load), in.Show(in.Capacity))}
		}
	}
	for _, c := range in.customers {
		if servedBy[c] == 0 {
			return &fault{-1, fmt.Sprintf("no route visits node %d", in.ids[c])}
		}
	}
	if err := in.CheckCount(len(routes)); err != nil {
		return &fault{-1, err.Error()}
	}
	return nil
}

// canonical orders the routes, and turns them where that is free, so that equal solutions read the same.
func canonical(routes [][]int, reversible bool) [][]int {
	for _, route := range routes {
		if reversible && route[0] > route[len(route)-1] {
			slices.Reverse(route)
		}
	}
	slices.SortFunc(routes, slices.Compare)
	return routes
}

type jsonSolution struct {
	Routes []jsonRoute `json:"routes"`
}

type jsonRoute struct {
	Nodes []int `json:"nodes"`
}

func (in *instance) checkedAnswer(routes [][]int) (component.Answer, error) {
	if fault := in.check(routes); fault != nil {
		return component.Answer{}, errors.New(fault.cause)
	}
	return in.answer(canonical(routes, in.symmetric)), nil
}

// answer describes routes that have been checked.
func (in *instance) answer(routes [][]int) component.Answer {
	var answer component.Answer
	var costs []float64
	var sol strings.Builder
	solution := jsonSolution{Routes: []jsonRoute{}}
	for r, route := range routes {
		nodes, legs := slices.Concat([]int{in.depot}, route, []int{in.depot}), []float64{}
		for k := range len(nodes) - 1 {
			legs = append(legs, in.distance(nodes[k], nodes[k+1]))
		}
		for k, node := range nodes {
			nodes[k] = in.ids[node]
		}
		costs = append(append(costs, legs...), in.vehicleCost)
		solution.Routes = append(solution.Routes, jsonRoute{Nodes: nodes})
		answer.Summary = append(answer.Summary, fmt.Sprintf("route %d (load %s, length %s): %s",
			r+1, in.Show(in.loadOf(route)), text.Decimal(decimal.Round(decimal.Sum(legs), 1e4)), spaced(nodes, 0)))
		fmt.Fprintf(&sol, "Route #%d: %s\n", r+1, spaced(nodes[1:len(nodes)-1], in.ids[0]))
	}
	answer.Objective = decimal.Sum(costs)
	fmt.Fprintf(&sol, "Cost %s\n", text.Decimal(answer.Objective))
	// Lists of integers always encode.
	answer.JSON, _ = json.Marshal(solution)
	answer.Exports = []component.File{{Name: ".sol", Content: []byte(sol.String())}, {Name: ".tour", Content: in.giantTour(routes, answer.Objective)}}
	answer.Notes = in.fleetNote(len(routes))
	return answer
}

func spaced(ids []int, less int) string {
	words := make([]string, len(ids))
	for k, id := range ids {
		words[k] = strconv.Itoa(id - less)
	}
	return strings.Join(words, " ")
}

var fleetInName = regexp.MustCompile(`-k(\d+)\b`)

func (in *instance) fleetNote(routes int) []string {
	match := fleetInName.FindStringSubmatch(in.name)
	if !in.fleetIsFree || match == nil || match[1] == strconv.Itoa(routes) {
		return nil
	}
	return []string{fmt.Sprintf("the solution has %s: the -k%s in the name is no limit; --vehicles %[2]s makes it one", text.Counted(routes, "route"), match[1])}
}
