package tsp

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

func misstates(stated *float64, length float64) bool {
	return stated != nil && math.Abs(*stated-length) > min(tolerance.Zero*length, 0.5)
}

// readSolution reads and checks a JSON result or a .tour file, and returns the length that it states, if any.
func (in *instance) readSolution(file component.File) (order []int, stated *float64, err error) {
	var read tsplib.Tour
	if content := text.Decode(file.Content); strings.HasPrefix(strings.TrimSpace(content), "{") {
		read, stated, err = readJSON(file.Name, content)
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

func readJSON(name, content string) (read tsplib.Tour, stated *float64, err error) {
	var result struct {
		Objective *float64      `json:"objective"`
		Solution  *jsonSolution `json:"solution"`
		jsonSolution
	}
	if err := json.Unmarshal([]byte(content), &result); err != nil {
		line := 0
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line = 1 + strings.Count(content[:min(int(syntax.Offset), len(content))], "\n")
		}
		return read, nil, text.ErrorAt(name, line, "not a result: %v", err)
	}
	if result.Solution != nil {
		result.Routes = result.Solution.Routes
	}
	if len(result.Routes) != 1 {
		return read, nil, text.ErrorAt(name, 0, "the result holds %d routes, but a tour is one", len(result.Routes))
	}
	nodes := result.Routes[0].Nodes
	last := len(nodes) - 1
	if last < 1 || nodes[0] != nodes[last] {
		return read, nil, text.ErrorAt(name, 0, "the route must end at the node where it starts")
	}
	return tsplib.Tour{IDs: nodes[:last], Lines: make([]int, last)}, result.Objective, nil
}
