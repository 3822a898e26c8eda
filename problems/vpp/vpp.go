// Package vpp is the vector packing problem: put items into the fewest bins that have a capacity in each of several
// dimensions.
package vpp

import (
	"context"
	_ "embed"
	"fmt"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/packing"
)

//go:embed pipeline.yaml
var pipeline string

type options struct {
	Format string `json:"format" help:"of the file, if its content does not tell" choices:"vbp caprara-toth"`
	packing.TableOptions
}

// Plugin is the problem "vpp".
func Plugin() component.Plugin {
	plugin := component.Define("vpp", "vector packing, from .vbp files, those of Caprara and Toth, and tables of items", options{},
		func(o options) component.Problem {
			return &problem{packing.Problem{Formats: []packing.Format{vbp, capraraToth}, Format: o.Format, Table: o.TableOptions, Vectors: true}}
		})
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct{ packing.Problem }

// Generate draws three independent weights for each item. About three items fill a bin.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	const capacity, lightest, heaviest = 1000, 50, 500
	if err := packing.CheckSize(request.Size); err != nil {
		return component.File{}, err
	}
	random := rand.New(rand.NewPCG(request.Seed, uint64(request.Size)))
	draw := func() int { return lightest + random.IntN(heaviest-lightest+1) }
	content := fmt.Appendf(nil, "3\n%d %[1]d %[1]d\n%d\n", capacity, request.Size)
	for range request.Size {
		content = fmt.Appendln(content, draw(), draw(), draw(), 1)
	}
	return component.File{Name: fmt.Sprintf("random-n%d-s%d.vbp", request.Size, request.Seed), Content: content}, nil
}
