package timing

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
)

// Wrap times the calls to a component other than a problem. The result has the methods of its contract and no others.
func Wrap(kind component.Kind, inner any) any {
	switch kind {
	case component.KindLP:
		return lp{inner.(component.LP)}
	case component.KindMIP:
		return mip{inner.(component.MIP)}
	case component.KindSAT:
		return sat{inner.(component.SAT)}
	case component.KindPricer:
		return pricer{loader[component.Pricer]{inner.(component.Pricer), Pricing}}
	case component.KindSeparator:
		return separator{loader[component.Separator]{inner.(component.Separator), Separation}}
	case component.KindBrancher:
		return brancher{loader[component.Brancher]{inner.(component.Brancher), Branching}}
	case component.KindHeuristic:
		return heuristic{loader[component.Heuristic]{inner.(component.Heuristic), Heuristic}}
	case component.KindMethod:
		return method{loader[component.Method]{inner.(component.Method), Heuristic}}
	}
	return inner
}

// Inner undoes Wrap for a component that works on a model.
func Inner(wrapped any) any {
	if l, ok := wrapped.(interface{ unwrap() any }); ok {
		return l.unwrap()
	}
	return wrapped
}

// Call times one call.
func Call[Request, Response any](
	ctx context.Context, activity Activity, call func(context.Context, Request) (Response, error), request Request,
) (Response, error) {
	ctx, span := Begin(ctx, activity)
	defer span.End()
	return call(ctx, request)
}

type lp struct{ inner component.LP }

func (w lp) Solve(ctx context.Context, request component.LPRequest) (component.LPResponse, error) {
	return Call(ctx, LP, w.inner.Solve, request)
}

type mip struct{ inner component.MIP }

func (w mip) Solve(ctx context.Context, request component.MIPRequest) (component.MIPResponse, error) {
	return Call(ctx, MIP, w.inner.Solve, request)
}

type sat struct{ inner component.SAT }

func (w sat) Solve(ctx context.Context, request component.SATRequest) (component.SATResponse, error) {
	return Call(ctx, SAT, w.inner.Solve, request)
}

type loader[C component.Loader] struct {
	inner    C
	activity Activity
}

func (w loader[C]) unwrap() any { return w.inner }

func (w loader[C]) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	return Call(ctx, w.activity, w.inner.Load, setup)
}

type pricer struct{ loader[component.Pricer] }

func (w pricer) Restrict(ctx context.Context, restriction component.Restriction) error {
	ctx, span := Begin(ctx, Pricing)
	defer span.End()
	return w.inner.Restrict(ctx, restriction)
}

func (w pricer) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	return Call(ctx, Pricing, w.inner.Price, request)
}

func (w pricer) Reduce(ctx context.Context, request component.ReduceRequest) (component.ReduceResponse, error) {
	return Call(ctx, Enumeration, w.inner.Reduce, request)
}

type separator struct{ loader[component.Separator] }

func (w separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	return Call(ctx, Separation, w.inner.Separate, request)
}

type brancher struct{ loader[component.Brancher] }

func (w brancher) Propose(ctx context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	return Call(ctx, Branching, w.inner.Propose, request)
}

type heuristic struct{ loader[component.Heuristic] }

func (w heuristic) Advise(ctx context.Context, request component.AdviseRequest) (component.Advice, error) {
	return Call(ctx, Heuristic, w.inner.Advise, request)
}

type method struct{ loader[component.Method] }

// Step counts as branching if the method searches a tree.
func (w method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	ctx, span := Begin(ctx, Heuristic)
	defer span.End()
	response, err := w.inner.Step(ctx, request)
	if span != nil && response.Bound != nil && response.Nodes > 0 {
		span.activity = Branching
	}
	return response, err
}
