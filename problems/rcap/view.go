package rcap

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/cycleview"
	"github.com/cutprice/cutprice/problems/internal/text"
)

func (p *problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	in := p.instance
	if in == nil {
		return component.View{}, errNotRead
	}
	cycles, _, err := in.readSolution(text.SolutionFile(answer))
	switch {
	case err != nil:
		return component.View{}, err
	case in.plan != nil:
		return in.plan.View(cycles)
	}
	return cycleview.Of(in.model, cycles, in.scale), nil
}
