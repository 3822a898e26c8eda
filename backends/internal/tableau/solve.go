package tableau

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

const (
	// An optimum may miss a bound, and have a reduced cost of the wrong sign, by this much. It is Clp's default.
	tolerated = 1e-7
	// residue is what rounding may leave of a row's equation, or of a basic column's reduced cost.
	residue = 1e-9
)

// Solve starts from a basis. If it reaches an optimum it fills the response, whose slices have the program's sizes and
// may hold that basis. Otherwise it only counts its pivots there.
func (s *Solver) Solve(ctx context.Context, p *Program, response *component.LPResponse) bool {
	const mostPasses = 4
	s.load(p, response.Basis)
	solved := false
	for pass := 0; pass < mostPasses && !solved; pass++ {
		if !s.findValues() || !s.reachFeasibility(ctx) || !s.reachOptimality(ctx) || !s.findValues() {
			break
		}
		solved = s.isFeasible()
	}
	if response.Pivots += s.pivots; solved {
		s.report(response)
	}
	s.inverted, s.program = solved, nil
	return solved
}

func (s *Solver) goesOn(ctx context.Context) bool {
	const pivotsPerRow, extra = 30, 200
	return s.pivots < pivotsPerRow*int(s.rows)+extra && ctx.Err() == nil
}

// findValues puts the nonbasic variables on their bounds, and computes the basic ones by iterative refinement.
func (s *Solver) findValues() bool {
	const mostSteps = 4
	for v, place := range s.place {
		switch lower, upper := s.lower[v], s.upper[v]; {
		case lower > upper:
			return false
		case place == component.Basic:
			s.value[v] = 0
		case upper < infinite && (place == component.AtUpper || lower <= -infinite):
			s.value[v], s.place[v] = upper, component.AtUpper
		case lower > -infinite:
			s.value[v], s.place[v] = lower, component.AtLower
		default:
			s.value[v], s.place[v] = 0, component.Free
		}
	}
	clear(s.values)
	for range mostSteps {
		if s.refineValues() <= residue {
			return true
		}
	}
	return false
}

// refineValues returns the largest error of a row's equation. It corrects the basic variables if that matters.
func (s *Solver) refineValues() (worst float64) {
	excess := s.scratch
	for i := range s.rows {
		excess[i] = -s.value[i]
	}
	for j, x := range s.value[s.rows:] {
		if x != 0 {
			index, value := s.program.column(int32(j))
			for k, row := range index {
				excess[row] += x * value[k]
			}
		}
	}
	for _, e := range excess[:s.rows] {
		worst = max(worst, math.Abs(e))
	}
	for i := int32(0); i < s.rows && worst > residue; i++ {
		if at := s.at[i]; s.isBasic(i) {
			s.values[at] += excess[i]
		} else {
			s.batch.add(-excess[i], s.columns[at].entries)
		}
	}
	s.batch.addTo(s.values)
	for i, v := range s.basic {
		s.value[v], s.least[i], s.most[i] = s.values[i], s.lower[v], s.upper[v]
	}
	return worst
}

func (s *Solver) isFeasible() bool {
	for i := range s.basic {
		if s.shortfall(i) != 0 {
			return false
		}
	}
	return true
}

// shortfall is the change that brings the variable at a position within its bounds, if it misses them by too much.
func (s *Solver) shortfall(position int) float64 {
	switch value := s.values[position]; {
	case value < s.least[position]-tolerated:
		return s.least[position] - value
	case value > s.most[position]+tolerated:
		return s.most[position] - value
	}
	return 0
}

// price computes the duals by iterative refinement, and from them all reduced costs. That of a row's activity is its dual.
func (s *Solver) price() bool {
	const mostSteps = 4
	clear(s.reducedCost[:s.rows])
	for step := 0; ; step++ {
		worst := 0.0
		for i, v := range s.basic {
			if s.scratch[i] = 0; v >= s.rows && step == 0 {
				s.scratch[i] = s.program.Cost[v-s.rows]
			} else if v >= s.rows {
				s.scratch[i] = s.reducedCostOf(v)
			}
			worst = max(worst, math.Abs(s.scratch[i]))
		}
		if worst <= residue {
			break
		}
		if step == mostSteps {
			return false
		}
		for k := range s.columns {
			if c := &s.columns[k]; c.variable < s.rows {
				s.reducedCost[c.variable] += dot(s.scratch, c.entries)
			}
		}
	}
	for v := s.rows; int(v) < len(s.place); v++ {
		if s.reducedCost[v] = 0; s.place[v] != component.Basic {
			s.reducedCost[v] = s.reducedCostOf(v)
		}
	}
	for k := range s.columns {
		s.columns[k].reducedCost = s.reducedCost[s.columns[k].variable]
	}
	return true
}

func (s *Solver) reducedCostOf(v int32) float64 {
	index, value := s.program.column(v - s.rows)
	return s.program.Cost[v-s.rows] - sparseDot(index, value, s.reducedCost)
}

// appeal is by how much a unit of the nonbasic variable lowers the objective, in the direction in which it can move.
func (s *Solver) appeal(v int32, reducedCost float64) float64 {
	switch place := s.place[v]; {
	case place == component.Basic || s.lower[v] == s.upper[v]:
		return math.Inf(-1)
	case place == component.AtLower:
		return -reducedCost
	case place == component.AtUpper:
		return reducedCost
	}
	return math.Abs(reducedCost)
}

// choose makes the tableau hold the most appealing columns: the improving ones, and about so many others.
func (s *Solver) choose(others int) {
	const samples, mostImproving = 128, 150
	stride, improving := 1+len(s.program.Cost)/samples, 0
	s.appeals = s.appeals[:0]
	for v := s.rows; int(v) < len(s.place); v++ {
		appeal := s.appeal(v, s.reducedCost[v])
		if appeal > tolerated {
			improving++
		}
		if int(v)%stride == 0 {
			s.appeals = append(s.appeals, -appeal)
		}
	}
	slices.Sort(s.appeals)
	threshold := func(count int) float64 {
		if rank := count / stride; rank < len(s.appeals) {
			return max(-s.appeals[rank], -math.MaxFloat64)
		}
		return -math.MaxFloat64
	}
	wanted := min(improving, mostImproving) + others
	entry, exit := threshold(wanted), threshold(wanted+wanted/2)
	s.keep(func(c *column) bool { return c.variable < s.rows || s.appeal(c.variable, c.reducedCost) >= exit })
	// Ties, as at a degenerate vertex, must neither fill the tableau nor keep an improving column out.
	for v, ties := s.rows, 0; int(v) < len(s.place); v++ {
		if appeal := s.appeal(v, s.reducedCost[v]); s.at[v] == absent && (appeal > entry+tolerated || (appeal > tolerated && improving <= wanted)) {
			s.admit(v)
		} else if s.at[v] == absent && appeal >= entry && ties < wanted {
			s.admit(v)
			ties++
		}
	}
}

func (s *Solver) report(response *component.LPResponse) {
	response.Status, response.Objective = component.Optimal, 0
	copy(response.Values, s.value[s.rows:])
	copy(response.Duals, s.reducedCost)
	copy(response.ReducedCosts, s.reducedCost[s.rows:])
	copy(response.Basis.Rows, s.place)
	copy(response.Basis.Columns, s.place[s.rows:])
	for j, value := range response.Values {
		response.Objective += value * s.program.Cost[j]
	}
}
