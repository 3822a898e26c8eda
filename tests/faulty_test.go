package tests

import (
	"context"
	"fmt"
	"os"
	"strconv"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/remote"
	"github.com/cutprice/cutprice/internal/builtin"
)

// Under this name the test binary serves the plugin "faulty", with the fault whose number is in faultVariable.
const (
	faultyExecutable = "cutprice-plugin-faulty"
	faultVariable    = "TEST_FAULT"
	lastWords        = "about to answer"
)

// victims are the built-in plugins that a fault is added to, and how a solve comes to call them.
var victims = map[component.Kind]struct{ name, solve string }{
	component.KindProblem:   {"cvrp", "small.vrp --problem faulty"},
	component.KindMethod:    {"ruin-recreate", "small.vrp --set pipeline=[faulty,branch-cut-and-price]"},
	component.KindLP:        {"clp", "small.vrp --set lp=faulty"},
	component.KindMIP:       {"cbc", "small.gap --set pipeline=[compact-mip] --set mip=faulty"},
	component.KindSAT:       {"cadical", "small.tsp --set pipeline=[rcap-sat] --set sat=faulty"},
	component.KindPricer:    {"bucket-graph", "small.vrp --set pricer=faulty"},
	component.KindSeparator: {"capacity", "small.vrp --set separators=[faulty] --set engine.enumeration_paths=0"},
	component.KindBrancher:  {"variable", "small.vrp --set branching=[faulty] --set separators=[] --set engine.enumeration_paths=0"},
	component.KindHeuristic: {"diving", "small.vrp --set heuristics=[faulty]"},
}

func serveFault(number string) {
	index, _ := strconv.Atoi(number)
	f := allFaults()[index]
	for _, plugin := range builtin.Plugins() {
		if construct := plugin.New; plugin.Kind == f.kind && plugin.Name == victims[f.kind].name {
			plugin.Name, plugin.New = "faulty", func(settings []byte) (any, error) {
				made, err := construct(settings)
				return spoilt(f.kind, made, spoiler{f.spoil}), err
			}
			remote.Serve(plugin)
		}
	}
}

// spoiler changes each response on its way out, by a function of a pointer to one type of response, or of none.
type spoiler struct{ spoil any }

func pass[R any](s spoiler, response R, err error) (R, error) {
	fmt.Fprintln(os.Stderr, lastWords)
	switch spoil := s.spoil.(type) {
	case func(*R):
		if err == nil {
			spoil(&response)
		}
	case func():
		spoil()
	}
	return response, err
}

func spoilt(kind component.Kind, made any, s spoiler) any {
	switch kind {
	case component.KindProblem:
		return faultyProblem{made.(component.Reformulator), s}
	case component.KindMethod:
		return faultyMethod{made.(component.Method), s}
	case component.KindLP:
		return faultySolver[component.LPRequest, component.LPResponse]{made.(component.LP).Solve, s}
	case component.KindMIP:
		return faultySolver[component.MIPRequest, component.MIPResponse]{made.(component.MIP).Solve, s}
	case component.KindSAT:
		return faultySolver[component.SATRequest, component.SATResponse]{made.(component.SAT).Solve, s}
	case component.KindPricer:
		return faultyPricer{made.(component.Pricer), s}
	case component.KindSeparator:
		return faultySeparator{made.(component.Separator), s}
	case component.KindBrancher:
		return faultyBrancher{made.(component.Brancher), s}
	}
	return faultyHeuristic{made.(component.Heuristic), s}
}

type faultySolver[Request, Response any] struct {
	solve func(context.Context, Request) (Response, error)
	spoiler
}

func (f faultySolver[Request, Response]) Solve(ctx context.Context, request Request) (Response, error) {
	response, err := f.solve(ctx, request)
	return pass(f.spoiler, response, err)
}

type faultyProblem struct {
	component.Reformulator
	spoiler
}

func (f faultyProblem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	instance, err := f.Reformulator.Read(ctx, file)
	if spoil, spoils := f.spoil.(func(*component.Instance)); spoils {
		spoil(&instance)
	}
	return instance, err
}

func (f faultyProblem) Model(ctx context.Context, request component.ModelRequest) (*model.Model, error) {
	m, err := f.Reformulator.Model(ctx, request)
	if spoil, spoils := f.spoil.(func(*model.Model)); spoils && err == nil {
		fmt.Fprintln(os.Stderr, lastWords)
		spoil(m)
	}
	return m, err
}

func (f faultyProblem) Decode(ctx context.Context, solution model.Solution) (component.Answer, error) {
	answer, err := f.Reformulator.Decode(ctx, solution)
	return pass(f.spoiler, answer, err)
}

type faultyMethod struct {
	component.Method
	spoiler
}

func (f faultyMethod) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	response, err := f.Method.Step(ctx, request)
	return pass(f.spoiler, response, err)
}

type faultyPricer struct {
	component.Pricer
	spoiler
}

func (f faultyPricer) Price(ctx context.Context, request component.PriceRequest) (component.PriceResponse, error) {
	response, err := f.Pricer.Price(ctx, request)
	return pass(f.spoiler, response, err)
}

func (f faultyPricer) Reduce(ctx context.Context, request component.ReduceRequest) (component.ReduceResponse, error) {
	response, err := f.Pricer.Reduce(ctx, request)
	return pass(f.spoiler, response, err)
}

type faultySeparator struct {
	component.Separator
	spoiler
}

func (f faultySeparator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	response, err := f.Separator.Separate(ctx, request)
	return pass(f.spoiler, response, err)
}

type faultyBrancher struct {
	component.Brancher
	spoiler
}

func (f faultyBrancher) Propose(ctx context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	response, err := f.Brancher.Propose(ctx, request)
	return pass(f.spoiler, response, err)
}

type faultyHeuristic struct {
	component.Heuristic
	spoiler
}

func (f faultyHeuristic) Advise(ctx context.Context, request component.AdviseRequest) (component.Advice, error) {
	advice, err := f.Heuristic.Advise(ctx, request)
	return pass(f.spoiler, advice, err)
}
