package rcapcolumns

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/resourcepaths"
	"github.com/cutprice/cutprice/plugins/internal/pareto"
)

type entry struct {
	row   int32
	value float32
}

// program is the model of resource paths. Its rows are equations, and row v visits node v. The last row is not the
// model's: it sets a slack variable equal to the number of vehicles.
type program struct {
	form  *resourcepaths.Form
	graph *model.Graph
	nodes int
	// byVariable holds each variable's entries, and wanted each row's right-hand side.
	byVariable [][]entry
	wanted     []float64
	unmapped   []int32
	search     *pareto.Search
	// costUnit is the largest cost.
	costUnit float64

	random   *rand.Rand
	arcCosts []float64
	work     int64
}

func newProgram(ctx context.Context, form *resourcepaths.Form, seed uint64) (p *program, err error) {
	m := form.Model
	p = &program{
		form: form, graph: &m.Graphs[0], nodes: len(m.Sets), byVariable: make([][]entry, len(m.Variables.Cost)),
		costUnit: decimal.Largest(m.Variables.Cost), random: rand.New(rand.NewPCG(seed, 1)), arcCosts: make([]float64, m.Graphs[0].Arcs()),
	}
	var vehicles model.Row
	if len(m.Expressions) > 0 {
		vehicles.Terms = m.Expressions[0].Terms
	}
	for i, row := range append(slices.Clone(m.Rows), vehicles) {
		p.wanted = append(p.wanted, row.Lower)
		for t, j := range row.Terms.Variables {
			p.byVariable[j] = append(p.byVariable[j], entry{int32(i), float32(row.Terms.Coefficients[t])})
		}
	}
	for j, mapped := range m.IsMapped() {
		if !mapped {
			p.unmapped = append(p.unmapped, int32(j))
		}
	}
	p.search, err = pareto.New(ctx, p.graph)
	return p, err
}

func (p *program) vehiclesRow() int32 { return int32(len(p.wanted) - 1) }

// reducedCost also returns the sum of the sizes of its terms.
func (p *program) reducedCost(variable int32, duals []float64) (cost, size float64) {
	cost = p.form.Model.Variables.Cost[variable]
	size = math.Abs(cost)
	for _, e := range p.byVariable[variable] {
		term := duals[e.row] * float64(e.value)
		cost, size = cost-term, size+math.Abs(term)
	}
	return cost, size
}

// price returns paths of negative reduced cost through the nodes that are not done, and the Lagrangian bound for a
// number of vehicles in a range. The bound holds only if no node is done and the search is exact.
func (p *program) price(ctx context.Context, duals []float64, done []bool, vehicles span) (found pareto.Result, bound float64, err error) {
	largest := 0.0
	for arc, head := range p.graph.Head {
		cost, size := p.reducedCost(p.graph.Mapped[arc], duals)
		if p.arcCosts[arc], largest = cost, max(largest, size); int(head) < len(done) && done[head] {
			p.arcCosts[arc] = math.Inf(1)
		}
	}
	found, err = p.search.Run(ctx, p.arcCosts, 0, p.nodes)
	p.work += found.Work
	bound = float64(p.nodes)*min(0, found.Least) + min(duals[p.vehiclesRow()]*vehicles.least, duals[p.vehiclesRow()]*vehicles.most)
	for i, wanted := range p.wanted {
		bound += duals[i] * wanted
	}
	for _, j := range p.unmapped {
		cost, size := p.reducedCost(j, duals)
		bound, largest = bound+min(0, cost)*p.form.Model.Variables.Upper[j], max(largest, size)
	}
	// This is far more than rounding can add: no sum has more terms than the nodes times the vertices.
	const roundoff = 1e-14
	return found, bound - roundoff*largest*float64(p.nodes*p.graph.Vertices), err
}
