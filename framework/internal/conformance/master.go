package conformance

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/internal/starter"
	"github.com/cutprice/cutprice/framework/model"
)

// master is a model as a program: a column for each elementary path, and then one for each unmapped variable.
type master struct {
	program
	model *model.Model
	paths []model.Path
	// circling says that paths can circle between their sets, and only some are listed.
	circling bool
	// terms says what each column adds to the model's variables.
	terms []model.Linear
}

// newMaster returns nil for a model that is too large.
func newMaster(m *model.Model, mostColumns int) *master {
	const mostRows = 300
	x, mapped := &m.Variables, m.IsMapped()
	var bounded []int
	for j := range mapped {
		if mapped[j] && (x.Lower[j] > 0 || !math.IsInf(x.Upper[j], 1)) {
			bounded = append(bounded, j)
		}
	}
	if len(m.Rows)+len(m.Sets)+len(m.Graphs)+len(bounded) > mostRows || len(m.Variables.Cost) > mostColumns {
		return nil
	}
	paths, circling, listed := listPaths(m, mostColumns)
	if !listed {
		return nil
	}
	ms := &master{model: m, paths: paths, circling: circling}
	for _, path := range paths {
		var terms model.Linear
		for _, arc := range path.Arcs {
			for _, j := range m.Graphs[path.Graph].VariablesOf(arc) {
				terms.Add(1, model.Var(j))
			}
		}
		ms.terms, ms.columns = append(ms.terms, terms), append(ms.columns, column{interval: interval{0, math.Inf(1)}, cost: terms.Value(x.Cost)})
	}
	for j := range mapped {
		if !mapped[j] {
			ms.terms = append(ms.terms, model.Sum(model.Var(j)))
			ms.columns = append(ms.columns, column{interval: interval{x.Lower[j], x.Upper[j]}, cost: x.Cost[j]})
		}
	}
	ms.addModelRows(bounded)
	return ms
}

func (ms *master) addModelRows(bounded []int) {
	m, x := ms.model, &ms.model.Variables
	for _, row := range m.Rows {
		ms.add(interval{row.Lower, row.Upper}, ms.overVariables(row.Terms))
	}
	for _, j := range bounded {
		ms.add(interval{x.Lower[j], x.Upper[j]}, ms.overVariables(model.Sum(model.Var(j))))
	}
	for g, graph := range m.Graphs {
		ms.add(interval{float64(graph.MinPaths), float64(graph.MaxPaths)}, ms.counting(func(path model.Path) bool { return path.Graph == g }))
	}
	for s, set := range m.Sets {
		if set.Packing {
			ms.add(interval{0, 1}, ms.counting(func(path model.Path) bool { return slices.Contains(m.Graphs[path.Graph].SetsOn(path), int32(s)) }))
		}
	}
}

func (ms *master) add(bounds interval, entries []float64) {
	ms.rows = append(ms.rows, bounds)
	for c := range ms.columns {
		ms.columns[c].entries = append(ms.columns[c].entries, entries[c])
	}
}

func (ms *master) clone() *master {
	other := *ms
	other.rows, other.columns = slices.Clone(ms.rows), slices.Clone(ms.columns)
	for c := range other.columns {
		other.columns[c].entries = slices.Clip(other.columns[c].entries)
	}
	return &other
}

// overVariables returns the entries of a sum of the model's variables.
func (ms *master) overVariables(sum model.Linear) []float64 {
	coefficients, entries := make([]float64, len(ms.model.Variables.Cost)), make([]float64, len(ms.columns))
	for i, j := range sum.Variables {
		coefficients[j] += sum.Coefficients[i]
	}
	for c, terms := range ms.terms {
		entries[c] = terms.Value(coefficients)
	}
	return entries
}

func (ms *master) overPaths(entry func(model.Path) int) []float64 {
	entries := make([]float64, len(ms.columns))
	for c, path := range ms.paths {
		entries[c] = float64(entry(path))
	}
	return entries
}

func (ms *master) counting(counts func(model.Path) bool) []float64 {
	return ms.overPaths(func(path model.Path) int {
		if counts(path) {
			return 1
		}
		return 0
	})
}

// shaken returns a copy whose costs have changed by up to a share of their mean size, and have kept their signs.
func (ms *master) shaken(random *rand.Rand, share float64) *master {
	other, mean := ms.clone(), 1e-3
	for _, c := range ms.columns {
		mean += math.Abs(c.cost) / float64(len(ms.columns))
	}
	for c := range other.columns {
		other.columns[c].cost = other.columns[c].cost/mean + share*random.Float64()
	}
	return other
}

// point solves the relaxation. It is nil if that has no optimum.
func (ms *master) point(ctx context.Context) (point *component.Point, err error) {
	var response component.LPResponse
	err = using(starter.LP("reference"), func(lp component.LP) (err error) {
		response, err = lp.Solve(ctx, ms.whole())
		return err
	})
	if err != nil || response.Status != component.Optimal {
		return nil, err
	}
	point = &component.Point{}
	values := make([]float64, len(ms.model.Variables.Cost))
	for c, value := range response.Values {
		if math.Abs(value) <= slack/100 {
			continue
		}
		if c < len(ms.paths) {
			point.Paths, point.Weights = append(point.Paths, ms.paths[c]), append(point.Weights, value)
		}
		for _, j := range ms.terms[c].Variables {
			values[j] += value
		}
	}
	for j, value := range values {
		if value != 0 {
			point.Values.Add(value, model.Var(j))
		}
	}
	return point, nil
}

func solveMIP(ctx context.Context, request component.MIPRequest) (response component.MIPResponse, err error) {
	err = using(starter.MIP("reference"), func(mip component.MIP) (err error) {
		response, err = mip.Solve(ctx, request)
		return err
	})
	return response, err
}

// known is a solution with the value of each variable, and its cost.
type known struct {
	model.Solution
	values []float64
	cost   float64
}

// solution returns the best that a short search finds, or nil.
func (ms *master) solution(ctx context.Context) *known {
	const nodes = 40
	whole := ms.whole()
	request := component.MIPRequest{RowLower: whole.AddRows.Lower, RowUpper: whole.AddRows.Upper, Columns: whole.AddColumns, Cutoff: math.Inf(1), NodeLimit: nodes}
	for c, terms := range ms.terms {
		request.Integer = append(request.Integer, c < len(ms.paths) || ms.model.Variables.Integer[terms.Variables[0]])
	}
	response, err := solveMIP(ctx, request)
	if err != nil || len(response.Values) == 0 {
		return nil
	}
	found := &known{}
	for c, value := range response.Values {
		if request.Integer[c] {
			value = math.Round(value)
		}
		if c < len(ms.paths) {
			found.Paths = append(found.Paths, slices.Repeat(ms.paths[c:c+1], int(value))...)
		} else if value != 0 {
			found.Unmapped.Add(value, model.Var(ms.terms[c].Variables[0]))
		}
	}
	if found.cost, err = ms.model.Cost(found.Solution); err != nil {
		return nil
	}
	found.values = guard.ValuesOf(ms.model, &found.Solution)
	return found
}
