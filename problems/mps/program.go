package mps

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type program struct {
	name     string
	maximize bool
	offset   float64
	columns  []column
	columnOf map[string]int
	notes    []string
	// model is nil if there is a plain reason why the program is infeasible.
	model      *model.Model
	infeasible string
}

type column struct {
	name               string
	cost, lower, upper float64
	integer            bool
	// hasLower and hasUpper say that the file has set that bound.
	hasLower, hasUpper bool
}

// build makes the model of the columns and the given rows.
func (p *program) build(rows []row) (err error) {
	var b model.Builder
	if b.Offset(p.offset); p.maximize {
		b.Maximize()
	}
	for _, c := range p.columns {
		lower, upper, add := c.lower, c.upper, b.Continuous
		if c.integer {
			lower, upper, add = math.Ceil(lower), math.Floor(upper), b.Integer
		}
		if lower > upper {
			p.infeasible = fmt.Sprintf("the column %s can have no value from %v to %v", text.Quote(c.name), c.lower, c.upper)
			return nil
		}
		b.Bound(add(c.cost), lower, upper)
	}
	for _, r := range rows {
		if lower, upper := r.interval(); !math.IsInf(lower, -1) || !math.IsInf(upper, 1) {
			b.Between(r.name, r.terms, lower, upper)
		}
	}
	p.model, err = b.Build()
	return err
}

type jsonSolution struct {
	Values map[string]float64 `json:"values"`
}

func solutionOf(values []float64) (solution model.Solution) {
	for j, value := range values {
		if value != 0 {
			solution.Unmapped.Add(value, model.Var(j))
		}
	}
	return solution
}

// answer checks a value for each column, and describes those that are not zero.
func (p *program) answer(values []float64) (answer component.Answer, err error) {
	if p.model == nil {
		return answer, fmt.Errorf("there is no solution: %s", p.infeasible)
	}
	terms, named := []float64{p.offset}, map[string]float64{}
	for j, c := range p.columns {
		value := values[j]
		if value < c.lower-tolerance.Feasibility || value > c.upper+tolerance.Feasibility || (c.integer && math.Abs(value-math.Round(value)) > tolerance.Integrality) {
			return answer, fmt.Errorf("the column %s cannot be %v", text.Quote(c.name), value)
		}
		if c.integer {
			values[j] = math.Round(value)
		}
		if values[j] != 0 {
			terms, named[c.name] = append(terms, values[j]*c.cost), values[j]
			answer.Summary = append(answer.Summary, fmt.Sprintf("%s = %s", c.name, text.Decimal(values[j])))
		}
	}
	if _, err := p.model.Cost(solutionOf(values)); err != nil {
		return answer, err
	}
	answer.Objective = decimal.Sum(terms)
	answer.JSON, err = json.Marshal(jsonSolution{named})
	return answer, err
}

func (p *program) readSolution(file component.File) (values []float64, stated *float64, err error) {
	solution, stated, err := text.ReadResult[jsonSolution](file)
	if err != nil {
		return nil, nil, err
	}
	if solution.Values == nil {
		return nil, nil, text.ErrorAt(file.Name, 0, `the file holds no {"values": {"COLUMN": value}}`)
	}
	values = make([]float64, len(p.columns))
	for _, name := range slices.Sorted(maps.Keys(solution.Values)) {
		j, known := p.columnOf[name]
		if !known {
			return nil, nil, text.ErrorAt(file.Name, 0, "the program has no column %s", text.Quote(name))
		}
		values[j] = solution.Values[name]
	}
	return values, stated, nil
}
