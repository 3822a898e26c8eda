package tsp

import (
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

// readSolution reads and checks a JSON result or a .tour file, and returns the length that it states, if any.
func (in *instance) readSolution(file component.File) (order []int, stated *float64, err error) {
	var read tsplib.Tour
	if strings.HasPrefix(strings.TrimSpace(text.Decode(file.Content)), "{") {
		read, stated, err = readJSON(file)
	} else {
		read, err = tsplib.ReadTour(file)
	}
	if err != nil {
		return nil, nil, err
	}
	for place, id := range read.IDs {
		node, found := slices.BinarySearch(in.ids, id)
		if !found {
			return nil, nil, text.ErrorAt(file.Name, read.Lines[place], "the tour visits node %d, which does not exist", id)
		}
		order = append(order, node)
	}
	if place, cause := in.check(order); cause != "" {
		return nil, nil, text.ErrorAt(file.Name, slices.Concat([]int{0}, read.Lines)[place+1], "%s", cause)
	}
	return order, stated, nil
}

func readJSON(file component.File) (read tsplib.Tour, stated *float64, err error) {
	result, stated, err := text.ReadResult[jsonSolution](file)
	if err != nil {
		return read, nil, err
	}
	if len(result.Routes) != 1 {
		return read, nil, text.ErrorAt(file.Name, 0, "the result holds %d routes, but a tour is one", len(result.Routes))
	}
	nodes := result.Routes[0].Nodes
	last := len(nodes) - 1
	if last < 1 || nodes[0] != nodes[last] {
		return read, nil, text.ErrorAt(file.Name, 0, "the route must end at the node where it starts")
	}
	return tsplib.Tour{IDs: nodes[:last], Lines: make([]int, last)}, stated, nil
}
