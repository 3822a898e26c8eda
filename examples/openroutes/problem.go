package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/scan"
)

type site struct{ x, y, demand, penalty int }

type problem struct {
	options
	capacity int
	// sites starts with the depot, which lies at the origin.
	sites []site
	model *model.Model
}

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	s := scan.New(file)
	return s.Next() && s.Keyword() == "OPENROUTES", nil
}

func (p *problem) Read(_ context.Context, file component.File) (component.Instance, error) {
	s := scan.New(file)
	if !s.Next() || s.Keyword() != "OPENROUTES" || !readLine(s, &p.capacity) || p.capacity < 1 {
		return component.Instance{}, s.Errorf("expected openroutes and a capacity from 1 to 1e6")
	}
	for p.sites = make([]site, 1); s.Next(); {
		var c site
		if !readLine(s, &c.x, &c.y, &c.demand, &c.penalty) || c.demand < 1 || c.demand > p.capacity || c.penalty < 0 {
			return component.Instance{}, s.Errorf("expected x, y, a demand that fits a van and a penalty, all within 1e6")
		}
		if p.sites = append(p.sites, c); len(p.sites) > 501 {
			return component.Instance{}, s.Errorf("there are more than 500 customers")
		}
	}
	return component.Instance{Name: file.Name}, nil
}

// readLine tells whether the rest of a line is just these whole numbers.
func readLine(s *scan.Scanner, numbers ...*int) bool {
	for _, number := range numbers {
		var err error
		if *number, err = s.Integer("a number"); err != nil || max(*number, -*number) > 1e6 {
			return false
		}
	}
	return s.Text == ""
}

func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	random, content := rand.New(rand.NewPCG(request.Seed, 0)), []byte("openroutes 20\n")
	for range request.Size {
		content = fmt.Appendf(content, "%d %d %d %d\n", random.IntN(101)-50, random.IntN(101)-50, 3+random.IntN(7), 20+random.IntN(100))
	}
	return component.File{Content: content}, nil
}

// cost is that of driving from one site to another. Leaving the depot starts a route.
func (p *problem) cost(from, to int) float64 {
	distance := math.Round(math.Hypot(float64(p.sites[from].x-p.sites[to].x), float64(p.sites[from].y-p.sites[to].y)))
	if from == 0 {
		return distance + float64(p.RouteCost)
	}
	return distance
}

// Verify takes a whole result, or its solution alone.
func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	var result struct {
		plan
		Solution *plan
	}
	if result.Solution = &result.plan; json.Unmarshal(file.Content, &result) != nil || result.Routes == nil {
		return component.Answer{}, component.BadInput(`%s: expected JSON with "routes"`, file.Name)
	}
	answer, err := p.answer(result.plan)
	if err != nil {
		return answer, component.BadInput("%s: %v", file.Name, err)
	}
	return answer, nil
}

// plan is the "solution" of a result. Customers count from 1.
type plan struct {
	Routes [][]int `json:"routes"`
}

// answer checks and costs a plan without the model, so that a mistake in the model shows.
func (p *problem) answer(plan plan) (answer component.Answer, err error) {
	served := make([]bool, len(p.sites))
	for _, route := range plan.Routes {
		at, load := 0, 0
		for _, i := range route {
			if i < 1 || i >= len(p.sites) || served[i] || load+p.sites[i].demand > p.capacity {
				return answer, fmt.Errorf("customer %d does not exist, is served twice or overloads the van", i)
			}
			answer.Objective, at, load, served[i] = answer.Objective+p.cost(at, i), i, load+p.sites[i].demand, true
		}
		answer.Summary = append(answer.Summary, fmt.Sprintf("route %v, load %d", route, load))
	}
	for i := 1; i < len(p.sites); i++ {
		if !served[i] {
			answer.Objective += float64(p.sites[i].penalty)
		}
	}
	answer.JSON, err = json.Marshal(plan)
	return answer, err
}
