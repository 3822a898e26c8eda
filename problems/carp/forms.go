package carp

import (
	"context"
	"errors"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// The forms on the street network itself.
const (
	formOneIndex = "one-index"
	formStreets  = "streets"
)

var _ component.Reformulator = (*problem)(nil)

var errNoStreets = errors.New("only the form streets has routes, and only once it has been built")

func (p *problem) Form(_ context.Context, request component.FormRequest) (m *model.Model, err error) {
	switch {
	case p.instance == nil:
		return nil, errNotRead
	case request.Form == formOneIndex:
		return p.instance.oneIndexModel()
	case request.Form != formStreets:
		return nil, fmt.Errorf("there is no form %q", request.Form)
	case request.CutsFrom != formOneIndex:
		request.Cuts = nil
	}
	if m, err = p.instance.streetModel(request.Cuts); err == nil {
		p.streets = &m.Graphs[0]
	}
	return m, err
}

func (p *problem) DecodeForm(_ context.Context, solution component.FormSolution) (component.Answer, error) {
	if solution.Form != formStreets || p.streets == nil || solution.Solution == nil {
		return component.Answer{}, errNoStreets
	}
	return p.instance.answerOf(servicesOn(p.streets, solution.Solution.Paths))
}

func (p *problem) EncodeForm(_ context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	encoded := component.FormSolution{Form: answer.Form}
	if answer.Form != formStreets || p.streets == nil {
		return encoded, nil
	}
	walks, _, err := p.instance.readWalks(component.File{Name: "solution.json", Content: answer.JSON})
	if err == nil {
		encoded.Solution = &model.Solution{Paths: p.instance.streetPaths(p.streets, walks)}
	}
	return encoded, err
}
