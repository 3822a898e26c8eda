package tsp

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

func (in *instance) hasRCAP() bool {
	_, directed := in.fixedSuccessors()
	return directed && in.Nodes*(in.Nodes-1) <= mostEdges
}

// fixedSuccessors gives the fixed edges a direction. Without loss that can be done to one path of undirected edges,
// but not to several.
func (in *instance) fixedSuccessors() (next []int, possible bool) {
	next = slices.Repeat([]int{model.None}, in.Nodes)
	if in.Directed || len(in.Fixed) == 0 {
		for _, arc := range in.Fixed {
			next[arc[0]] = arc[1]
		}
		return next, true
	}
	partners := make([][]int, in.Nodes)
	for _, edge := range in.Fixed {
		partners[edge[0]], partners[edge[1]] = append(partners[edge[0]], edge[1]), append(partners[edge[1]], edge[0])
	}
	at, steps := max(0, slices.IndexFunc(partners, func(of []int) bool { return len(of) == 1 })), 0
	for ; steps < len(in.Fixed); steps++ {
		onward := slices.IndexFunc(partners[at], func(node int) bool { return next[node] != at })
		if onward < 0 {
			break
		}
		next[at] = partners[at][onward]
		at = next[at]
	}
	return next, steps == len(in.Fixed)
}

// Form builds the RCAP form. Only the arcs into the first node replenish and all others consume, so there is one cycle.
func (p *problem) Form(context.Context, component.FormRequest) (*model.Model, error) {
	in := p.instance
	if in == nil {
		return nil, errNotRead
	}
	next, _ := in.fixedSuccessors()
	names, taken := make([]string, in.Nodes), make([]bool, in.Nodes)
	for node, id := range in.ids {
		if names[node] = strconv.Itoa(id); next[node] != model.None {
			taken[next[node]] = true
		}
	}
	b := model.NewRCAP(names, float64(in.Nodes))
	if in.arcs = nil; in.Nodes == 1 {
		b.Add(model.RCAPArc{Before: 1, Replenish: true})
		in.arcs = append(in.arcs, [2]int32{})
	}
	for from := range in.Nodes {
		for to := range in.Nodes {
			if next[from] == to || (from != to && next[from] == model.None && !taken[to]) {
				b.Add(model.RCAPArc{Tail: from, Head: to, Cost: in.distance(from, to), Before: 1, Replenish: to == 0})
				in.arcs = append(in.arcs, [2]int32{int32(from), int32(to)})
			}
		}
	}
	return b.Build()
}

var errNoForm = errors.New("the form has not been built")

func (p *problem) DecodeForm(_ context.Context, form component.FormSolution) (component.Answer, error) {
	in := p.instance
	if in == nil || in.arcs == nil || form.Solution == nil {
		return component.Answer{}, errNoForm
	}
	next, order := make([]int, in.Nodes), make([]int, in.Nodes)
	for _, arc := range form.Solution.Unmapped.Variables {
		next[in.arcs[arc][0]] = int(in.arcs[arc][1])
	}
	for place := 1; place < in.Nodes; place++ {
		order[place] = next[order[place-1]]
	}
	return in.checkedAnswer(order)
}

func (p *problem) EncodeForm(_ context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	in, form := p.instance, component.FormSolution{Form: answer.Form}
	if in == nil || in.arcs == nil {
		return form, errNoForm
	}
	order, _, err := in.readSolution(component.File{Name: "solution.json", Content: answer.JSON})
	if err != nil {
		return form, err
	}
	if form.Solution = in.arcsOf(order); form.Solution == nil && !in.Directed {
		slices.Reverse(order)
		form.Solution = in.arcsOf(order)
	}
	return form, nil
}

// arcsOf returns nil if the form lacks an arc of the tour.
func (in *instance) arcsOf(order []int) *model.Solution {
	arcs := make([]int32, len(order))
	for place, node := range order {
		wanted := [2]int32{int32(node), int32(order[(place+1)%len(order)])}
		arc, found := slices.BinarySearchFunc(in.arcs, wanted, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
		if !found {
			return nil
		}
		arcs[place] = int32(arc)
	}
	return new(model.Choosing(arcs))
}
