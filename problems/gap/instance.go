package gap

import (
	"fmt"
	"math"

	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type instance struct {
	name     string
	maximize bool
	tasks    int
	agents   []agent
}

// agent has a cost and a use for each task.
type agent struct {
	costs, uses []float64
	capacity    float64
}

func (a *agent) fits(task int) bool { return a.uses[task] <= a.capacity }

// total adds short decimals exactly.
func total(values []float64) (sum float64) {
	scale, exact := decimal.Scale(values)
	for _, value := range values {
		if exact {
			value = math.Round(value * scale)
		}
		sum += value
	}
	if exact {
		sum /= scale
	}
	return sum
}

// holds tells whether tasks fit together. Only data that are no short decimals get the slack that the model gives them.
func (a *agent) holds(load float64) bool {
	if load <= a.capacity {
		return true
	}
	data := []float64{a.capacity}
	for task, use := range a.uses {
		if a.fits(task) {
			data = append(data, use)
		}
	}
	_, exact := decimal.Scale(data)
	return !exact && load <= a.capacity*(1+3*tolerance.Resource)
}

// least returns for each task the least value among the agents that it fits, or infinity.
func (in *instance) least(value func(a *agent, task int) float64) []float64 {
	values := make([]float64, in.tasks)
	for task := range values {
		values[task] = math.Inf(1)
		for k := range in.agents {
			if a := &in.agents[k]; a.fits(task) {
				values[task] = min(values[task], value(a, task))
			}
		}
	}
	return values
}

func (in *instance) whyInfeasible() string {
	// A closer call than this is left to the solver, for the sums may be rounded.
	const margin = 1e-9
	uses := in.least(func(a *agent, task int) float64 { return a.uses[task] })
	for task, use := range uses {
		if math.IsInf(use, 1) {
			return fmt.Sprintf("task %d fits no agent: its use exceeds the capacity of each", task+1)
		}
	}
	var capacities []float64
	for _, a := range in.agents {
		capacities = append(capacities, a.capacity)
	}
	if need, have := total(uses), total(capacities); need > have*(1+margin) {
		return fmt.Sprintf("the tasks use at least %s, more than the total capacity of %s", text.Decimal(need), text.Decimal(have))
	}
	return ""
}

// quickBound gives each task its best agent.
func (in *instance) quickBound() *float64 {
	sign := 1.0
	if in.maximize {
		sign = -1
	}
	bound := total(in.least(func(a *agent, task int) float64 { return sign * a.costs[task] }))
	if math.IsInf(bound, 0) {
		return nil
	}
	return new(sign*bound + 0)
}
