// Package packing is what bin packing and vector packing share: all but their file formats and generators.
package packing

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/binning"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Problem is a [component.Problem] but for Generate.
type Problem struct {
	// Formats are the readings on offer, and Format is empty or the name of the one to use.
	Formats []Format
	Format  string
	Table   TableOptions
	// Vectors is set if an item may have several dimensions.
	Vectors bool

	instance    *instance
	dominant    [][]int
	formulation *formulation
}

var errNotRead = errors.New("no instance has been read")

// Recognize tells whether one of the formats fits. A table is of vectors if several of its columns count.
func (p *Problem) Recognize(ctx context.Context, file component.File) (bool, error) {
	if h, dimensions := findItems(ctx, file, p.Table); h != nil && h.Fits {
		return p.Vectors == (len(dimensions) > 1), nil
	}
	return !text.IsJSON(file) && recognize(p.Formats, shapeOf(*text.NewScanner(file), p.Formats)), nil
}

// collect returns notes.
func (p *Problem) collect(ctx context.Context, file component.File, r *Reader) ([]string, error) {
	h, dimensions := findItems(ctx, file, p.Table)
	if h != nil && h.Fits && len(dimensions) > 1 && !p.Vectors {
		return nil, h.Errorf("the items have a %s; use --problem vpp, or name one as in --capacity %s=NUMBER", strings.Join(dimensions, " and a "), dimensions[0])
	}
	if h != nil && (h.Fits || !recognize(p.Formats, shapeOf(*r.Scanner, p.Formats))) {
		return r.readTable(ctx, h, dimensions, p.Table)
	}
	format, err := choose(p.Formats, shapeOf(*r.Scanner, p.Formats), r.Scanner, p.Format)
	if err == nil {
		err = format.Read(r)
	}
	return nil, cmp.Or(err, table.RefuseOptions(file, p.Table))
}

// Read also reduces the instance, since the bounds are stronger on what is left.
func (p *Problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	r := &Reader{Scanner: text.NewScanner(file)}
	notes, err := p.collect(ctx, file, r)
	if err != nil {
		return component.Instance{}, err
	}
	in, err := newInstance(r, file.Name)
	if err != nil {
		return component.Instance{}, err
	}
	p.instance, p.dominant, p.formulation = in, nil, nil
	name := cmp.Or(r.Name, text.Stem(file))
	if in.infeasible != "" {
		return component.Instance{Name: name, Infeasible: in.infeasible, Notes: notes}, nil
	}
	p.dominant = dominantBins(in.weights, in.capacity)
	bound := len(p.dominant) + lowerBound(pick(in.weights, outside(p.dominant, len(in.weights))), in.capacity)
	return component.Instance{Name: name, Bound: new(float64(bound)), Notes: notes}, nil
}

// Model leaves out the dominant bins, unless there is an initial solution, which need not have them.
func (p *Problem) Model(_ context.Context, request component.ModelRequest) (m *model.Model, err error) {
	if p.instance == nil {
		return nil, errNotRead
	}
	if p.instance.infeasible != "" {
		return nil, component.BadInput("there is no model, because %s", p.instance.infeasible)
	}
	fixed, initial := p.dominant, [][]int(nil)
	if len(request.Initial.Content) > 0 {
		if initial, _, err = p.instance.readSolution(request.Initial); err != nil {
			return nil, err
		}
		// A model built around a poor solution could be far larger than it need be.
		if len(initial) > len(binning.FirstFit(p.instance.weights, p.instance.capacity)) {
			initial = nil
		} else {
			fixed = nil
		}
	}
	p.formulation, m, err = p.instance.formulate(fixed, initial)
	return m, err
}

// Decode puts the fixed bins back.
func (p *Problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.formulation == nil {
		return component.Answer{}, errors.New("no model has been built")
	}
	bins := p.formulation.bins(solution)
	if err := p.instance.check(bins); err != nil {
		return component.Answer{}, err
	}
	return p.instance.answer(bins), nil
}

// Verify counts every bin that the file lists, even an empty one.
func (p *Problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.instance == nil {
		return component.Answer{}, errNotRead
	}
	bins, stated, err := p.instance.readSolution(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer := p.instance.answer(bins)
	if stated != nil && *stated != answer.Objective {
		answer.Stated = stated
	}
	if p.formulation != nil {
		answer.Solution = p.formulation.solution(bins)
	}
	return answer, nil
}

// CheckSize refuses to generate an instance that could not be read.
func CheckSize(items int) error {
	if items < 1 || items > MaxItems {
		return component.BadInput("the number of items is %d, but must lie between 1 and %d", items, MaxItems)
	}
	return nil
}
