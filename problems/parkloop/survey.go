package parkloop

import (
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// survey says what each vehicle can get to and back from.
type survey struct {
	*instance
	ways []*ways
	// usable lists the lots that can be opened.
	usable    []int
	districts [][]int
	// required lists the links that have a demand, the largest first.
	required []int
	// copies is the number of each walker's loops at one lot that can be of use.
	copies []int
}

func (in *instance) survey() *survey {
	s := &survey{instance: in, ways: in.allWays()}
	s.districts = [][]int{s.ways[van].districts([]int{in.Depot})}
	var starts []int
	for d, lot := range in.Lots {
		if s.districts[van][lot.Node] != 0 && in.MaxLots > 0 {
			s.usable, starts = append(s.usable, d), append(starts, lot.Node)
		}
	}
	for _, w := range s.ways[van+1:] {
		s.districts = append(s.districts, w.districts(starts))
	}
	s.copies = make([]int, len(in.Vehicles))
	for l, link := range in.Links {
		if link.Demand > 0 {
			s.required = append(s.required, l)
		}
		for v := van + 1; v < len(in.Vehicles); v++ {
			if s.canServe(v, l) {
				s.copies[v] = min(s.copies[v]+1, in.Vehicles[v].Count)
			}
		}
	}
	slices.SortStableFunc(s.required, in.heavierFirst)
	return s
}

// reaches tells whether a round trip of a vehicle can pass a link.
func (s *survey) reaches(v, l int) bool {
	district, link := s.districts[v], &s.Links[l]
	return s.allows(v, arc(2*l)) && district[link.Tail] != 0 && district[link.Tail] == district[link.Head]
}

func (s *survey) canServe(v, l int) bool { return s.mayServe(v, l) && s.reaches(v, l) }

// labels is the number of lots that can be open at once.
func (s *survey) labels() int { return min(s.MaxLots, len(s.usable)) }

// whyInfeasible is empty, or names a link that nothing can serve, or says that the vehicles are too few.
func (s *survey) whyInfeasible() string {
	for l, link := range s.Links {
		reached, served := false, link.Demand == 0
		for v, vehicle := range s.Vehicles {
			reached, served = reached || (s.reaches(v, l) && vehicle.Count > 0 && (v != van || s.Curbline)), served || s.canServe(v, l)
		}
		switch {
		case served:
		case !reached && s.Curbline:
			return fmt.Sprintf("%s cannot be reached: not by the van, and by no loop from a lot that the van can get to and back from", s.linkName(l))
		case !reached:
			return fmt.Sprintf("%s cannot be reached by a loop from any lot that the van can get to and back from", s.linkName(l))
		default:
			return fmt.Sprintf("no vehicle that can reach %s may serve it and holds its demand of %s", s.linkName(l), s.showLoad(link.Demand))
		}
	}
	var room float64
	for v, vehicle := range s.Vehicles {
		if v != van {
			room += vehicle.Capacity * float64(vehicle.Count) * float64(s.labels())
		} else if s.Curbline {
			room += vehicle.Capacity
		}
	}
	if total := s.totalDemand(); total > room {
		return fmt.Sprintf("the total demand is %s, but with %s the vehicles hold %s", s.showLoad(total), text.Counted(s.labels(), "lot"), s.showLoad(room))
	}
	return ""
}

// quickBound has each link served by the vehicle that is cheapest with its share of the hiring cost.
func (s *survey) quickBound() (bound float64) {
	for _, l := range s.required {
		cheapest := math.Inf(1)
		for v, vehicle := range s.Vehicles {
			if s.canServe(v, l) {
				cheapest = min(cheapest, vehicle.Service[l]+vehicle.Hiring*s.Links[l].Demand/vehicle.Capacity)
			}
		}
		bound += cheapest
	}
	return bound * (1 - tolerance.Zero)
}
