package gap

import (
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// agentChain describes a graph. Stage s decides on tasks[s]: arc 2s skips it and arc 2s+1 takes it.
type agentChain struct {
	agent int
	tasks []int
}

// model follows section 4.1 of Pessoa, Sadykov, Uchoa and Vanderbeck (2020).
func (in *instance) model(ctx context.Context) (*model.Model, []agentChain, error) {
	var b model.Builder
	chains := in.chains()
	rows, members := make([]model.Linear, in.tasks), make([][]model.Member, in.tasks)
	for _, c := range chains {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		a := &in.agents[c.agent]
		g := b.Graph(fmt.Sprint("agent ", c.agent+1), len(c.tasks)+1, 0, len(c.tasks)).Paths(0, 1)
		load := g.MainResource("load", a.capacity)
		for stage, task := range c.tasks {
			x := b.Integer(a.costs[task])
			rows[task].Add(1, x)
			g.Arc(stage, stage+1)
			members[task] = append(members[task], g.Arc(stage, stage+1, x).Uses(load, a.uses[task]))
		}
	}
	for task, row := range rows {
		b.Equal(fmt.Sprint("task ", task+1), row, 1)
		b.PackingSet(members[task]...)
	}
	if in.maximize {
		b.Maximize()
	}
	b.AllowEnumeration()
	m, err := b.Build()
	return m, chains, err
}

// chains leaves out the tasks that do not fit an agent, and the agents that no task fits.
func (in *instance) chains() []agentChain {
	chains := []agentChain{}
	for k := range in.agents {
		c := agentChain{agent: k}
		for task := range in.tasks {
			if in.agents[k].fits(task) {
				c.tasks = append(c.tasks, task)
			}
		}
		if len(c.tasks) > 0 {
			chains = append(chains, c)
		}
	}
	return chains
}

// assignmentOf returns the agent of each task, from 1, or 0 where it has none.
func assignmentOf(chains []agentChain, tasks int, solution model.Solution) ([]int, error) {
	assignment := make([]int, tasks)
	for _, path := range solution.Paths {
		c := chains[path.Graph]
		for _, arc := range path.Arcs {
			if arc%2 == 0 {
				continue
			}
			task := c.tasks[arc/2]
			if assignment[task] != 0 {
				return nil, fmt.Errorf("task %d goes to agents %d and %d", task+1, assignment[task], c.agent+1)
			}
			assignment[task] = c.agent + 1
		}
	}
	return assignment, nil
}

func solutionOf(chains []agentChain, assignment []int) *model.Solution {
	solution := &model.Solution{}
	for graph, c := range chains {
		path := model.Path{Graph: graph, Arcs: make([]int32, len(c.tasks))}
		for stage, task := range c.tasks {
			if path.Arcs[stage] = int32(2 * stage); assignment[task] == c.agent+1 {
				path.Arcs[stage]++
			}
		}
		if slices.ContainsFunc(path.Arcs, func(arc int32) bool { return arc%2 == 1 }) {
			solution.Paths = append(solution.Paths, path)
		}
	}
	return solution
}
