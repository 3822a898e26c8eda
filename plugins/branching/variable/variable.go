// Package variable branches on one integer variable of the model.
package variable

import (
	"context"
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/plugins/internal/split"
)

// Plugin is the brancher "variable".
func Plugin() component.Plugin {
	return component.Define("variable", "branches on an integer variable, by the model's priorities", struct{}{},
		func(struct{}) component.Brancher { return &brancher{} })
}

type brancher struct {
	variables *model.Variables
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	b.variables = &setup.Model.Variables
	return component.Traits{}, nil
}

func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	var options []split.Option
	for i, j := range request.Point.Values.Variables {
		if value := request.Point.Values.Coefficients[i]; b.variables.Integer[j] {
			// Of variables that are about as fractional, the dearer tends to move the bound more.
			appeal := split.Fractionality(value) * math.Pow(math.Abs(b.variables.Cost[j])+1e-9, 0.25)
			options = append(options, split.Option{
				Key: fmt.Sprint("variable ", j), Priority: int(b.variables.Priority[j]), Value: value, Appeal: appeal,
				Terms: func() model.Linear { return model.Sum(model.Var(j)) },
			})
		}
	}
	return split.Propose(&request, options), nil
}
