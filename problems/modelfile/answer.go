package modelfile

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

func (p *problem) answer(ctx context.Context, solution model.Solution) (component.Answer, error) {
	m := p.file.Model
	if m == nil {
		return component.Answer{}, errNotRead
	}
	cost, err := m.Cost(solution)
	if err != nil {
		return component.Answer{}, err
	}
	values := p.file.Values(solution)
	if err := p.lazy.check(ctx, m, solution.Paths, values); err != nil {
		return component.Answer{}, err
	}
	sense := 1.0
	if m.Maximize {
		sense = -1
	}
	answer := component.Answer{
		Objective: sense*grid.Of(m).Clean(cost) + 0, JSON: p.file.WriteSolution(solution), Summary: p.summary(solution, values),
	}
	if bound := p.file.Bound; bound != nil && sense*(*bound-answer.Objective) > tolerance.Zero*(1+math.Abs(*bound)) {
		return component.Answer{}, component.BadInput("a solution has the objective %v, so the file's bound %v is wrong", answer.Objective, *bound)
	}
	return answer, nil
}

// summary leaves out the mapped variables, which follow from the paths.
func (p *problem) summary(solution model.Solution, values []float64) (lines []string) {
	for _, path := range solution.Paths {
		vertices := strings.Trim(fmt.Sprint(p.file.Vertices(path)), "[]")
		lines = append(lines, fmt.Sprintf("path in %s: %s", p.file.Model.Graphs[path.Graph].Name, vertices))
	}
	for j, mapped := range p.file.Model.IsMapped() {
		if !mapped && values[j] != 0 {
			lines = append(lines, p.file.Label(j)+" = "+text.Decimal(values[j]))
		}
	}
	return lines
}

func (p *problem) readSolution(ctx context.Context, file component.File) (component.Answer, error) {
	if p.file.Model == nil {
		return component.Answer{}, errNotRead
	}
	if p.lazy.outside != "" {
		return component.Answer{}, text.ErrorAt(file.Name, 0,
			"it cannot be checked, because the model's lazy separator %s is not built in", text.Quote(p.lazy.outside))
	}
	solution, stated, err := p.file.ReadSolution(ctx, text.Decode(file.Content))
	if err != nil {
		return component.Answer{}, located(file, err)
	}
	answer, err := p.answer(ctx, solution)
	if err != nil {
		return component.Answer{}, text.ErrorAt(file.Name, 0, "%v", err)
	}
	answer.Stated, answer.Solution = text.Misstated(stated, answer.Objective), &solution
	return answer, nil
}
