// Package tsp is the travelling salesman problem, symmetric or not: the shortest cycle through all nodes.
package tsp

import (
	"context"
	_ "embed"
	"errors"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/stoplist"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
)

type options struct {
	Rounding string `json:"rounding" help:"of distances from coordinates, if not as the file's format says" choices:"nearest none trunc1 trunc2"`
	stoplist.TourOptions
}

//go:embed pipeline.yaml
var pipeline string

// Symmetric is the problem "tsp".
func Symmetric() component.Plugin {
	return define("tsp", "travelling salesman, from TSPLIB files and tables of stops", false)
}

// Asymmetric is the problem "atsp".
func Asymmetric() component.Plugin {
	return define("atsp", "asymmetric travelling salesman, from TSPLIB files", true)
}

func define(name, help string, directed bool) component.Plugin {
	plugin := component.Define(name, help, options{}, func(o options) component.Problem { return &problem{options: o, directed: directed} })
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct {
	options  options
	directed bool
	instance *instance
}

var errNotRead = errors.New("no instance has been read")

func (p *problem) Recognize(ctx context.Context, file component.File) (bool, error) {
	return p.isTSPLIB(file) || (!p.directed && p.findTable(ctx, file).Poses(ctx, "tsp", false)), nil
}

func (p *problem) isTSPLIB(file component.File) bool {
	keywords := tsplib.Keywords(file)
	if words := strings.Fields(keywords["TYPE"]); len(words) > 0 {
		return words[0] == p.fileType()
	}
	_, hasCapacity := keywords["CAPACITY"]
	return !p.directed && !hasCapacity && keywords["DIMENSION"] != "" && keywords["EDGE_WEIGHT_TYPE"] != ""
}

func (p *problem) fileType() string {
	if p.directed {
		return "ATSP"
	}
	return "TSP"
}

func (p *problem) read(ctx context.Context, file component.File) (*instance, error) {
	if source := p.findTable(ctx, file); source != nil && !p.isTSPLIB(file) {
		return p.readTable(ctx, file, source)
	}
	if err := table.RefuseOptions(file, p.options.TourOptions); err != nil {
		return nil, err
	}
	return readInstance(file, p.directed, p.options.Rounding)
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	in, err := p.read(ctx, file)
	if err != nil {
		return component.Instance{}, err
	}
	p.instance = in
	read := component.Instance{Name: in.name, Infeasible: in.whyInfeasible(), Exports: []string{".tour"}, Geographic: in.space.Degrees() != nil}
	if in.list != nil {
		read.Notes, read.Geographic = in.list.Notes, in.list.Geographic
	}
	if read.Infeasible != "" {
		return read, nil
	}
	if in.hasRCAP() {
		read.Forms = []string{component.FormRCAP}
	}
	read.Bound = in.survey(ctx)
	return read, nil
}

func (p *problem) Model(ctx context.Context, _ component.ModelRequest) (*model.Model, error) {
	if p.instance == nil {
		return nil, errNotRead
	}
	return p.instance.model(ctx)
}

func (p *problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.instance == nil {
		return component.Answer{}, errNotRead
	}
	order, err := p.instance.Order(&solution)
	if err != nil {
		return component.Answer{}, err
	}
	return p.instance.checkedAnswer(order)
}

func (p *problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.instance == nil {
		return component.Answer{}, errNotRead
	}
	order, stated, err := p.instance.readSolution(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer := p.instance.answer(order)
	answer.Stated = text.Misstated(stated, answer.Objective)
	answer.Solution = p.instance.Solution(order, answer.Objective)
	return answer, nil
}
