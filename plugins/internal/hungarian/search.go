package hungarian

import (
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
)

// Settings are those that all searches of this kind share.
type Settings struct {
	Candidates int   `json:"candidates" help:"arcs out of each node that alternating cycles may use" min:"1"`
	MaxCycle   int   `json:"max_cycle" help:"most arcs of an alternating cycle that is searched; a longer one is only tried as a whole" min:"1" max:"1000"`
	Restarts   int   `json:"restarts" help:"orthogonal dual vectors in a row that may fail, at most one for each node" min:"0"`
	Patience   int64 `json:"patience" help:"work without a better solution after which it stops" min:"1" max:"1e15"`
}

// Neighbourhood looks for a solution near an alternating cycle, which is given by its entering arcs.
type Neighbourhood interface {
	// Improve returns the entering arcs of a solution that is cheaper than the chosen one, or nil.
	Improve(chosen, cycle []int32) []int32
	Ticks() int64
}

// search prices arcs in passes, and hands the alternating cycle of each negative one to its neighbourhood.
type search struct {
	primal
	settings      Settings
	neighbourhood Neighbourhood
	random        *rand.Rand
	basis         basis

	// No solution is cheaper than bound. total is the cost of the chosen arcs.
	best                    []int32
	bound, total, bestTotal int64
	// Pricing is at an arc of a tail. The pass ends after tailsLeft more tails without an improvement.
	tail           int32
	arc, tailsLeft int
	// restarts have been made since the last improvement at the time improvedAt, and unit is the last one's node.
	restarts   int
	improvedAt int64
	unit       int32
	trial      []int32

	// wanderer is nil if the search ends at its first local optimum. An endless search has unlimited patience for it.
	wanderer           Wanderer
	wandering, endless bool
	round              int
	tails              []int32
}

// newSearch takes a graph's solved relaxation, and does not keep it. The search is done until it is given a start.
func newSearch(g *rcapgraph.Graph, relaxation *assignment.Solver, settings Settings, neighbourhood Neighbourhood, seed uint64) *search {
	random := rand.New(rand.NewPCG(seed, 0))
	// A tiny graph is soon searched through.
	nodes := int64(g.Nodes())
	settings.Patience = min(settings.Patience, 1000+50*nodes*nodes*min(nodes, 1000))
	wanderer, _ := neighbourhood.(Wanderer)
	return &search{
		primal: newPrimal(g, relaxation, settings.Candidates, random), settings: settings, neighbourhood: neighbourhood, wanderer: wanderer,
		random: random, bound: relaxation.Value(),
	}
}

// start begins anew from a solution.
func (s *search) start(solution []int32) {
	s.take(solution)
	s.total, s.wandering = s.graph.Total(solution), false
	s.keep()
	s.initializeDuals()
}

func (s *search) effort() int64 { return s.ticks + s.neighbourhood.Ticks() }

// done tells whether there is no start, or nothing more to try.
func (s *search) done() bool {
	return s.best == nil || s.bestTotal <= s.bound || s.tailsLeft == 0 || (s.idleShare() >= 1 && !s.endless)
}

func (s *search) idleShare() float64 {
	return float64(s.effort()-s.improvedAt) / assignment.TicksPerWork / float64(s.settings.Patience)
}

// advance prices up to the next negative arc and follows it up. It returns a solution if that is the best so far.
func (s *search) advance() []int32 {
	for s.arc < len(s.out[s.tail]) {
		arc := s.out[s.tail][s.arc]
		if s.arc, s.ticks = s.arc+1, s.ticks+1; s.reduced(s.tail, arc) < 0 {
			return s.follow(s.alternatingCycle(s.tail, arc))
		}
	}
	s.tail, s.arc, s.ticks = (s.tail+1)%int32(len(s.out)), 0, s.ticks+10
	if s.tailsLeft--; s.tailsLeft == 0 {
		s.restart()
	}
	return nil
}

func (s *search) follow(cycle []int32) []int32 {
	var entering []int32
	switch {
	case len(cycle) == 0:
	case len(cycle) > s.settings.MaxCycle:
		entering = s.tryWhole(cycle)
	case s.wandering:
		entering = s.wander(cycle)
	default:
		entering = s.neighbourhood.Improve(s.chosen, cycle)
	}
	for _, arc := range entering {
		s.total += s.graph.Cost[arc] - s.graph.Cost[s.chosen[s.graph.Tail[arc]]]
	}
	if s.take(entering); s.total >= s.bestTotal {
		return nil
	}
	s.keep()
	return s.best
}

func (s *search) tryWhole(cycle []int32) []int32 {
	s.trial, s.ticks = append(s.trial[:0], s.chosen...), s.ticks+4*int64(len(s.chosen))
	for _, arc := range cycle {
		s.trial[s.graph.Tail[arc]] = arc
	}
	if !s.graph.Feasible(s.trial) {
		return nil
	}
	return cycle
}

func (s *search) keep() {
	s.best, s.bestTotal = slices.Clone(s.chosen), s.total
	s.restarts, s.round, s.improvedAt, s.tailsLeft = 0, 0, s.effort(), len(s.out)+1
	s.ticks += int64(len(s.chosen))
}

// initializeDuals puts the costs of the chosen arcs on their tails.
func (s *search) initializeDuals() {
	for tail, arc := range s.chosen {
		s.tailDual[tail] = s.graph.Cost[arc]
	}
	s.take(s.chosen)
	s.basis = newBasis(s.tailDual)
}

// restart begins another pass with other duals, unless the search is over.
func (s *search) restart() {
	nodes := len(s.out)
	if s.restarts >= min(s.settings.Restarts, nodes-1) {
		if s.wandering = s.wanderer != nil; !s.wandering {
			return
		}
	}
	if s.restarts%nodes == 0 {
		s.initializeDuals()
	}
	s.restarts, s.unit = s.restarts+1, (s.unit+1)%int32(nodes)
	s.basis.next(s.unit, s.tailDual)
	s.take(s.chosen)
	s.tail, s.arc, s.tailsLeft = s.unit, 0, nodes
}
