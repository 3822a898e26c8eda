package tsp

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

// check verifies a list of nodes against the instance alone. A fault lies at a place of the list, or at model.None.
func (in *instance) check(order []int) (place int, cause string) {
	next := slices.Repeat([]int{model.None}, in.Nodes)
	for place, node := range order {
		if next[node] != model.None {
			return place, fmt.Sprintf("the tour visits node %d a second time", in.ids[node])
		}
		next[node] = order[(place+1)%len(order)]
	}
	if node := slices.Index(next, model.None); node >= 0 {
		return model.None, fmt.Sprintf("the tour does not visit node %d", in.ids[node])
	}
	for _, edge := range in.Fixed {
		if from, to := edge[0], edge[1]; next[from] != to && (in.Directed || next[to] != from) {
			return slices.Index(order, from), fmt.Sprintf("the tour lacks the fixed edge from node %d to node %d", in.ids[from], in.ids[to])
		}
	}
	return model.None, ""
}

func (in *instance) checkedAnswer(order []int) (component.Answer, error) {
	if _, cause := in.check(order); cause != "" {
		return component.Answer{}, errors.New(cause)
	}
	return in.answer(order), nil
}

type jsonSolution struct {
	Routes []jsonRoute `json:"routes"`
}

type jsonRoute struct {
	Nodes []int    `json:"nodes"`
	Names []string `json:"names,omitempty"`
}

// answer describes a tour that has been checked. Equal tours read the same.
func (in *instance) answer(order []int) component.Answer {
	first := slices.Index(order, in.first)
	closed := slices.Concat(order[first:], order[:first+1])
	if !in.Directed && closed[1] > closed[in.Nodes-1] {
		slices.Reverse(closed)
	}
	length, ids := in.length(closed), make([]int, len(closed))
	for place, node := range closed {
		ids[place] = in.ids[node]
	}
	names := in.namesOf(closed)
	shown := cmp.Or(strings.Join(names, " > "), strings.Trim(fmt.Sprint(ids), "[]"))
	// Lists of integers and strings always encode.
	encoded, _ := json.Marshal(jsonSolution{Routes: []jsonRoute{{Nodes: ids, Names: names}}})
	return component.Answer{
		Objective: length, JSON: encoded, Summary: []string{"tour: " + shown},
		Exports: []component.File{{Name: ".tour", Content: tsplib.WriteTour(in.name, length, ids[:in.Nodes])}},
	}
}

// length adds short decimals exactly. A single node needs no travel, whatever the diagonal of a matrix says.
func (in *instance) length(closed []int) (total float64) {
	if in.Nodes == 1 {
		return 0
	}
	legs := make([]float64, in.Nodes)
	for place := range legs {
		legs[place] = in.distance(closed[place], closed[place+1])
		total += legs[place]
	}
	if scale, exact := decimal.Scale(legs); exact {
		return decimal.Round(total, scale)
	}
	return total
}
