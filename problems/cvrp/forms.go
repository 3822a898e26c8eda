package cvrp

import (
	"context"
	"errors"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/twoindex"
	"github.com/cutprice/cutprice/problems/routing"
)

// form translates between routes and the solutions of a further model.
type form interface {
	routes(solution model.Solution) ([][]int, error)
	solution(routes [][]int) *model.Solution
}

var errNoForm = errors.New("the form has not been built")

func (in *instance) forms() (names []string) {
	if in.offersRCAP() {
		names = append(names, component.FormRCAP)
	}
	if in.offersTwoIndex() {
		names = append(names, twoindex.Name)
	}
	return names
}

func (p *problem) Form(ctx context.Context, request component.FormRequest) (m *model.Model, err error) {
	if p.instance == nil || !slices.Contains(p.instance.forms(), request.Form) {
		return nil, errNoForm
	}
	if request.Form == twoindex.Name {
		m, p.forms[request.Form], err = p.instance.twoIndex(ctx)
	} else {
		m, p.forms[request.Form], err = p.instance.rcap(ctx)
	}
	return m, err
}

func (p *problem) DecodeForm(_ context.Context, solution component.FormSolution) (component.Answer, error) {
	f := p.forms[solution.Form]
	if f == nil || solution.Solution == nil {
		return component.Answer{}, errNoForm
	}
	routes, err := f.routes(*solution.Solution)
	if err != nil {
		return component.Answer{}, err
	}
	typed := make([]routing.Route, len(routes))
	for r, customers := range routes {
		typed[r].Customers = customers
	}
	return p.Answer(typed)
}

func (p *problem) EncodeForm(_ context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	f := p.forms[answer.Form]
	if f == nil {
		return component.FormSolution{}, errNoForm
	}
	read, err := p.Routes(component.File{Name: "solution.json", Content: answer.JSON})
	if err != nil {
		return component.FormSolution{}, err
	}
	routes := make([][]int, len(read))
	for r, route := range read {
		routes[r] = route.Customers
	}
	return component.FormSolution{Form: answer.Form, Solution: f.solution(routes)}, nil
}
