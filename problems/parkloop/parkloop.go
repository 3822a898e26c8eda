// Package parkloop is the park-and-loop problem of Bode (2013): a van leaves a depot and opens parking lots, from
// which walkers serve the streets of a mixed graph in loops. With curbline service the van may serve streets too.
package parkloop

import (
	"context"
	_ "embed"
	"errors"
	"regexp"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const name = "parkloop"

type options struct {
	Curbline    bool   `json:"curbline" help:"let the van serve streets too, even if the file does not"`
	Formulation string `json:"formulation" help:"how the van's route is tied to the depot" choices:"flow subtour"`
	MaxLots     int    `json:"max_lots" help:"open at most this many lots, whatever the file says" min:"1"`
}

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "parkloop".
func Plugin() component.Plugin {
	plugin := component.Define(name, "park and loop: a van between parking lots, and walking loops from each", options{Formulation: bySubtours},
		func(o options) component.Problem { return &problem{options: o} })
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct {
	options options
	survey  *survey
	// layout is that of the model, once that has been built.
	layout *layout
}

var (
	errNotRead = errors.New("no instance has been read")
	marker     = regexp.MustCompile(`(?i)"problem"\s*:\s*"parkloop"|"walkers"\s*:\s*\[`)
)

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	// Other problems have far larger JSON files, which need not be searched to the end.
	const longest = 8 << 20
	return text.IsJSON(file) && marker.MatchString(text.Decode(file.Content[:min(len(file.Content), longest)])), nil
}

func (p *problem) Read(_ context.Context, file component.File) (component.Instance, error) {
	p.survey, p.layout = nil, nil
	in, err := readInstance(file, p.options)
	if err != nil {
		return component.Instance{}, err
	}
	p.survey = in.survey()
	read := component.Instance{Name: in.name, Infeasible: p.survey.whyInfeasible()}
	if read.Infeasible != "" {
		return read, nil
	}
	read.Bound = new(p.survey.quickBound())
	return read, p.survey.checkSize(file)
}

func (p *problem) Model(ctx context.Context, _ component.ModelRequest) (_ *model.Model, err error) {
	if p.survey == nil {
		return nil, errNotRead
	}
	if p.layout, err = p.survey.layOut(ctx); err != nil {
		return nil, err
	}
	return p.layout.build()
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.layout == nil {
		return component.Answer{}, errors.New("no model has been built")
	}
	decoded, err := p.layout.decode(solution)
	if err != nil {
		return component.Answer{}, err
	}
	answer, _, err := p.survey.answer(p.survey.written(decoded))
	return answer, err
}

func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	answer, c, err := p.readAnswer(file)
	if err == nil && p.layout != nil {
		answer.Solution = p.layout.encode(c.plan())
	}
	return answer, err
}

func (p *problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	_, c, err := p.readAnswer(component.File{Name: "solution.json", Content: answer.JSON})
	if err != nil {
		return component.View{}, err
	}
	return p.survey.view(&c), nil
}

func (p *problem) readAnswer(file component.File) (answer component.Answer, c checked, err error) {
	if p.survey == nil {
		return answer, c, errNotRead
	}
	solution, stated, err := text.ReadResult[jsonSolution](file)
	if err != nil {
		return answer, c, err
	}
	if answer, c, err = p.survey.answer(solution); err != nil {
		return answer, c, text.ErrorAt(file.Name, 0, "%v", err)
	}
	answer.Stated = text.Misstated(stated, answer.Objective)
	return answer, c, nil
}
