package component

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
)

// Point is a fractional solution of the master.
type Point struct {
	// Values holds the nonzero values of the model's variables, as coefficients.
	Values model.Linear
	// Paths are those in use, and Weights their values.
	Paths   []model.Path
	Weights []float64
}

// Dense returns the value of every variable of a model.
func (p *Point) Dense(m *model.Model) []float64 {
	values := make([]float64, len(m.Variables.Cost))
	for i, variable := range p.Values.Variables {
		values[variable] = p.Values.Coefficients[i]
	}
	return values
}

// Separator finds cuts that a point violates and that no solution does.
type Separator interface {
	Loader
	Separate(ctx context.Context, request SeparateRequest) (SeparateResponse, error)
}

// SeparateRequest asks for cuts.
type SeparateRequest struct {
	Point Point
	// Memory is the kind of memory to give to rank-1 cuts.
	Memory model.MemoryKind
	// Solved is set if the last response had a Program. The request is otherwise the same as the last.
	Solved *MIPResponse
	// Live is empty, or lists in rising order the only variables that a better solution can use. It only ever shrinks.
	// A row may leave out all others.
	Live []int32
}

// SeparateResponse holds the violated cuts.
type SeparateResponse struct {
	Rows  []model.Row
	Rank1 []model.Rank1Cut
	// Program, if set, is for the pipeline's MIP solver. The separator is then called again with the outcome.
	Program *MIPRequest
	Work    int64
}

// Brancher proposes ways to split a node.
type Brancher interface {
	Loader
	Propose(ctx context.Context, request ProposeRequest) (ProposeResponse, error)
}

// ProposeRequest asks for the Count most promising candidates, and for those of the Known keys that apply.
type ProposeRequest struct {
	Point Point
	Count int
	Known []string
	// Rules are those of the node.
	Rules model.Rules
	// Live is as in a [SeparateRequest].
	Live []int32
}

// ProposeResponse lists candidates, the most promising first.
type ProposeResponse struct {
	Candidates []Candidate
}

// Candidate splits a node in two. Every solution satisfies Down or Up, and the point neither.
type Candidate struct {
	// Key names the candidate wherever in the tree it comes up, so that its history can be kept.
	Key string
	// Priority orders candidates: only those of the highest priority on offer are compared.
	Priority int
	Down, Up Decision
}

// Decision is what a child adds to its parent: rules for paths, or if they are empty a row.
type Decision struct {
	Row   model.Row
	Rules model.Rules
}

// Method searches for solutions or bounds of a model, in steps, so that several methods can take turns.
type Method interface {
	Loader
	Step(ctx context.Context, request StepRequest) (StepResponse, error)
}

// StepRequest grants a method some work and tells it the news.
type StepRequest struct {
	Work int64
	// Incumbent is the best known solution, if another method has found it since the last step.
	Incumbent *model.Solution
	// Guide is a fractional solution of a strong relaxation, if there is a new one.
	Guide *Point
	// Alongside says that the method accompanies another, and will be stopped when that one ends.
	Alongside bool
	// Cutoff is the cost that a solution must stay below to be of use. It may be infinite.
	Cutoff float64
	// Threads is how many the method may keep busy, each with the step's Work. Zero means one.
	Threads int
	// SecondsLeft is the time until the user's limit, or zero if there is none. A method that heeds it takes another
	// course in each solve, so it is for instances on which only that limit ends the search.
	SecondsLeft float64
}

// StepResponse reports a step.
type StepResponse struct {
	// Solution is set if the method has improved on the incumbent.
	Solution *model.Solution
	// Bound is set if the method has proven that no solution below the Cutoff, and below its own, costs less.
	// Infinity proves that there is none; a finite bound must not exceed the cost of a known solution.
	Bound *float64
	// Nodes have been solved so far and Open ones have not, if the method searches a tree.
	Nodes, Open int
	// Done says that further steps would bring nothing.
	Done bool
	// WarmingUp asks for the next step at once: the method's first good solution is worth waiting for.
	WarmingUp bool
	Work      int64
	// WantsTime says that the instance is so large that solutions will keep improving until any time limit. Under one,
	// a method alongside then gets most of a common thread, and all threads if the proof gets nowhere.
	WantsTime bool
}
