package rcap

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type jsonCycle struct {
	Nodes []any   `json:"nodes"`
	Arcs  []int32 `json:"arcs"`
}

// check orders arcs into cycles, or says why they are no solution.
func (in *instance) check(arcs []int32) ([][]int32, error) {
	g := in.model.RCAP
	cycles, err := g.Cycles(arcs)
	for _, cycle := range cycles {
		switch stretch, use := g.Excess(cycle); {
		case len(stretch) == 0:
		case g.Replenish[stretch[0]]:
			return nil, fmt.Errorf("between the replenishments of arcs %d and %d the consumption is %s, more than the bound of %s",
				stretch[0]+1, stretch[len(stretch)-1]+1, in.amount(use), in.amount(g.Bound))
		default:
			return nil, fmt.Errorf("the cycle through node %s consumes %s and has no replenishment", text.Quote(g.Names[g.Tail[cycle[0]]]), in.amount(use))
		}
	}
	return cycles, err
}

// answer describes cycles that have been checked.
func (in *instance) answer(cycles [][]int32) (answer component.Answer, err error) {
	g, listed := in.model.RCAP, []jsonCycle{}
	var costs []float64
	vehicles := 0
	for c, cycle := range cycles {
		var entry jsonCycle
		var line strings.Builder
		for _, arc := range cycle {
			entry.Nodes, entry.Arcs = append(entry.Nodes, in.label(g.Tail[arc])), append(entry.Arcs, arc+1)
			costs = append(costs, in.model.Variables.Cost[arc])
			link := ">"
			if g.Replenish[arc] {
				link = "|"
			}
			fmt.Fprintf(&line, " %s %s", g.Names[g.Tail[arc]], link)
			if len(g.Vehicles) > 0 {
				vehicles += int(g.Vehicles[arc])
			}
		}
		listed, answer.Summary = append(listed, entry), append(answer.Summary, fmt.Sprintf("cycle %d:%s", c+1, &line))
	}
	answer.Objective = decimal.Sum(costs)
	fields := map[string]any{"cycles": listed}
	if len(g.Vehicles) > 0 {
		fields["vehicles"], answer.Summary = vehicles, append(answer.Summary, fmt.Sprint("vehicles: ", vehicles))
	}
	if in.plan != nil {
		rotations, err := in.plan.Describe(cycles)
		if err != nil {
			return answer, err
		}
		if math.Abs(rotations.Objective-answer.Objective) > tolerance.Zero*(1+answer.Objective) {
			return answer, fmt.Errorf("the rotations cost %v, but their arcs %v", rotations.Objective, answer.Objective)
		}
		maps.Copy(fields, rotations.Fields)
		answer.Summary = rotations.Summary
	}
	answer.JSON, err = json.Marshal(fields)
	return answer, err
}

func (in *instance) label(node int32) any {
	name := in.model.RCAP.Names[node]
	if len(in.numeric) > 0 && in.numeric[node] {
		return json.Number(name)
	}
	return name
}

// readSolution reads and checks a result, or its "solution".
func (in *instance) readSolution(file component.File) (cycles [][]int32, stated *float64, err error) {
	type solution struct {
		Cycles []struct {
			Nodes []label
			Arcs  []int32
		}
	}
	var result struct {
		Objective *float64
		Solution  *solution
		solution
	}
	if err := text.ReadJSON(file, "not a result", &result); err != nil {
		return nil, nil, err
	}
	if result.Solution != nil {
		result.solution = *result.Solution
	}
	if result.Cycles == nil {
		return nil, nil, text.ErrorAt(file.Name, 0, "the result holds no cycles")
	}
	var all []int32
	for c, cycle := range result.Cycles {
		if err := in.checkListing(cycle.Arcs, cycle.Nodes); err != nil {
			return nil, nil, text.ErrorAt(file.Name, 0, "cycle %d: %v", c+1, err)
		}
		for _, number := range cycle.Arcs {
			all = append(all, number-1)
		}
	}
	if cycles, err = in.check(all); err != nil {
		return nil, nil, text.ErrorAt(file.Name, 0, "%v", err)
	}
	return cycles, result.Objective, nil
}

// checkListing requires arcs, counted from one, to form a cycle through the nodes, if those are given.
func (in *instance) checkListing(numbers []int32, nodes []label) error {
	g := in.model.RCAP
	if len(numbers) == 0 {
		return errors.New("it lists no arcs")
	}
	for _, number := range numbers {
		if number < 1 || int(number) > g.Arcs() {
			return fmt.Errorf("arc %d does not exist", number)
		}
	}
	if last := len(nodes) - 1; last == len(numbers) && nodes[last].value == nodes[0].value {
		nodes = nodes[:last]
	}
	if len(nodes) > 0 && len(nodes) != len(numbers) {
		return fmt.Errorf("it lists %d nodes and %d arcs", len(nodes), len(numbers))
	}
	for k, number := range numbers {
		if next := numbers[(k+1)%len(numbers)]; g.Head[number-1] != g.Tail[next-1] {
			return fmt.Errorf("arc %d does not start where arc %d ends", next, number)
		}
		if name := g.Names[g.Tail[number-1]]; len(nodes) > 0 && nodes[k].value != name {
			return fmt.Errorf("arc %d leaves node %s, not %s", number, text.Quote(name), text.Quote(nodes[k].value))
		}
	}
	return nil
}
