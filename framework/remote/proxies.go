package remote

import (
	"context"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// proxyFor returns the implementation of a contract that calls through a channel, or nil for an unknown kind.
func proxyFor(kind component.Kind, c *channel) any {
	return map[component.Kind]any{
		component.KindProblem:   component.Reformulator(problemProxy{c}),
		component.KindLP:        component.LP(lpProxy{c}),
		component.KindMIP:       component.MIP(mipProxy{c}),
		component.KindSAT:       component.SAT(satProxy{c}),
		component.KindPricer:    component.Pricer(pricerProxy{loaderProxy{c}}),
		component.KindSeparator: component.Separator(separatorProxy{loaderProxy{c}}),
		component.KindBrancher:  component.Brancher(brancherProxy{loaderProxy{c}}),
		component.KindHeuristic: component.Heuristic(heuristicProxy{loaderProxy{c}}),
		component.KindMethod:    component.Method(methodProxy{loaderProxy{c}}),
	}[kind]
}

// ask makes a call that leaves nothing behind that a later one needs.
func ask[Response any](ctx context.Context, c *channel, method string, request any) (response Response, err error) {
	err = c.call(ctx, invocation{method, request}, &response)
	return response, err
}

// tell makes a call that a restarted component must be sent again.
func tell[Response any](ctx context.Context, c *channel, method string, request any) (Response, error) {
	c.forget(method)
	return add[Response](ctx, c, method, request)
}

// add is tell for a call that leaves the earlier ones of its method in force.
func add[Response any](ctx context.Context, c *channel, method string, request any) (Response, error) {
	response, err := ask[Response](ctx, c, method, request)
	if err == nil {
		c.history = append(c.history, invocation{method, request})
	}
	return response, err
}

type problemProxy struct{ *channel }

func (p problemProxy) Recognize(ctx context.Context, file component.File) (bool, error) {
	answer, err := ask[verdict](ctx, p.channel, "Recognize", file)
	return answer.Yes, err
}

func (p problemProxy) Read(ctx context.Context, file component.File) (component.Instance, error) {
	return tell[component.Instance](ctx, p.channel, "Read", file)
}

func (p problemProxy) Model(ctx context.Context, request component.ModelRequest) (*model.Model, error) {
	return add[*model.Model](ctx, p.channel, "Model", request)
}

func (p problemProxy) Decode(ctx context.Context, solution model.Solution) (component.Answer, error) {
	return ask[component.Answer](ctx, p.channel, "Decode", solution)
}

func (p problemProxy) Verify(ctx context.Context, file component.File) (component.Answer, error) {
	return ask[component.Answer](ctx, p.channel, "Verify", file)
}

func (p problemProxy) Generate(ctx context.Context, request component.GenerateRequest) (component.File, error) {
	return ask[component.File](ctx, p.channel, "Generate", request)
}

func (p problemProxy) Form(ctx context.Context, request component.FormRequest) (*model.Model, error) {
	return add[*model.Model](ctx, p.channel, "Form", request)
}

func (p problemProxy) DecodeForm(ctx context.Context, solution component.FormSolution) (component.Answer, error) {
	return ask[component.Answer](ctx, p.channel, "DecodeForm", solution)
}

func (p problemProxy) EncodeForm(ctx context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	return ask[component.FormSolution](ctx, p.channel, "EncodeForm", answer)
}

// Present gives an empty view for a problem that is no [component.Presenter].
func (p problemProxy) Present(ctx context.Context, answer component.Answer) (component.View, error) {
	view, err := ask[component.View](ctx, p.channel, "Present", answer)
	if err != nil && strings.Contains(err.Error(), noMethod) {
		return component.View{}, nil
	}
	return view, err
}

type satProxy struct{ *channel }

func (p satProxy) Solve(ctx context.Context, request component.SATRequest) (component.SATResponse, error) {
	p.fragile = !request.Reset
	return ask[component.SATResponse](ctx, p.channel, "Solve", request)
}

type lpProxy struct{ *channel }

func (p lpProxy) Solve(ctx context.Context, request component.LPRequest) (component.LPResponse, error) {
	// Edits cannot be sent again: they apply to a program that died with the process.
	p.fragile = !request.Reset
	return ask[component.LPResponse](ctx, p.channel, "Solve", request)
}

type mipProxy struct{ *channel }

func (p mipProxy) Solve(ctx context.Context, request component.MIPRequest) (component.MIPResponse, error) {
	return ask[component.MIPResponse](ctx, p.channel, "Solve", request)
}

type loaderProxy struct{ *channel }

func (p loaderProxy) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	return tell[component.Traits](ctx, p.channel, "Load", setup)
}

type pricerProxy struct{ loaderProxy }

func (p pricerProxy) Restrict(ctx context.Context, restriction component.Restriction) error {
	_, err := tell[nothing](ctx, p.channel, "Restrict", restriction)
	return err
}

func (p pricerProxy) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	return ask[component.PriceResponse](ctx, p.channel, "Price", request)
}

func (p pricerProxy) Reduce(ctx context.Context, request component.ReduceRequest) (component.ReduceResponse, error) {
	return ask[component.ReduceResponse](ctx, p.channel, "Reduce", request)
}

type separatorProxy struct{ loaderProxy }

func (p separatorProxy) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	return ask[component.SeparateResponse](ctx, p.channel, "Separate", request)
}

type brancherProxy struct{ loaderProxy }

func (p brancherProxy) Propose(ctx context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	return ask[component.ProposeResponse](ctx, p.channel, "Propose", request)
}

type heuristicProxy struct{ loaderProxy }

func (p heuristicProxy) Advise(ctx context.Context, request component.AdviseRequest) (component.Advice, error) {
	return ask[component.Advice](ctx, p.channel, "Advise", request)
}

type methodProxy struct{ loaderProxy }

func (p methodProxy) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	return ask[component.StepResponse](ctx, p.channel, "Step", request)
}
