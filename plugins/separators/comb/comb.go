// Package comb separates the comb inequalities of Grötschel and Padberg (1979). A comb is a set of nodes, the handle,
// and an odd number of disjoint sets, the teeth, each with nodes inside and outside the handle. A tour crosses the
// borders of a comb with k teeth at least 3k+1 times.
package comb

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/support"
)

type settings struct {
	MaxCuts    int `json:"max_cuts" help:"most cuts of a round" min:"1"`
	Shrinkings int `json:"shrinkings" help:"most randomly shrunk graphs in which a round looks for blossoms" min:"0" max:"10000"`
	Remembered int `json:"remembered" help:"earlier combs that a round tries to adapt to its point" min:"0"`
}

// Plugin is the separator "comb".
func Plugin() component.Plugin {
	return component.Define("comb", "blossoms and combs, for tours", settings{MaxCuts: 60, Shrinkings: 8, Remembered: 300},
		func(s settings) component.Separator { return &separator{settings: s} })
}

type comb struct {
	handle []int
	teeth  [][]int
	// slack is by how much the borders exceed their least sum, at the last point.
	slack float64
	key   uint64
}

func (c *comb) size() (size int) {
	for _, tooth := range c.teeth {
		size += len(tooth)
	}
	return size + len(c.handle)
}

type separator struct {
	settings settings
	writer   *support.Writer
	random   *rand.Rand
	// remembered holds the combs of earlier rounds, the latest first.
	remembered []comb
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	s.random, s.remembered = rand.New(rand.NewPCG(setup.Seed, 0)), nil
	s.writer, traits, err = support.NewWriter(setup.Model)
	return traits, err
}

// round collects the violated combs of one point.
type round struct {
	*tightener
	writer *support.Writer
	tried  map[uint64]bool
	found  []comb
}

func (r *round) isNew(c *comb) bool {
	c.key = r.writer.Key(c.handle)
	for _, tooth := range c.teeth {
		c.key += hashing.Mix(r.writer.Key(tooth))
	}
	known := r.tried[c.key]
	r.tried[c.key] = true
	return !known
}

// try tightens a comb, and keeps it if it is then violated.
func (r *round) try(c comb) {
	if !r.isNew(&c) {
		return
	}
	before := c.key
	if c = r.tighten(c); c.slack < -10*tolerance.CutViolation && (r.isNew(&c) || c.key == before) {
		r.found = append(r.found, c)
	}
}

func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	const stepsPerWork, termsPerWork, enoughTerms = 100, 20, 500_000
	g := support.Of(s.writer.Tour, &request.Point)
	r := &round{tightener: newTightener(g), writer: s.writer, tried: map[uint64]bool{}}
	r.steps += blossoms(ctx, g, r.try)
	for _, c := range s.remembered {
		r.try(c)
	}
	for attempt := 0; attempt < s.settings.Shrinkings && len(r.found) < 2*s.settings.MaxCuts && ctx.Err() == nil; attempt++ {
		r.steps += 50*len(g.Links) + blossoms(ctx, shrunk(g, s.random, attempt), r.try)
	}
	slices.SortStableFunc(r.found, func(a, b comb) int { return cmp.Or(cmp.Compare(a.slack, b.slack), a.size()-b.size()) })
	s.writer.Restrict(request.Live)
	var response component.SeparateResponse
	terms := 0
	for _, c := range r.found {
		if len(response.Rows) < s.settings.MaxCuts && terms < enoughTerms {
			row := s.writer.AtLeast("comb", float64(3*len(c.teeth)+1)/2, append([][]int{c.handle}, c.teeth...)...)
			response.Rows, terms = append(response.Rows, row), terms+len(row.Terms.Variables)
		}
	}
	s.remembered = slices.Concat(r.found[:len(response.Rows)], s.remembered)
	s.remembered = s.remembered[:min(len(s.remembered), s.settings.Remembered)]
	response.Work = int64(len(g.Links)/2 + r.steps/stepsPerWork + terms/termsPerWork)
	return response, ctx.Err()
}
