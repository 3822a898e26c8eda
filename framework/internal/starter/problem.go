package starter

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/scan"
)

// Problem packs the most valuable items into a number of equal sacks. A file's first line has the plugin's name and
// the capacity of a sack, and each further line an item's weight and value.
func Problem(name string) component.Plugin {
	plugin := component.Define(name, "the most valuable items that fit into equal sacks", options{Sacks: 3},
		func(o options) component.Problem { return &problem{name: name, options: o} })
	// The sacks are alike, so the search must also be able to ask whether two items share one.
	plugin.Pipeline = "{pipeline: [branch-cut-and-price], separators: [rank1], branching: [variable, ryan-foster]}"
	return plugin
}

// options become flags of the command line.
type options struct {
	Sacks int `json:"sacks" help:"the number of sacks" min:"1" max:"10000"`
}

type problem struct {
	options
	name            string
	capacity        int
	weights, values []int
}

// packing is the "solution" of a result. Items count from 1.
type packing struct {
	Sacks [][]int `json:"sacks"`
}

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	s := scan.New(file)
	return s.Next() && strings.EqualFold(s.Keyword(), p.name), nil
}

func (p *problem) Read(_ context.Context, file component.File) (component.Instance, error) {
	p.weights, p.values = nil, nil
	s := scan.New(file)
	if !s.Next() || !strings.EqualFold(s.Keyword(), p.name) {
		return component.Instance{}, s.Errorf("expected %s and a capacity", p.name)
	}
	header, err := amounts(s, "the capacity")
	if err != nil {
		return component.Instance{}, err
	}
	for p.capacity = header[0]; s.Next(); {
		item, err := amounts(s, "the weight", "the value")
		if err != nil {
			return component.Instance{}, err
		}
		p.weights, p.values = append(p.weights, item[0]), append(p.values, item[1])
	}
	return component.Instance{Name: file.Name}, nil
}

// amounts reads the rest of a line: a number for each name.
func amounts(s *scan.Scanner, names ...string) (numbers []int, err error) {
	for _, name := range names {
		number, err := s.Integer(name)
		if err != nil {
			return nil, err
		}
		if number < 1 || number > 1e9 {
			return nil, s.Errorf("%s is %d, but must lie between 1 and 1e9", name, number)
		}
		numbers = append(numbers, number)
	}
	return numbers, s.EndOfLine(names[len(names)-1])
}

// Model makes each sack a path through a chain. Arc 2i passes item i by, and arc 2i+1 takes it.
func (p *problem) Model(context.Context, component.ModelRequest) (*model.Model, error) {
	var b model.Builder
	items := len(p.weights)
	g := b.Graph("sack", items+2, 0, items+1).Paths(0, p.Sacks)
	load := g.MainResource("load", float64(p.capacity))
	for i, weight := range p.weights {
		taken := b.Integer(float64(p.values[i]))
		g.Arc(i, i+1)
		b.PackingSet(g.Arc(i, i+1, taken).Uses(load, float64(weight)))
		b.AtMost(fmt.Sprint("item ", i+1), model.Sum(taken), 1)
	}
	g.Arc(items, items+1)
	b.Maximize()
	b.AllowEnumeration()
	return b.Build()
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	sacks := make([][]int, len(solution.Paths))
	for s, path := range solution.Paths {
		sacks[s] = []int{}
		for _, arc := range path.Arcs {
			if arc%2 == 1 {
				sacks[s] = append(sacks[s], int(arc/2)+1)
			}
		}
	}
	return p.answer(sacks)
}

// Verify takes a whole result, or its solution alone.
func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	var result struct {
		packing
		Solution  *packing
		Objective *float64
	}
	result.Solution = &result.packing
	if err := json.Unmarshal(file.Content, &result); err != nil || result.Sacks == nil {
		return component.Answer{}, component.BadInput(`%s: expected JSON with a list of "sacks"`, file.Name)
	}
	answer, err := p.answer(result.Sacks)
	if err != nil {
		return answer, component.BadInput("%s: %v", file.Name, err)
	}
	if result.Objective != nil && *result.Objective != answer.Objective {
		answer.Stated = result.Objective
	}
	return answer, nil
}

// answer checks a packing against the instance, without the model, so that a mistake in the model shows.
func (p *problem) answer(sacks [][]int) (answer component.Answer, err error) {
	if len(sacks) > p.Sacks {
		return answer, fmt.Errorf("%d sacks are used, but there are %d", len(sacks), p.Sacks)
	}
	packed := map[int]bool{}
	for s, sack := range sacks {
		load := 0
		for _, item := range sack {
			if item < 1 || item > len(p.weights) || packed[item] {
				return answer, fmt.Errorf("item %d does not exist or is packed twice", item)
			}
			packed[item], load, answer.Objective = true, load+p.weights[item-1], answer.Objective+float64(p.values[item-1])
		}
		if load > p.capacity {
			return answer, fmt.Errorf("sack %d holds %d, more than %d", s+1, load, p.capacity)
		}
		answer.Summary = append(answer.Summary, fmt.Sprintf("sack %d: items %v, load %d", s+1, sack, load))
	}
	answer.JSON, err = json.Marshal(packing{sacks})
	return answer, err
}

func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	if request.Size < 1 || request.Size > 100_000 {
		return component.File{}, component.BadInput("the size must lie between 1 and 100000")
	}
	random, content := rand.New(rand.NewPCG(request.Seed, 0)), fmt.Appendf(nil, "%s 100\n", p.name)
	for range request.Size {
		weight := 20 + random.IntN(50)
		content = fmt.Appendf(content, "%d %d\n", weight, weight+random.IntN(20))
	}
	return component.File{Name: "random.txt", Content: content}, nil
}
