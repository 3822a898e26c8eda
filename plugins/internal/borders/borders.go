// Package borders makes cuts on the street network of an arc routing model: vehicles must deadhead across the border
// of a group of vertices so often that they can serve what lies inside, and leave as often as they enter.
package borders

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/streets"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Streets is a model's annex.
type Streets struct {
	streets.Network
	// Required lists the required edges, and Odd marks the vertices with an odd number of them.
	Required []streets.Edge
	Odd      []bool
	// deadheadsOf lists the moves that each variable counts.
	deadheadsOf map[int32][]streets.Deadhead
}

// Load reads the annex. If there is none, the traits say so.
func Load(m *model.Model) (*Streets, component.Traits, error) {
	s := &Streets{deadheadsOf: map[int32][]streets.Deadhead{}}
	if found, err := m.ReadAnnex(streets.Name, &s.Network); err != nil || !found {
		return nil, component.Traits{Unfit: "the model shows no street network"}, err
	}
	if !s.Fits(len(m.Variables.Cost)) {
		return nil, component.Traits{}, errors.New("the street network names a vertex or a variable that does not exist")
	}
	s.Odd = make([]bool, s.Vertices)
	for _, e := range s.Edges {
		if e.Required {
			s.Required, s.Odd[e.From] = append(s.Required, e), !s.Odd[e.From]
			s.Odd[e.To] = !s.Odd[e.To]
		}
	}
	for _, d := range s.Deadheads {
		s.deadheadsOf[d.Variable] = append(s.deadheadsOf[d.Variable], d)
	}
	return s, component.Traits{}, nil
}

// Move is how often a point deadheads between two vertices. A pair may have several.
type Move struct {
	From, To int
	Flow     float64
}

// Moves lists those of a point.
func (s *Streets) Moves(point *component.Point) (moves []Move) {
	for i, variable := range point.Values.Variables {
		for _, d := range s.deadheadsOf[variable] {
			if flow := float64(d.Times) * point.Values.Coefficients[i]; flow > tolerance.Zero && d.From != d.To {
				moves = append(moves, Move{int(d.From), int(d.To), flow})
			}
		}
	}
	return moves
}

// Vehicles is how many a load needs, given in vehicles. Streets without demand must still be reached.
func Vehicles(load float64) float64 { return max(1, math.Ceil(load-tolerance.Zero)) }

// Needed is the fewest deadheads across a border. It does not matter which side is marked.
func (s *Streets) Needed(marked []bool) float64 {
	demand, crossing, needed := 0.0, 0, false
	for _, e := range s.Required {
		if marked[e.From] != marked[e.To] {
			crossing++
		} else if marked[e.From] == marked[s.Depot] {
			continue
		}
		demand, needed = demand+e.Demand, true
	}
	if !needed {
		return 0
	}
	return max(2*Vehicles(demand/s.Capacity)-float64(crossing), float64(crossing%2))
}

// Row is the cut of a border.
func (s *Streets) Row(name string, marked []bool) model.Row {
	row := model.Row{Name: name, Lower: s.Needed(marked), Upper: math.Inf(1)}
	for _, d := range s.Deadheads {
		if marked[d.From] != marked[d.To] {
			row.Terms.Add(float64(d.Times), model.Var(d.Variable))
		}
	}
	return row
}

// Harvest gathers the violated borders of a point.
type Harvest struct {
	*Streets
	Moves        []Move
	MinViolation float64
	// Steps counts the vertices and edges that have been looked at.
	Steps int

	seen  map[uint64]bool
	found []border
}

type border struct {
	marked []bool
	merit  float64
}

// Harvest starts one.
func (s *Streets) Harvest(point *component.Point, minViolation float64) *Harvest {
	return &Harvest{Streets: s, Moves: s.Moves(point), MinViolation: minViolation, seen: map[uint64]bool{}}
}

// Len is the number of violated borders so far.
func (h *Harvest) Len() int { return len(h.found) }

// Try keeps a copy of a border if it is violated and new.
func (h *Harvest) Try(marked []bool) {
	key, size := uint64(0), 0
	for v, mark := range marked {
		if mark != marked[h.Depot] {
			key, size = key^hashing.Mix(uint64(v)), size+1
		}
	}
	if h.Steps += len(marked); h.seen[key] {
		return
	}
	h.seen[key], h.Steps = true, h.Steps+len(h.Required)+len(h.Moves)
	violation := h.Needed(marked)
	for _, move := range h.Moves {
		if marked[move.From] != marked[move.To] {
			violation -= move.Flow
		}
	}
	if violation >= h.MinViolation {
		// Small sides make sparse rows.
		h.found = append(h.found, border{slices.Clone(marked), violation / math.Pow(float64(min(size, len(marked)-size)), 0.25)})
	}
}

// Response holds the rows of the best borders.
func (h *Harvest) Response(name string, most int) (response component.SeparateResponse) {
	const stepsPerWork = 200
	slices.SortStableFunc(h.found, func(a, b border) int { return cmp.Compare(b.merit, a.merit) })
	for _, b := range h.found[:min(len(h.found), most)] {
		response.Rows, h.Steps = append(response.Rows, h.Row(name, b.marked)), h.Steps+len(h.Deadheads)
	}
	response.Work = int64(h.Steps/stepsPerWork) + 1
	return response
}

// Parts numbers the connected parts that the moves of at least some flow make, and lists the vertices of each.
func (h *Harvest) Parts(leastFlow float64) (partOf []int, members [][]int) {
	neighbours := make([][]int, h.Vertices)
	for _, move := range h.Moves {
		if move.Flow >= leastFlow {
			neighbours[move.From], neighbours[move.To] = append(neighbours[move.From], move.To), append(neighbours[move.To], move.From)
		}
	}
	partOf = slices.Repeat([]int{-1}, h.Vertices)
	for root := range partOf {
		if partOf[root] >= 0 {
			continue
		}
		part := []int{root}
		partOf[root] = len(members)
		for i := 0; i < len(part); i++ {
			for _, v := range neighbours[part[i]] {
				if partOf[v] < 0 {
					partOf[v], part = len(members), append(part, v)
				}
			}
		}
		members = append(members, part)
	}
	return partOf, members
}
