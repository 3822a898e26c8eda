package gap

import (
	"context"
	"fmt"
	"strconv"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

func (p *problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	in := p.instance
	if in == nil {
		return component.View{}, errNotRead
	}
	assignment, _, err := readSolution(text.SolutionFile(answer))
	if err == nil {
		_, err = in.answer(assignment)
	}
	if err != nil {
		return component.View{}, err
	}
	value := "cost"
	if in.maximize {
		value = "profit"
	}
	agents := component.Table{Title: "Agents", Columns: []string{"agent", "tasks", "load", "capacity", value}}
	tasks := component.Table{Title: "Tasks", Columns: []string{"task", "agent", "use", value}}
	shelf := &component.Shelf{Title: "Loads", Containers: make([]component.Container, len(in.agents))}
	uses, costs := make([][]float64, len(in.agents)), make([][]float64, len(in.agents))
	for task, number := range assignment {
		k := number - 1
		use, cost := in.agents[k].uses[task], in.agents[k].costs[task]
		tasks.Add(number, task+1, number, use, cost)
		uses[k], costs[k] = append(uses[k], use), append(costs[k], cost)
		shelf.Containers[k].Items = append(shelf.Containers[k].Items, component.Item{Name: strconv.Itoa(task + 1), Size: []float64{use}})
	}
	for k, a := range in.agents {
		agents.Add(k+1, k+1, len(uses[k]), total(uses[k]), a.capacity, total(costs[k]))
		container := &shelf.Containers[k]
		container.Name, container.Group, container.Capacity = fmt.Sprint("agent ", k+1), k+1, []float64{a.capacity}
	}
	return component.View{Tables: []component.Table{agents, tasks}, Shelf: shelf}, nil
}
