// Package modelfile is the problem whose instance is a model itself, in a JSON file.
package modelfile

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/modeljson"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type options struct {
	Hint string `json:"pipeline_hint" help:"what to do with the pipeline that a model file asks for" choices:"use ignore"`
}

//go:embed pipeline.yaml
var pipeline string

// Plugin is the problem "model". It checks lazy rows with the separators among the built-in plugins.
func Plugin(builtins []component.Plugin) component.Plugin {
	plugin := component.Define("model", "any model, from a JSON model file", options{Hint: "use"},
		func(o options) component.Problem { return &problem{options: o, builtins: builtins} })
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct {
	options  options
	builtins []component.Plugin
	file     modeljson.Document
	lazy     lazyRows
}

var (
	errNotRead = errors.New("no instance has been read")
	marker     = regexp.MustCompile(`"` + modeljson.Marker + `"\s*:`)
)

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	return marker.MatchString(text.Decode(file.Content)), nil
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	p.file = modeljson.Document{}
	d, err := modeljson.Read(ctx, text.Decode(file.Content))
	if err != nil {
		return component.Instance{}, located(file, err)
	}
	if p.lazy, err = loadLazyRows(ctx, d.Model, p.builtins); err != nil {
		return component.Instance{}, cmp.Or(ctx.Err(), text.ErrorAt(file.Name, 0, "%v", err))
	}
	p.file = d
	read := component.Instance{Name: cmp.Or(d.Name, strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name))), Bound: d.Bound}
	read.Pipeline = p.ownPipeline()
	if len(d.Pipeline) > 0 && p.options.Hint == "use" {
		read.Pipeline = string(d.Pipeline)
	}
	if d.Model.RCAP != nil {
		read.Forms = []string{component.FormRCAP}
	}
	if d.Bound != nil {
		read.Notes = append(read.Notes, fmt.Sprintf("the file promises that no solution is better than %v", *d.Bound))
	}
	if d.Model.Relaxation {
		read.Notes = append(read.Notes, "the file marks its model as a relaxation, so the result is a bound and no solution")
	}
	return read, nil
}

// ownPipeline is empty if the problem's own fits the model.
func (p *problem) ownPipeline() string {
	switch {
	case p.file.Model.RCAP != nil:
		return "pipeline: [{plugin: rcap-repair, alongside: true}, rcap-sat, rcap-branch-and-bound]"
	case len(p.lazy.known) == 0:
		return ""
	}
	names := slices.Sorted(maps.Keys(p.lazy.known))
	for _, usual := range []string{"capacity", "rank1"} {
		if p.lazy.known[usual] == nil {
			names = append(names, usual)
		}
	}
	return pipeline + "separators: [" + strings.Join(names, ", ") + "]\n"
}

// located names the file in one of its faults.
func located(file component.File, err error) error {
	if fault, ofFile := errors.AsType[*modeljson.Error](err); ofFile {
		return text.ErrorAt(file.Name, fault.Line, "%s", fault.Cause)
	}
	return err
}

func (p *problem) Model(context.Context, component.ModelRequest) (*model.Model, error) {
	switch {
	case p.file.Model == nil:
		return nil, errNotRead
	case p.file.Model.RCAP != nil:
		return nil, component.BadInput("the model is in RCAP form; for methods that need graphs and rows, convert it --to rcap and solve that file")
	}
	return p.file.Model, nil
}

func (p *problem) Form(context.Context, component.FormRequest) (*model.Model, error) {
	if p.file.Model == nil {
		return nil, errNotRead
	}
	return p.file.Model, nil
}

func (p *problem) DecodeForm(ctx context.Context, solution component.FormSolution) (component.Answer, error) {
	if solution.Solution == nil {
		return component.Answer{}, errors.New("there is no solution to decode")
	}
	return p.Decode(ctx, *solution.Solution)
}

func (p *problem) EncodeForm(ctx context.Context, answer component.FormAnswer) (component.FormSolution, error) {
	read, err := p.Verify(ctx, component.File{Name: "solution.json", Content: answer.JSON})
	return component.FormSolution{Form: answer.Form, Solution: read.Solution}, err
}
