// Package diving fixes the heaviest path of the relaxation again and again, and backtracks by limited discrepancy
// search, after Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa (2019).
package diving

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tolerance"
)

type settings struct {
	Discrepancies int     `json:"discrepancies" help:"times that a dive may pass over the heaviest path" min:"0" max:"100"`
	MaxDepth      int     `json:"max_depth" help:"last step of a dive at which it may do so" min:"0"`
	NodeDepth     int     `json:"node_depth" help:"deepest node of the tree that dives start from" min:"0"`
	Share         float64 `json:"share" help:"part of the engine's work above which no further dive starts; the root's first always does" min:"0" max:"1"`
}

// Plugin is the heuristic "diving".
func Plugin() component.Plugin {
	return component.Define("diving", "fixes paths of the relaxation one by one, with limited discrepancy search",
		settings{Discrepancies: 2, MaxDepth: 3, NodeDepth: 1000, Share: 0.3},
		func(s settings) component.Heuristic { return &heuristic{settings: s} })
}

type heuristic struct {
	settings settings
	model    *model.Model
	// steps has an entry for each fixing in force, and for the next.
	steps []step
}

// step is a relaxation with the choices that it still offers.
type step struct {
	// options are sorted by falling weight.
	options []option
	// tabu holds the keys of the paths that were tried here or above, and that this dive must not fix.
	tabu []uint64
}

type option struct {
	path   model.Path
	weight float64
	key    uint64
}

func (h *heuristic) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if h.model = setup.Model; len(h.model.Graphs) == 0 {
		return component.Traits{Unfit: "the model has no paths"}, nil
	}
	return component.Traits{}, nil
}

func (h *heuristic) Advise(_ context.Context, request component.AdviseRequest) (component.Advice, error) {
	affordable := float64(request.Work) <= h.settings.Share*float64(request.TotalWork)
	switch {
	case request.First && (request.Depth > h.settings.NodeDepth || !affordable):
		return component.Advice{}, nil
	case request.First:
		h.steps = []step{h.stepAt(&request.Point, nil)}
	case len(h.steps) == 0:
		// The process was restarted in the middle of a dive.
		return component.Advice{}, nil
	case !request.DeadEnd:
		above := h.steps[len(h.steps)-1].tabu
		h.steps = append(h.steps, h.stepAt(&request.Point, above[:len(above)-1]))
	case !affordable || !h.backtrack():
		return component.Advice{}, nil
	}
	if len(h.steps[len(h.steps)-1].options) == 0 && !h.backtrack() {
		return component.Advice{}, nil
	}
	return component.Advice{Action: component.Fix, Keep: len(h.steps) - 1, Paths: h.steps[len(h.steps)-1].take()}, nil
}

func (h *heuristic) stepAt(point *component.Point, tabu []uint64) step {
	s := step{tabu: slices.Clone(tabu)}
	for p, path := range point.Paths {
		key := hashing.Multiset(path.Arcs) + uint64(path.Graph)
		if !slices.Contains(tabu, key) && h.isElementary(path) {
			s.options = append(s.options, option{path: path, weight: point.Weights[p], key: key})
		}
	}
	slices.SortStableFunc(s.options, func(a, b option) int { return cmp.Compare(b.weight, a.weight) })
	return s
}

func (h *heuristic) isElementary(path model.Path) bool {
	var sets []int32
	for _, arc := range path.Arcs {
		if set := h.model.Graphs[path.Graph].SetEntered(arc); set != model.None {
			if slices.Contains(sets, set) {
				return false
			}
			sets = append(sets, set)
		}
	}
	return true
}

// take returns the whole part of every path's weight if there is any, and otherwise the heaviest path.
func (s *step) take() (paths []model.Path) {
	first := s.options[0]
	for len(s.options) > 0 && s.options[0].weight >= 1-tolerance.Integrality {
		paths = append(paths, slices.Repeat([]model.Path{s.options[0].path}, int(math.Floor(s.options[0].weight+tolerance.Integrality)))...)
		s.options = s.options[1:]
	}
	if len(paths) == 0 {
		paths, s.options = []model.Path{first.path}, s.options[1:]
	}
	s.tabu = append(s.tabu, first.key)
	return paths
}

// backtrack returns to the last step that may try another path, and tells whether there is one.
func (h *heuristic) backtrack() bool {
	for ; len(h.steps) > 0; h.steps = h.steps[:len(h.steps)-1] {
		last := &h.steps[len(h.steps)-1]
		if len(h.steps) <= h.settings.MaxDepth && len(last.tabu) <= h.settings.Discrepancies && len(last.options) > 0 {
			return true
		}
	}
	return false
}
