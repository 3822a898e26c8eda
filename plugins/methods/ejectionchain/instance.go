package ejectionchain

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/chain"
	"github.com/cutprice/cutprice/internal/decimal"
)

// slack exceeds the relative overload that the model forgives where uses are no short decimals.
const slack = 1e-12

// offer is a way to do a task: the arc of an agent's graph that takes it.
type offer struct {
	// reduced is the cost with the use at its price, less the least such sum of the task.
	cost, use, reduced float64
	agent              int
	stage, arc         int32
	variable           int32
}

// agent is a graph. Its capacity and its uses are scaled to integers where that is possible, so that loads are exact.
type agent struct {
	capacity float64
	// skips is the path that takes nothing.
	skips []int32
}

// instance is a model read as an assignment: each set is a task.
type instance struct {
	model  *model.Model
	agents []agent
	offers [][]offer
	// taskOf has an entry for each variable.
	taskOf []int32
}

// newInstance returns nil unless the model is an assignment and nothing more.
func newInstance(m *model.Model) *instance {
	in := &instance{model: m, offers: make([][]offer, len(m.Sets)), taskOf: slices.Repeat([]int32{model.None}, len(m.Variables.Cost))}
	if len(m.Lazy) > 0 || slices.ContainsFunc(m.Variables.Lower, func(lower float64) bool { return lower > 0 }) ||
		slices.ContainsFunc(m.Variables.Upper, func(upper float64) bool { return upper < 1 }) {
		return nil
	}
	for g := range m.Graphs {
		if !in.addAgent(&m.Graphs[g]) {
			return nil
		}
	}
	if len(m.Sets) == 0 || slices.Contains(in.taskOf, model.None) || !in.rowsAskForEachTaskOnce() {
		return nil
	}
	for task, offers := range in.offers {
		in.offers[task] = slices.DeleteFunc(offers, func(o offer) bool { return o.use > in.agents[o.agent].capacity*(1+slack) })
		if len(in.offers[task]) == 0 {
			return nil
		}
	}
	return in
}

func (in *instance) addAgent(g *model.Graph) bool {
	c := chain.Of(g)
	if c == nil || len(c.Limits) != 1 || c.Limits[0] < 0 || g.MaxPaths != 1 {
		return false
	}
	uses := g.Resources[0].Use
	scale, exact := decimal.Scale(uses, c.Limits)
	scaled := func(amount float64) float64 {
		if exact {
			return math.Round(amount * scale)
		}
		return amount
	}
	a := agent{capacity: scaled(c.Limits[0])}
	for stage, arcs := range c.Stages {
		if len(arcs) != 2 {
			return false
		}
		skip, take := arcs[0], arcs[1]
		if g.SetEntered(skip) != model.None {
			skip, take = take, skip
		}
		task, variables := g.SetEntered(take), g.VariablesOf(take)
		if g.SetEntered(skip) != model.None || len(g.VariablesOf(skip)) > 0 || uses[skip] != 0 ||
			task == model.None || len(variables) != 1 || in.taskOf[variables[0]] != model.None {
			return false
		}
		a.skips, in.taskOf[variables[0]] = append(a.skips, skip), task
		in.offers[task] = append(in.offers[task], offer{
			cost: in.model.Variables.Cost[variables[0]], use: scaled(uses[take]),
			agent: len(in.agents), stage: int32(stage), arc: take, variable: variables[0],
		})
	}
	in.agents = append(in.agents, a)
	return true
}

func (in *instance) rowsAskForEachTaskOnce() bool {
	seen := make([]bool, len(in.taskOf))
	for _, row := range in.model.Rows {
		variables := row.Terms.Variables
		if row.Lower != 1 || row.Upper != 1 || len(variables) == 0 || len(variables) != len(in.offers[in.taskOf[variables[0]]]) {
			return false
		}
		for i, variable := range variables {
			if seen[variable] || row.Terms.Coefficients[i] != 1 || in.taskOf[variable] != in.taskOf[variables[0]] {
				return false
			}
			seen[variable] = true
		}
	}
	return len(in.model.Rows) == len(in.offers)
}

// solution translates an offer for each task.
func (in *instance) solution(choices []*offer) model.Solution {
	var solution model.Solution
	for g, a := range in.agents {
		solution.Paths = append(solution.Paths, model.Path{Graph: g, Arcs: slices.Clone(a.skips)})
	}
	for _, o := range choices {
		solution.Paths[o.agent].Arcs[o.stage] = o.arc
	}
	return solution
}

// values returns the value of each variable in a solution.
func (in *instance) values(solution *model.Solution) []float64 {
	values := make([]float64, len(in.taskOf))
	for _, path := range solution.Paths {
		for _, arc := range path.Arcs {
			for _, variable := range in.model.Graphs[path.Graph].VariablesOf(arc) {
				values[variable]++
			}
		}
	}
	return values
}
