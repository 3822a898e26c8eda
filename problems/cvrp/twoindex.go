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
	return len(in.customers) > 0 && len(in.customers) <= completeUpTo && in.Capacity > 0 && in.Capacity <= finest &&
		!slices.ContainsFunc(append([]float64{in.Capacity}, in.demands...), func(load float64) bool { return load != math.Trunc(load) })
}

func (in *instance) twoIndex(ctx context.Context) (*model.Model, *twoIndexForm, error) {
	partners, err := in.partners(ctx, nil)
	if err != nil {
		return nil, nil, err
	}
	var b model.Builder
	f, annex := &twoIndexForm{in: in}, twoindex.Graph{Capacity: in.Capacity}
	place := slices.Repeat([]int32{int32(len(in.customers))}, len(in.ids))
	for k, c := range in.customers {
		place[c], annex.Demands = int32(k), append(annex.Demands, in.demands[c])
	}
	// An edge counts half at each end, so that a node's sum is its number of visits.
	leaving, entering := make([]model.Linear, len(in.ids)), make([]model.Linear, len(in.ids))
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
	for i := range in.ids {
		for _, j := range partners[i] {
			if link(i, int(j)); !in.symmetric {
				link(int(j), i)
			}
		}
	}
	for _, c := range in.customers {
		if b.Equal("leave", leaving[c], 1); !in.symmetric {
			b.Equal("enter", entering[c], 1)
		}
	}
	b.Between("routes", leaving[in.depot], float64(in.Least()), float64(min(in.Most, len(in.customers))))
	b.BranchOn("routes", leaving[in.depot], 0)
	b.Annex(twoindex.Name, annex)
	b.Lazy(twoindex.Separator)
	m, err := b.Build()
	return m, f, err
}

func (f *twoIndexForm) routes(solution model.Solution) (routes [][]int, err error) {
	in := f.in
	next := make([][]int, len(in.ids))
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
