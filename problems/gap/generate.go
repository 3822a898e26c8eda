package gap

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

// Generate draws costs and uses as in type C of Chu and Beasley (1997). A capacity is 80% of an even share of the
// agent's uses, or more where that keeps the instance feasible.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	const tasksPerAgent, mostAgents = 10, 20
	tasks := request.Size
	if tasks < 1 || tasks > maxCount {
		return component.File{}, component.BadInput("the number of tasks is %d, but must lie between 1 and %d", tasks, maxCount)
	}
	random := rand.New(rand.NewPCG(request.Seed, uint64(tasks)))
	agents := min(max(tasks/tasksPerAgent, 2), mostAgents)
	var out bytes.Buffer
	writeLine := func(values []int) { fmt.Fprintln(&out, strings.Trim(fmt.Sprint(values), "[]")) }
	drawTable := func(least, most int) (table [][]int) {
		for range agents {
			row := make([]int, tasks)
			for task := range row {
				row[task] = least + random.IntN(most-least+1)
			}
			writeLine(row)
			table = append(table, row)
		}
		return table
	}
	writeLine([]int{agents, tasks})
	drawTable(10, 50)
	writeLine(capacitiesFor(drawTable(5, 25)))
	return component.File{Name: fmt.Sprintf("random-%dx%d-s%d.txt", agents, tasks, request.Seed), Content: out.Bytes()}, nil
}

// capacitiesFor leaves room to give each task to the agent that it uses least.
func capacitiesFor(uses [][]int) []int {
	capacities, sums := make([]int, len(uses)), make([]int, len(uses))
	for task := range uses[0] {
		lightest := 0
		for k := range uses {
			if sums[k] += uses[k][task]; uses[k][task] < uses[lightest][task] {
				lightest = k
			}
		}
		capacities[lightest] += uses[lightest][task]
	}
	for k, sum := range sums {
		capacities[k] = max(capacities[k], sum*8/(10*len(uses)))
	}
	return capacities
}
