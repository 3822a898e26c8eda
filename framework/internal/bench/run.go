package bench

import (
	"math"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/pipeline"
)

// Run is one solve of a case.
type Run struct {
	Case     *Case
	Pipeline string
	Seed     uint64

	Result pipeline.Result
	Time   time.Duration
	Err    error
}

// Plan lists the runs. Those of a case come together, so that a change in the machine's load hits all pipelines alike.
func Plan(cases []Case, pipelines []string, firstSeed uint64, repeats int) []Run {
	var runs []Run
	for i := range cases {
		for repeat := range uint64(repeats) {
			for _, name := range pipelines {
				runs = append(runs, Run{Case: &cases[i], Pipeline: name, Seed: firstSeed + repeat})
			}
		}
	}
	return runs
}

func (r *Run) status() string {
	if r.Err != nil {
		return "failed"
	}
	return string(r.Result.Status)
}

func (r *Run) proven() bool {
	return r.Err == nil && (r.Result.Status == pipeline.Optimal || r.Result.Status == pipeline.Infeasible)
}

// Conflicts tells whether the result and the known value cannot both be right.
func (r *Run) Conflicts() bool {
	known, objective, bound := r.Case.Known, r.Result.Objective, r.Result.Bound
	switch {
	case known == nil:
		return false
	case math.IsInf(known.Value, 0):
		return known.Proven && objective != nil
	case objective == nil || bound == nil:
		return r.Result.Status == pipeline.Infeasible
	}
	// The side of the objective on which the bound lies tells the problem's sense.
	slack := roundingOf(known.Value)
	below, above := known.Value < min(*objective, *bound)-slack, known.Value > max(*objective, *bound)+slack
	return (below && (known.Proven || *bound < *objective)) || (above && (known.Proven || *bound > *objective))
}

// roundingOf is how far a published value may be from the true one: a unit in its last decimal, if it has any.
func roundingOf(value float64) float64 {
	const relative, mostDecimals = 1e-6, 6
	for decimals := range mostDecimals {
		unit := math.Pow10(-decimals)
		if math.Abs(math.Remainder(value, unit)) < unit*relative {
			return max(relative*math.Abs(value), unit*float64(min(decimals, 1)))
		}
	}
	return relative * max(1, math.Abs(value))
}

// deviation is the objective's distance from the known value, as a signed share of it.
func (r *Run) deviation() *float64 {
	if known := r.Case.Known; known != nil && r.Result.Objective != nil && known.Value != 0 && !math.IsInf(known.Value, 0) {
		return new((*r.Result.Objective - known.Value) / math.Abs(known.Value))
	}
	return nil
}

// byPipeline groups runs, in the order in which the pipelines first appear.
func byPipeline(runs []Run) [][]*Run {
	var groups [][]*Run
	for i := range runs {
		at := slices.IndexFunc(groups, func(group []*Run) bool { return group[0].Pipeline == runs[i].Pipeline })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], &runs[i])
	}
	return groups
}
