package carp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type jsonSolution struct {
	Routes []jsonRoute `json:"routes"`
}

// jsonRoute counts edges and steps from one.
type jsonRoute struct {
	Nodes        []int `json:"nodes"`
	Edges        []int `json:"edges"`
	Served       []int `json:"served"`
	ServingSteps []int `json:"serving_steps"`
	// Names and Streets repeat Nodes and Served in a table's own words.
	Names   []string `json:"names,omitempty"`
	Streets []string `json:"streets,omitempty"`
}

// readWalks reads and checks a JSON result, or the JSON of an answer. It also returns the objective if that is stated.
func (in *instance) readWalks(file component.File) (walks []walk, stated *float64, err error) {
	solution, stated, err := text.ReadResult[jsonSolution](file)
	if err != nil {
		return nil, nil, err
	}
	if solution.Routes == nil {
		return nil, nil, text.ErrorAt(file.Name, 0, "the result holds no routes")
	}
	for r, route := range solution.Routes {
		w, err := in.follow(route)
		if err == nil {
			err = w.markServices(route)
		}
		if err != nil {
			return nil, nil, text.ErrorAt(file.Name, 0, "route %d: %v", r+1, err)
		}
		walks = append(walks, w)
	}
	if err := in.check(walks); err != nil {
		return nil, nil, text.ErrorAt(file.Name, 0, "%v", err)
	}
	return walks, stated, nil
}

func (in *instance) follow(route jsonRoute) (w walk, err error) {
	if len(route.Nodes) != len(route.Edges)+1 {
		return nil, fmt.Errorf("it has %s and %s, but needs an edge for each step", text.Counted(len(route.Nodes), "node"), text.Counted(len(route.Edges), "edge"))
	}
	if depot := in.ids[in.depot]; route.Nodes[0] != depot || route.Nodes[len(route.Edges)] != depot {
		return nil, fmt.Errorf("it must start and end at the depot %d", depot)
	}
	for i, number := range route.Edges {
		if number < 1 || number > len(in.edges) {
			return nil, fmt.Errorf("edge %d does not exist", number)
		}
		from, to := route.Nodes[i], route.Nodes[i+1]
		if a, b := in.ids[in.edges[number-1].from], in.ids[in.edges[number-1].to]; min(a, b) != min(from, to) || max(a, b) != max(from, to) {
			return nil, fmt.Errorf("%s does not lead from %d to %d", in.showEdge(number-1), from, to)
		}
		w = append(w, step{edge: number - 1})
	}
	return w, nil
}

// markServices lets the steps serve that the route names, or if it names none the first along each served edge.
func (w walk) markServices(route jsonRoute) error {
	for _, number := range route.ServingSteps {
		if number < 1 || number > len(w) {
			return fmt.Errorf("step %d does not exist", number)
		}
		w[number-1].serves = true
	}
	firstStep := map[int]int{}
	for i, s := range slices.Backward(w) {
		firstStep[s.edge+1] = i
	}
	var listed []int
	for _, number := range route.Served {
		i, walked := firstStep[number]
		if !walked {
			return fmt.Errorf("it serves edge %d, which it does not walk", number)
		}
		w[i].serves, listed = w[i].serves || route.ServingSteps == nil, append(listed, number-1)
	}
	if !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(w.served()))) {
		return errors.New("it must list each served edge once, and those must be the edges of its serving steps")
	}
	return nil
}
