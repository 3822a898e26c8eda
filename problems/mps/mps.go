// Package mps is the problem whose instance is a binary or mixed integer program in an MPS file.
package mps

import (
	"context"
	_ "embed"
	"errors"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/text"
)

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "mps".
func Plugin() component.Plugin {
	plugin := component.Define("mps", "a binary or mixed integer program, from an MPS file", struct{}{},
		func(struct{}) component.Problem { return &problem{} })
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct{ program *program }

var errNotRead = errors.New("no instance has been read")

// Recognize looks for the section ROWS among the few lines that can precede it.
func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	const mostLines = 6
	s := text.NewScanner(file)
	for lines := 0; lines < mostLines && nextRecord(s); lines++ {
		if strings.EqualFold(s.Text, "ROWS") {
			return true, nil
		}
	}
	return false, nil
}

func (p *problem) Read(ctx context.Context, file component.File) (_ component.Instance, err error) {
	if p.program, err = read(ctx, file); err != nil {
		return component.Instance{}, err
	}
	return component.Instance{Name: p.program.name, Infeasible: p.program.infeasible, Notes: p.program.notes}, nil
}

func (p *problem) Model(context.Context, component.ModelRequest) (*model.Model, error) {
	if p.program == nil || p.program.model == nil {
		return nil, errNotRead
	}
	return p.program.model, nil
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.program == nil {
		return component.Answer{}, errNotRead
	}
	values := make([]float64, len(p.program.columns))
	for k, j := range solution.Unmapped.Variables {
		values[j] += solution.Unmapped.Coefficients[k]
	}
	return p.program.answer(values)
}

func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.program == nil {
		return component.Answer{}, errNotRead
	}
	values, stated, err := p.program.readSolution(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer, err := p.program.answer(values)
	if err != nil {
		return component.Answer{}, text.ErrorAt(file.Name, 0, "%v", err)
	}
	answer.Stated, answer.Solution = text.Misstated(stated, answer.Objective), new(solutionOf(values))
	return answer, nil
}

func (p *problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	if p.program == nil {
		return component.View{}, errNotRead
	}
	values, _, err := p.program.readSolution(component.File{Name: "solution.json", Content: answer.JSON})
	table := component.Table{Title: "Columns that are not zero", Columns: []string{"column", "value", "cost"}}
	for j, value := range values {
		if c := &p.program.columns[j]; value != 0 {
			table.Add(0, c.name, value, value*c.cost)
		}
	}
	return component.View{Tables: []component.Table{table}}, err
}
