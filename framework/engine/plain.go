package engine

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

// reduceCore is reduce for a model without graphs.
func (s *search) reduceCore() (changed bool) {
	if s.settings.VariableFixing {
		s.master.FixByReducedCost(s.cutoff(), s.node.depth == 0, s.settings.SafeBounds)
	}
	s.thinCore()
	return s.retire()
}

func (s *search) thinCore() {
	if s.settings.CleanUp && s.settings.CoreColumns > 0 {
		s.master.ThinCore(s.settings.SpareColumns + len(s.model.Rows))
	}
}

// retire applies the root's reduced costs to the node, and tells whether its solution is gone.
func (s *search) retire() bool {
	basic, needed := s.master.Retire(s.cutoff())
	if needed {
		s.node.bound = math.Inf(1)
	}
	return basic
}

// solveWhole is untangle for a model without graphs: the MIP solver gets the node.
func (s *search) solveWhole(ctx context.Context) error {
	s.master.AdmitAll()
	complete, err := s.solveInteger(ctx, &component.PathList{}, 0)
	if err != nil || s.closed() {
		return err
	}
	if !complete {
		return errStuck
	}
	s.node.bound = math.Inf(1)
	return nil
}
