// Package expression branches on the sums that a model offers for it.
package expression

import (
	"context"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/plugins/internal/split"
)

// Plugin is the brancher "expression".
func Plugin() component.Plugin {
	return component.Define("expression", "branches on one of the model's expressions, by their priorities", struct{}{},
		func(struct{}) component.Brancher { return &brancher{} })
}

type brancher struct {
	model *model.Model
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if b.model = setup.Model; len(b.model.Expressions) == 0 {
		return component.Traits{Unfit: "the model offers no expressions"}, nil
	}
	return component.Traits{}, nil
}

func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	var options []split.Option
	values := request.Point.Dense(b.model)
	for e, expression := range b.model.Expressions {
		value := expression.Terms.Value(values)
		options = append(options, split.Option{
			Key: fmt.Sprintf("expression %d (%s)", e, expression.Name), Priority: expression.Priority,
			Value: value, Appeal: split.Fractionality(value), Terms: func() model.Linear { return expression.Terms },
		})
	}
	return split.Propose(&request, options), nil
}
