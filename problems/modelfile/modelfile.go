// Package modelfile is the problem whose instance is a model itself, in a JSON file.
package modelfile

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/modeljson"
	"github.com/cutprice/cutprice/internal/resourcepaths"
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
	// paths is set once a file in RCAP form has been modelled for the engine.
	paths *resourcepaths.Form
}

var errNotRead = errors.New("no instance has been read")

func (p *problem) Recognize(_ context.Context, file component.File) (bool, error) {
	return text.Mentions(file, modeljson.Marker), nil
}

func (p *problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	p.file, p.paths = modeljson.Document{}, nil
	d, err := modeljson.Read(ctx, text.Decode(file.Content))
	if err != nil {
		return component.Instance{}, located(file, err)
	}
	if p.lazy, err = loadLazyRows(ctx, d.Model, p.builtins); err != nil {
		return component.Instance{}, cmp.Or(ctx.Err(), text.ErrorAt(file.Name, 0, "%v", err))
	}
	p.file = d
	read := component.Instance{Name: cmp.Or(d.Name, text.Stem(file)), Bound: d.Bound}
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
		return resourcepaths.Pipeline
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
