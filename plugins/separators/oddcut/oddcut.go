// Package oddcut separates the odd cuts of arc routing: where an odd number of required streets cross a border, some
// vehicle deadheads across it. The separation is exact, by the Gomory-Hu trees of Padberg and Rao (1982).
package oddcut

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/borders"
	"github.com/cutprice/cutprice/plugins/internal/flow"
)

type settings struct {
	MaxCuts      int     `json:"max_cuts" help:"most cuts of a round" min:"1"`
	MinViolation float64 `json:"min_violation" help:"least shortfall of deadheads for which a cut is made" min:"0.0001" max:"1"`
}

// Plugin is the separator "odd-cut".
func Plugin() component.Plugin {
	return component.Define("odd-cut", "odd cuts on a street network, by Gomory-Hu trees", settings{MaxCuts: 100, MinViolation: 0.01},
		func(s settings) component.Separator { return &separator{settings: s} })
}

type separator struct {
	settings settings
	streets  *borders.Streets
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	s.streets, traits, err = borders.Load(setup.Model)
	return traits, err
}

// Separate looks at each connected part of the deadheads on its own: a violated cut stays one within some part.
func (s *separator) Separate(ctx context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	h := s.streets.Harvest(&request.Point, s.settings.MinViolation)
	partOf, parts := h.Parts(0)
	networks, position := make([]*flow.Network, len(parts)), make([]int, h.Vertices)
	for p, part := range parts {
		networks[p] = flow.New(len(part))
		for i, v := range part {
			position[v] = i
		}
	}
	for _, move := range h.Moves {
		networks[partOf[move.From]].Connect(position[move.From], position[move.To], move.Flow, move.Flow)
	}
	marked := make([]bool, h.Vertices)
	for p, part := range parts {
		tree, err := networks[p].CutTree(ctx)
		if err != nil {
			return component.SeparateResponse{}, err
		}
		h.Steps += networks[p].Steps
		for node, below := range tree.Subtrees() {
			if tree.Weight[node] <= 1-s.settings.MinViolation {
				trySides(h, marked, part, below)
			}
		}
	}
	return h.Response("odd", s.settings.MaxCuts), nil
}

// trySides tries the vertices at some positions of a part, and the rest of it. No vertex is marked before or after.
func trySides(h *borders.Harvest, marked []bool, part, positions []int) {
	for _, i := range positions {
		marked[part[i]] = true
	}
	for range 2 {
		odd := false
		for _, v := range part {
			odd = odd != (marked[v] && h.Odd[v])
		}
		if odd {
			h.Try(marked)
		}
		for _, v := range part {
			marked[v] = !marked[v]
		}
	}
	for _, i := range positions {
		marked[part[i]] = false
	}
}
