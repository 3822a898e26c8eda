// Package branching picks how to split a node, by strong branching in phases: a shortlist from history and the
// branchers, a few pivots on each in the master as it stands, and new columns for the best few. More pivots would not help:
// without new columns they overrate some gains a hundredfold.
package branching

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/tree"
	"github.com/cutprice/cutprice/framework/internal/subtree"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// fewestProbed is how many candidates are tried in the master however small the tree to come.
const fewestProbed = 8

// Settings are the pipeline's keys for strong branching.
type Settings struct {
	ProbedCandidates int     `json:"probed_candidates" help:"most branching candidates tried in the master; 1 turns strong branching off" min:"1"`
	ProbedShare      float64 `json:"probed_share" help:"candidates tried in the master for each node of the estimated subtree" min:"0"`
	PricedCandidates int     `json:"priced_candidates" help:"most candidates tried with heuristic pricing" min:"1"`
	PricedShare      float64 `json:"priced_share" help:"candidates tried with pricing for each node of the estimated subtree" min:"0"`
	PseudoCosts      bool    `json:"pseudo_costs" help:"fill half of the shortlist with candidates that did well before"`
}

// Brancher is a brancher with its name in the pipeline.
type Brancher struct {
	component.Brancher
	Name string
}

// Prober begins a series of probes, with or without pricing. They are asked for in order, and end is called after the last.
type Prober func(decisions []*component.Decision, effort subtree.Effort) (gain Gain, end func())

// Gain returns by how much a decision of the series raises the master's objective.
type Gain func(ctx context.Context, decision int) (float64, error)

// Choice is a candidate with its gains.
type Choice struct {
	component.Candidate
	DownGain, UpGain float64
}

// Selector chooses among the branchers' candidates.
type Selector struct {
	Settings  Settings
	Model     *model.Model
	Branchers []Brancher
	// Pivots limits the first test of a candidate.
	Pivots int
	// Thrifty leaves out the probes that could hardly change the choice, although the history would learn from them.
	Thrifty bool
	History *subtree.History
	// values is zero between uses.
	values []float64
}

// Choose returns the best way to cut off the request's point, or nil if there is none. Gap is what the node has left to close.
func (s *Selector) Choose(ctx context.Context, request component.ProposeRequest, gap float64, probe Prober) (*Choice, error) {
	candidates, err := s.shortlist(ctx, request)
	if err != nil || len(candidates) == 0 {
		return nil, err
	}
	if len(candidates) == 1 {
		return &Choice{Candidate: candidates[0]}, nil
	}
	probed, err := s.compare(ctx, candidates, gap, probe, subtree.Effort{Pivots: s.Pivots}, func(size float64) float64 {
		return max(fewestProbed, s.Settings.ProbedShare*size)
	})
	if err != nil {
		return nil, err
	}
	for _, choice := range probed {
		s.History.Add(subtree.PseudoCost{Key: choice.Key, Mean: math.Sqrt(choice.score(gap)), Count: 1})
	}
	count := min(float64(min(s.Settings.PricedCandidates, len(probed))), math.Ceil(s.Settings.PricedShare*probed[0].treeSize(gap)))
	if !(count > 1) {
		return &probed[0], nil
	}
	priced, err := s.compare(ctx, candidatesOf(probed[:int(count)]), gap, probe, subtree.Effort{Price: true}, func(float64) float64 { return count })
	if err != nil {
		return nil, err
	}
	return &priced[0], nil
}

func candidatesOf(choices []Choice) (candidates []component.Candidate) {
	for _, choice := range choices {
		candidates = append(candidates, choice.Candidate)
	}
	return candidates
}

// compare probes candidates, as many as the estimated size of the subtree allows, and sorts them best first.
func (s *Selector) compare(
	ctx context.Context, candidates []component.Candidate, gap float64, probe Prober, effort subtree.Effort, allowed func(size float64) float64,
) ([]Choice, error) {
	var decisions []*component.Decision
	for _, candidate := range candidates {
		decisions = append(decisions, &candidate.Down, &candidate.Up)
	}
	gain, end := probe(decisions, effort)
	defer end()
	var choices []Choice
	for i, candidate := range candidates {
		if len(choices) > 0 && float64(len(choices)) >= allowed(choices[0].treeSize(gap)) {
			break
		}
		down, err := gain(ctx, 2*i)
		if err != nil {
			return nil, err
		}
		if hoped := (Choice{DownGain: down, UpGain: gap}); s.Thrifty && len(choices) > 0 && hoped.score(gap) <= choices[0].score(gap) {
			choices = append(choices, Choice{Candidate: candidate, DownGain: down, UpGain: down})
			continue
		}
		up, err := gain(ctx, 2*i+1)
		if err != nil {
			return nil, err
		}
		choices = append(choices, Choice{Candidate: candidate, DownGain: down, UpGain: up})
		slices.SortStableFunc(choices, func(a, b Choice) int { return cmp.Compare(b.score(gap), a.score(gap)) })
		if s.Thrifty && min(down, up) > gap {
			break
		}
	}
	return choices, nil
}

// score is the product rule. A gain far beyond the gap is worth no more than one that safely closes the child.
func (c *Choice) score(gap float64) float64 {
	const safely, least = 2, 1e-6
	return max(min(c.DownGain, safely*gap), least) * max(min(c.UpGain, safely*gap), least)
}

func (c *Choice) treeSize(gap float64) float64 {
	return 2 * tree.Size(gap, min(c.DownGain, gap), min(c.UpGain, gap))
}

// shortlist takes the candidates of the highest priority, in turn from history and from each brancher.
func (s *Selector) shortlist(ctx context.Context, request component.ProposeRequest) ([]component.Candidate, error) {
	request.Count = s.Settings.ProbedCandidates
	if s.Settings.PseudoCosts {
		for _, known := range s.History.Best(2 * request.Count) {
			request.Known = append(request.Known, known.Key)
		}
	}
	lists, err := s.propose(ctx, request)
	if err != nil {
		return nil, err
	}
	var fresh []component.Candidate
	for rank := 0; slices.ContainsFunc(lists, func(list []component.Candidate) bool { return rank < len(list) }); rank++ {
		for _, list := range lists {
			if rank < len(list) {
				fresh = append(fresh, list[rank])
			}
		}
	}
	var proven, shortlist []component.Candidate
	for _, key := range request.Known {
		if i := slices.IndexFunc(fresh, func(c component.Candidate) bool { return c.Key == key }); i >= 0 && len(proven) < request.Count/2 {
			proven, fresh = append(proven, fresh[i]), slices.Delete(fresh, i, i+1)
		}
	}
	for rank := range max(len(proven), len(fresh)) {
		shortlist = append(shortlist, proven[min(rank, len(proven)):min(rank+1, len(proven))]...)
		shortlist = append(shortlist, fresh[min(rank, len(fresh)):min(rank+1, len(fresh))]...)
	}
	return shortlist[:min(len(shortlist), request.Count)], nil
}

// propose returns each brancher's candidates of the highest priority on offer.
func (s *Selector) propose(ctx context.Context, request component.ProposeRequest) ([][]component.Candidate, error) {
	lists, highest := make([][]component.Candidate, len(s.Branchers)), math.MinInt
	if s.values == nil {
		s.values = make([]float64, len(s.Model.Variables.Cost))
	}
	for i, j := range request.Point.Values.Variables {
		s.values[j] = request.Point.Values.Coefficients[i]
	}
	defer func() {
		for _, j := range request.Point.Values.Variables {
			s.values[j] = 0
		}
	}()
	for b, brancher := range s.Branchers {
		response, err := brancher.Propose(ctx, request)
		for i := 0; err == nil && i < len(response.Candidates); i++ {
			err = s.check(&response.Candidates[i], &request)
			highest = max(highest, response.Candidates[i].Priority)
		}
		if err != nil {
			return nil, fmt.Errorf("brancher %s: %w", brancher.Name, err)
		}
		lists[b] = slices.Clone(response.Candidates)
	}
	for b := range lists {
		lists[b] = slices.DeleteFunc(lists[b], func(c component.Candidate) bool { return c.Priority < highest })
	}
	return lists, nil
}

// check refuses a candidate that would make the search go round in circles.
func (s *Selector) check(candidate *component.Candidate, request *component.ProposeRequest) error {
	for _, decision := range []component.Decision{candidate.Down, candidate.Up} {
		row, rules := decision.Row, decision.Rules
		if err := cmp.Or(s.Model.CheckRow(row), s.Model.CheckRules(rules)); err != nil {
			return err
		}
		all := request.Rules.And(rules)
		cutsOff := !rules.IsEmpty() && slices.ContainsFunc(request.Point.Paths, func(path model.Path) bool { return !all.Allows(s.Model, path) })
		if value := row.Terms.Value(s.values); rules.IsEmpty() {
			cutsOff = value < row.Lower-tolerance.Zero || value > row.Upper+tolerance.Zero
		}
		if !cutsOff {
			return fmt.Errorf("the candidate %q does not cut off the point", candidate.Key)
		}
	}
	return nil
}
