package cvrp

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/twoindex"
)

// twoIndexForm counts the uses of each edge, or of each arc if distances are asymmetric. Capacity cuts are its lazy rows.
type twoIndexForm struct {
	in *instance
	// ends holds the nodes of each variable, the lower first if distances are symmetric.
	ends [][2]int
}

// offersTwoIndex requires loads so coarse that the separator sees the least overload.
func (in *instance) offersTwoIndex() bool {
	const finest = 1e8
	return len(in.customers) > 0 && in.Capacity > 0 && in.Capacity <= finest &&
		!slices.ContainsFunc(append([]float64{in.Capacity}, in.demands...), func(load float64) bool { return load != math.Trunc(load) })
}

func (in *instance) twoIndex(ctx context.Context) (*model.Model, *twoIndexForm, error) {
	var b model.Builder
	f, annex := &twoIndexForm{in: in}, twoindex.Graph{Capacity: in.Capacity}
	place := slices.Repeat([]int32{int32(len(in.customers))}, len(in.stops))
	for k, c := range in.customers {
		place[c], annex.Demands = int32(k), append(annex.Demands, in.demands[c])
	}
	// An edge counts half at each end, so that a node's sum is its number of visits.
	leaving, entering := make([]model.Linear, len(in.stops)), make([]model.Linear, len(in.stops))
	link := func(i, j int) {
		x := b.Integer(in.linkCost(i, j))
		f.ends, annex.Ends = append(f.ends, [2]int{i, j}), append(annex.Ends, [2]int32{place[i], place[j]})
		if b.Bound(x, 0, 1); !in.symmetric {
			leaving[i].Add(1, x)
			entering[j].Add(1, x)
			return
		}
		leaving[i].Add(0.5, x)
		if leaving[j].Add(0.5, x); i == in.depot || j == in.depot {
			b.Bound(x, 0, 2)
		}
	}
	for i := range in.stops {
		for j := i + 1; j < len(in.stops) && ctx.Err() == nil; j++ {
			if !in.Fits(in.demands[i] + in.demands[j]) {
				continue
			}
			if link(i, j); !in.symmetric {
				link(j, i)
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	for _, c := range in.customers {
		if b.Equal("leave", leaving[c], 1); !in.symmetric {
			b.Equal("enter", entering[c], 1)
		}
	}
	b.Between(twoindex.RoutesRow, leaving[in.depot], float64(in.Least()), float64(min(in.Most, len(in.customers))))
	b.BranchOn("routes", leaving[in.depot], 0)
	if b.Lazy(twoindex.Separator); in.isLimited() {
		annex.Limit, annex.Lengths = in.limit, f.lengths()
		b.Lazy(twoindex.LengthSeparator)
	}
	b.Annex(twoindex.Name, annex)
	m, err := b.Build()
	return m, f, err
}

// linkCost charges half of a vehicle at each end of a route.
func (in *instance) linkCost(i, j int) float64 {
	if i == in.depot || j == in.depot {
		return in.distance(i, j) + in.vehicleCost/2
	}
	return in.distance(i, j)
}

func (f *twoIndexForm) lengths() (lengths []float64) {
	for _, ends := range f.ends {
		length := f.in.distance(ends[0], ends[1])
		if f.in.serviceCounts {
			length += (f.in.stops[ends[0]].Service + f.in.stops[ends[1]].Service) / 2
		}
		lengths = append(lengths, length)
	}
	return lengths
}

func (f *twoIndexForm) routes(solution model.Solution) (routes [][]int, err error) {
	in := f.in
	next := make([][]int, len(in.stops))
	for k, variable := range solution.Unmapped.Variables {
		for range int(math.Round(solution.Unmapped.Coefficients[k])) {
			i, j := f.ends[variable][0], f.ends[variable][1]
			if next[i] = append(next[i], j); in.symmetric {
				next[j] = append(next[j], i)
			}
		}
	}
	for len(next[in.depot]) > 0 {
		var route []int
		for at := in.depot; at != in.depot || route == nil; {
			if len(next[at]) == 0 {
				return nil, errors.New("a route ends at a customer")
			}
			to := next[at][0]
			if next[at] = next[at][1:]; in.symmetric {
				back := slices.Index(next[to], at)
				next[to] = slices.Delete(next[to], back, back+1)
			}
			at, route = to, append(route, to)
		}
		routes = append(routes, route[:len(route)-1])
	}
	return routes, nil
}

func (f *twoIndexForm) solution(routes [][]int) *model.Solution {
	uses := map[[2]int]float64{}
	for _, route := range routes {
		nodes := slices.Concat([]int{f.in.depot}, route, []int{f.in.depot})
		for k, to := range nodes[1:] {
			ends := [2]int{nodes[k], to}
			if f.in.symmetric {
				slices.Sort(ends[:])
			}
			uses[ends]++
		}
	}
	var solution model.Solution
	for variable, ends := range f.ends {
		if uses[ends] > 0 {
			solution.Unmapped.Add(uses[ends], model.Var(variable))
		}
	}
	return &solution
}
