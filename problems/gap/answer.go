package gap

import (
	"encoding/json"
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type jsonSolution struct {
	Assignment []int `json:"assignment"`
}

// answer checks the agent of each task, from 1, against the instance alone, and describes the assignment.
func (in *instance) answer(assignment []int) (component.Answer, error) {
	if len(assignment) != in.tasks {
		return component.Answer{}, fmt.Errorf("the assignment has a length of %d, but the number of tasks is %d", len(assignment), in.tasks)
	}
	var costs []float64
	uses, lists := make([][]float64, len(in.agents)), make([][]byte, len(in.agents))
	for task, number := range assignment {
		k := number - 1
		if k < 0 || k >= len(in.agents) {
			return component.Answer{}, fmt.Errorf("task %d goes to agent %d, but the agents are 1 to %d", task+1, number, len(in.agents))
		}
		a := &in.agents[k]
		if !a.fits(task) {
			return component.Answer{}, fmt.Errorf("task %d uses %s of agent %d, more than the capacity of %s",
				task+1, text.Decimal(a.uses[task]), number, text.Decimal(a.capacity))
		}
		costs, uses[k], lists[k] = append(costs, a.costs[task]), append(uses[k], a.uses[task]), fmt.Append(lists[k], " ", task+1)
	}
	answer := component.Answer{Objective: total(costs)}
	for k, a := range in.agents {
		load := total(uses[k])
		if !a.holds(load) {
			return component.Answer{}, fmt.Errorf("agent %d has a load of %s, more than the capacity of %s", k+1, text.Decimal(load), text.Decimal(a.capacity))
		}
		if len(uses[k]) > 0 {
			answer.Summary = append(answer.Summary, fmt.Sprintf("agent %d (load %s of %s):%s", k+1, text.Decimal(load), text.Decimal(a.capacity), lists[k]))
		}
	}
	var err error
	answer.JSON, err = json.Marshal(jsonSolution{assignment})
	return answer, err
}

// readSolution reads a result, or its solution alone. It also returns the objective that the file states, if any.
func readSolution(file component.File) (assignment []int, stated *float64, err error) {
	var read struct {
		jsonSolution
		Solution  jsonSolution `json:"solution"`
		Objective *float64     `json:"objective"`
	}
	const form = `{"assignment": [the agent of each task, from 1]}`
	if err := text.ReadJSON(file, "expected "+form, &read); err != nil {
		return nil, nil, err
	}
	if assignment = read.Assignment; assignment == nil {
		assignment = read.Solution.Assignment
	}
	if assignment == nil {
		return nil, nil, text.ErrorAt(file.Name, 0, "the file holds no %s", form)
	}
	return assignment, read.Objective, nil
}

func misstates(stated, objective float64) bool {
	return math.Abs(stated-objective) > tolerance.Zero+tolerance.Summation*math.Abs(objective)
}
