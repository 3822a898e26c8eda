package modelfile

import (
	"context"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/resourcepaths"
)

// A file in RCAP form is that form of its problem, whose model for the engine is made of resource paths.

func (p *problem) Model(ctx context.Context, _ component.ModelRequest) (m *model.Model, err error) {
	if m = p.file.Model; m == nil {
		return nil, errNotRead
	}
	if m.RCAP == nil {
		return m, nil
	}
	if p.paths, err = resourcepaths.Of(ctx, m); err != nil {
		return nil, err
	}
	p.paths.Model.Maximize, p.paths.Model.Offset = m.Maximize, m.Offset
	return p.paths.Model, nil
}

func (p *problem) Decode(ctx context.Context, solution model.Solution) (component.Answer, error) {
	if p.paths != nil {
		arcs, err := p.paths.Decode(solution)
		if err != nil {
			return component.Answer{}, err
		}
		solution = model.Choosing(arcs)
	}
	return p.answer(ctx, solution)
}

func (p *problem) Verify(ctx context.Context, file component.File) (component.Answer, error) {
	answer, err := p.readSolution(ctx, file)
	if err != nil || p.paths == nil {
		return answer, err
	}
	cycles, err := p.file.Model.RCAP.Cycles(answer.Solution.Unmapped.Variables)
	answer.Solution = p.paths.Encode(cycles)
	return answer, err
}

func (p *problem) Form(context.Context, component.FormRequest) (*model.Model, error) {
	if p.file.Model == nil {
		return nil, errNotRead
	}
	return p.file.Model, nil
}

func (p *problem) DecodeForm(ctx context.Context, solution component.FormSolution) (component.Answer, error) {
	if solution.Solution == nil {
		return component.Answer{}, errors.New("there is no solution to decode")
	}
	return p.answer(ctx, *solution.Solution)
}

func (p *problem) EncodeForm(ctx context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	read, err := p.readSolution(ctx, component.File{Name: "solution.json", Content: answer.JSON})
	return component.FormSolution{Form: answer.Form, Solution: read.Solution}, err
}
