package parkloop

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
)

type searchSettings struct {
	FirstRun int `json:"first_run" help:"moves for each required link in the first run of annealing" min:"1" max:"100000000"`
	Patience int `json:"patience" help:"runs in a row without a better solution after which it stops, unless it runs alongside" min:"1"`
}

// SearchPlugin is the method "park-and-loop-search".
func SearchPlugin() component.Plugin {
	return component.Define("park-and-loop-search", "removes and reinserts streets, loops and lots under simulated annealing, for park and loop",
		searchSettings{FirstRun: 200, Patience: 10}, func(s searchSettings) component.Method { return &search{settings: s} })
}

// search anneals in runs that start from nothing and get ever longer.
type search struct {
	settings searchSettings
	layout   *layout
	mover

	current, best draft
	// A run has length moves, of which left are to come. idle counts the runs since the last better solution.
	length, left, runs, idle int
}

func (s *search) Load(ctx context.Context, setup component.Setup) (traits component.Traits, err error) {
	in := &instance{}
	if found, err := setup.Model.ReadAnnex(name, in); !found || err != nil {
		return component.Traits{Unfit: "the model is not one of park and loop"}, err
	}
	if !in.isSound() {
		return traits, errors.New("the parkloop annex is no instance")
	}
	if s.layout, err = in.survey().layOut(ctx); err != nil {
		return traits, err
	}
	s.mover = newMover(s.layout.survey, rand.New(rand.NewPCG(setup.Seed, 0)))
	s.best, s.length, s.left, s.runs, s.idle = draft{cost: math.Inf(1)}, s.settings.FirstRun*max(1, len(s.required)), 0, 0, 0
	return traits, nil
}

// isSound checks an instance that has come in a model file.
func (in *instance) isSound() bool {
	sound := in.Nodes <= maxNodes && len(in.Vehicles) > 0 && in.MaxLots >= 0
	isNode := func(node int) { sound = sound && node >= 0 && node < in.Nodes }
	isNode(in.Depot)
	for _, l := range in.Links {
		isNode(l.Tail)
		isNode(l.Head)
	}
	for _, l := range in.Lots {
		isNode(l.Node)
	}
	for _, v := range in.Vehicles {
		sound = sound && len(v.Cost) == len(in.Links) && len(v.Service) == len(in.Links)
		for _, cost := range v.Cost {
			sound = sound && (cost >= 0 || cost == closed)
		}
	}
	return sound && in.survey().checkSize(component.File{}) == nil
}

func (s *search) Step(ctx context.Context, request component.StepRequest) (response component.StepResponse, err error) {
	const stepsPerWork, warmUp = 80, 20_000
	before, start := s.best.cost, s.work()
	for response.Work < request.Work && !response.Done && ctx.Err() == nil {
		s.move(ctx)
		response.Work, response.Done = int64((s.work()-start)/stepsPerWork), s.left == 0 && !request.Alongside && s.idle >= s.settings.Patience
	}
	if s.best.cost < min(before, request.Cutoff) {
		response.Solution = s.layout.encode(s.best.plan)
	}
	response.WarmingUp = s.runs == 1 && s.left > 0 && s.length-s.left < warmUp
	return response, ctx.Err()
}

func (s *search) move(ctx context.Context) {
	// Temperatures are in mean costs of a served link.
	const hot, cold, growth = 0.5, 0.02, 1.3
	if s.left == 0 {
		s.length = int(min(float64(s.length)*growth, math.MaxInt32))
		s.current, s.left, s.runs, s.idle = draft{plan: plan{{}}, waiting: s.required, cost: math.Inf(1)}, s.length, s.runs+1, s.idle+1
	}
	next := s.neighbour(ctx, s.current)
	temperature := hot * math.Pow(cold/hot, 1-float64(s.left)/float64(s.length)) * next.cost / float64(len(s.required)+1)
	if s.left--; math.IsInf(next.cost, 1) || len(next.waiting) > len(s.current.waiting) {
		return
	}
	if len(next.waiting) < len(s.current.waiting) || next.cost <= s.current.cost+temperature*s.random.ExpFloat64() {
		s.current = next
	}
	if len(next.waiting) == 0 && next.cost < s.best.cost {
		s.best, s.idle = next, 0
	}
}
