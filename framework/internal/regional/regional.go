// Package regional is the regional search for binary programs of Borndörfer and Reuther (2015), section 2.1.
//
// It takes the best solution for a vertex of the linear relaxation, and steps the primal simplex method from there.
// Each cheaper vertex spans a region: the solutions that keep every one which that vertex and the best solution share.
// The MIP solver searches the region. So the search is exact where the relaxation has a binary optimal vertex at
// which the simplex method ends, and in particular where all its vertices are binary.
package regional

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Settings are the method's keys in a pipeline.
type Settings struct {
	RegionNodes int `json:"region_nodes" help:"nodes after which the MIP solver gives a region up; 0 for never" min:"0"`
	FirstNodes  int `json:"first_nodes" help:"nodes after which it gives up looking for a first solution; 0 for never" min:"0"`
	Patience    int `json:"patience" help:"regions in a row without a better solution after which only the last vertex gets one; 0 for never" min:"0"`
}

// Defaults are the settings that a pipeline starts from.
var Defaults = Settings{RegionNodes: 500, FirstNodes: 20_000}

// Board is where the search meets the other methods.
type Board interface {
	Best() float64
	Incumbent(ctx context.Context) (*model.Solution, error)
	Offer(ctx context.Context, solution model.Solution) error
	Trace(format string, arguments ...any)
}

// Search is one run.
type Search struct {
	Settings Settings
	LP       component.LP
	MIP      component.MIP
	Board    Board
	// Pause is told a bound, which may be infinite, and the work since the last call.
	Pause func(ctx context.Context, bound float64, work int64) error

	*program
	// searched holds the keys of the regions so far, and idle counts those since the last better solution.
	searched map[uint64]bool
	idle     int
}

const workPerCall, workPerPivot = 200, 30

// Run searches a model that is not [Unfit], until a whole run of the simplex method has brought nothing.
func (s *Search) Run(ctx context.Context, m *model.Model) error {
	s.program, s.searched = newProgram(m), map[uint64]bool{}
	root, err := s.LP.Solve(ctx, s.relaxation())
	if err != nil {
		return err
	}
	if root.Status == component.Infeasible && s.lagrangian(root.Ray, 0) > tolerance.Infeasibility {
		return s.Pause(ctx, math.Inf(1), 0)
	}
	if root.Status == component.Optimal {
		if err := s.Pause(ctx, m.Offset+s.lagrangian(root.Duals, 1)/s.scale, int64(workPerPivot*root.Pivots)); err != nil {
			return err
		}
	}
	start, err := s.first(ctx)
	for err == nil && start != nil {
		start, err = s.descend(ctx, start)
	}
	return err
}

// first returns the best solution. If there is none, it asks the MIP solver for any.
func (s *Search) first(ctx context.Context) (*model.Solution, error) {
	if best, err := s.Board.Incumbent(ctx); best != nil || err != nil {
		return best, err
	}
	request := s.MIPRequest
	request.Cutoff, request.NodeLimit, request.Columns.Cost = math.Inf(1), s.Settings.FirstNodes, make([]float64, s.Columns.Len())
	response, err := s.MIP.Solve(ctx, request)
	solution, holds := s.rounded(response.Values)
	if err != nil || !holds {
		return nil, err
	}
	// The board refuses it if it misses the user's cutoff, but the search can start there all the same.
	return &solution, s.Board.Offer(ctx, solution)
}

func (s *Search) offer(ctx context.Context, values []float64) error {
	if solution, holds := s.rounded(values); holds {
		return s.Board.Offer(ctx, solution)
	}
	return nil
}

func onesOf(solution *model.Solution) (ones []int32) {
	for k, j := range solution.Unmapped.Variables {
		if solution.Unmapped.Coefficients[k] > 0.5 {
			ones = append(ones, j)
		}
	}
	return ones
}

// descend follows the simplex method from a solution. It returns a better one as soon as that lies off the method's
// path, and nil at the end of the path.
func (s *Search) descend(ctx context.Context, start *model.Solution) (*model.Solution, error) {
	// A restart after each pivot keeps a solver from seeing that it cycles, so a long stall gets ever longer steps.
	const singleSteps, longestStep = 20, 1 << 20
	ones := onesOf(start)
	objective := model.Choosing(ones).Unmapped.Value(s.Columns.Cost)
	request, stalls := component.LPRequest{Basis: s.vertex(ones), Simplex: component.Primal, PivotLimit: 1}, 0
	for request.PivotLimit < longestStep {
		vertex, err := s.LP.Solve(ctx, request)
		if err == nil {
			err = s.Pause(ctx, math.Inf(-1), int64(workPerCall+workPerPivot*vertex.Pivots))
		}
		isLast := vertex.Status == component.Optimal
		if err != nil || (!isLast && vertex.Status != component.Stopped) {
			return nil, err
		}
		if request.Basis = (component.Basis{}); vertex.Objective < objective-tolerance.ReducedCost || isLast {
			objective, stalls, request.PivotLimit = vertex.Objective, 0, 1
			better, err := s.visit(ctx, &ones, vertex.Values, isLast)
			if better != nil || err != nil || isLast {
				return better, err
			}
		} else if stalls++; stalls > singleSteps {
			request.PivotLimit *= 2
		}
	}
	return nil, nil
}

// visit moves on to a binary vertex, or else searches a vertex's region and returns a better solution.
func (s *Search) visit(ctx context.Context, ones *[]int32, values []float64, isLast bool) (*model.Solution, error) {
	// A solver that is stopped may leave its perturbation in the values.
	const blur = 1e-4
	isFractional := func(value float64) bool { return math.Abs(value-math.Round(value)) > blur }
	if solution, holds := s.rounded(values); holds && !slices.ContainsFunc(values, isFractional) {
		*ones = onesOf(&solution)
		return nil, s.Board.Offer(ctx, solution)
	}
	shared := slices.DeleteFunc(slices.Clone(*ones), func(j int32) bool { return values[j] < 1-blur })
	key := hashing.Multiset(shared)
	if s.searched[key] || (s.Settings.Patience > 0 && s.idle >= s.Settings.Patience && !isLast) {
		return nil, nil
	}
	s.searched[key], s.idle = true, s.idle+1
	solution, err := s.region(ctx, shared)
	if s.Board.Trace("region with %d of %d ones fixed, better: %v", len(shared), len(*ones), solution != nil); solution != nil {
		s.idle = 0
	}
	return solution, err
}

// region returns the best solution that sets the given variables to one, if it is better than all so far.
func (s *Search) region(ctx context.Context, fixed []int32) (*model.Solution, error) {
	const margin = 0.01
	request, best := s.MIPRequest, s.Board.Best()
	request.Columns.Lower, request.NodeLimit = slices.Clone(request.Columns.Lower), s.Settings.RegionNodes
	for _, j := range fixed {
		request.Columns.Lower[j] = 1
	}
	request.Cutoff = (s.grid.Cutoff(best) - s.model.Offset + margin*s.grid.Resolution(0)) * s.scale
	response, err := s.MIP.Solve(ctx, request)
	if err == nil {
		err = s.offer(ctx, response.Values)
	}
	if err == nil {
		err = s.Pause(ctx, math.Inf(-1), int64(workPerCall*(10+response.Nodes)+workPerPivot*response.Pivots))
	}
	if err != nil || s.Board.Best() >= best {
		return nil, err
	}
	return s.Board.Incumbent(ctx)
}
