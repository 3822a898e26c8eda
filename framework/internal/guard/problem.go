package guard

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// problem leaves it to its caller to validate models, and to compare answers with them.
type problem struct {
	base
	component.Problem
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	instance, err := p.Problem.Read(ctx, file)
	if err == nil && instance.Bound != nil && !isFinite(*instance.Bound) {
		return component.Instance{}, p.blame(fmt.Errorf("its bound is %v", *instance.Bound))
	}
	return instance, err
}

func (p *problem) Model(ctx context.Context, request component.ModelRequest) (*model.Model, error) {
	return p.checkSize(p.Problem.Model(ctx, request))
}

func (p *problem) Form(ctx context.Context, request component.FormRequest) (*model.Model, error) {
	return p.checkSize(p.inner.(component.Reformulator).Form(ctx, request))
}

// checkSize refuses the one count that costs the host memory and the sender nothing.
func (p *problem) checkSize(m *model.Model, err error) (*model.Model, error) {
	const spareVertices = 1 << 20
	for g := 0; err == nil && g < len(m.Graphs); g++ {
		if graph := &m.Graphs[g]; graph.Vertices > 2*graph.Arcs()+spareVertices {
			return nil, p.blame(fmt.Errorf("the graph %q has %d vertices for %d arcs", graph.Name, graph.Vertices, graph.Arcs()))
		}
	}
	return m, err
}

func (p *problem) Decode(ctx context.Context, solution model.Solution) (component.Answer, error) {
	return p.check(p.Problem.Decode(ctx, solution))
}

func (p *problem) DecodeForm(ctx context.Context, solution component.FormSolution) (component.Answer, error) {
	return p.check(p.inner.(component.Reformulator).DecodeForm(ctx, solution))
}

func (p *problem) EncodeForm(ctx context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	return p.inner.(component.Reformulator).EncodeForm(ctx, answer)
}

func (p *problem) Verify(ctx context.Context, file component.File) (component.Answer, error) {
	return p.check(p.Problem.Verify(ctx, file))
}

// Present leaves it to its caller to check the view.
func (p *problem) Present(ctx context.Context, answer component.Answer) (component.View, error) {
	if presenter, able := p.inner.(component.Presenter); able {
		return presenter.Present(ctx, answer)
	}
	return component.View{}, nil
}

func (p *problem) check(answer component.Answer, err error) (component.Answer, error) {
	switch {
	case err != nil:
		return answer, err
	case !isFinite(answer.Objective):
		return answer, p.blame(fmt.Errorf("the objective is %v", answer.Objective))
	case !json.Valid(answer.JSON):
		return answer, p.blame(errors.New("its solution is not JSON"))
	}
	return answer, nil
}
