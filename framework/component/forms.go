package component

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
)

// FormRCAP names the form whose model is a [model.RCAP].
const FormRCAP = "rcap"

// Reformulator is a [Problem] that offers further forms of its instance: other models, listed in [Instance.Forms].
// A method of a pipeline names the form that it works on, and the problem translates solutions between them.
type Reformulator interface {
	Problem
	// Form builds a form's model.
	Form(ctx context.Context, request FormRequest) (*model.Model, error)
	// DecodeForm is Decode for a form that has been built.
	DecodeForm(ctx context.Context, solution FormSolution) (Answer, error)
	// EncodeForm translates an answer into a form that has been built.
	EncodeForm(ctx context.Context, answer FormAnswer) (FormSolution, error)
}

// FormRequest asks for a form.
type FormRequest struct {
	ModelRequest ModelRequest
	Form         string
	// Cuts were binding at the root of the engine's last search, which was on the form CutsFrom. They are rows over the
	// variables of that form. A problem may build on them.
	Cuts     []model.Row
	CutsFrom string
}

// FormSolution is a solution of a form's model. EncodeForm leaves it nil if the model cannot express the answer.
type FormSolution struct {
	Form     string
	Solution *model.Solution
}

// FormAnswer holds the JSON of an [Answer].
type FormAnswer struct {
	Form string
	JSON []byte
}
