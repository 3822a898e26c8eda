// Package bpp is the bin packing problem: put items into the fewest bins of one capacity.
package bpp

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
	Index  int    `json:"index" help:"the instance to solve in a file of several, from 1" min:"1"`
	Format string `json:"format" help:"of the file, if its content does not tell; a vpp file is vbp or caprara-toth, a bpp file one of" choices:"items cutting-stock orlib"`
	packing.TableOptions
}

// Plugin is the problem "bpp".
func Plugin() component.Plugin {
	plugin := component.Define("bpp", "bin packing and cutting stock, from BPPLIB and OR-Library files and tables of items", options{},
		func(o options) component.Problem {
			return &problem{packing.Problem{Formats: formats(o.Index), Format: o.Format, Table: o.TableOptions}}
		})
	plugin.Pipeline = pipeline
	return plugin
}

type problem struct{ packing.Problem }

// Generate draws weights evenly from a range in which two to five items fill a bin.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	const capacity, lightest, heaviest = 1000, 150, 600
	if err := packing.CheckSize(request.Size); err != nil {
		return component.File{}, err
	}
	random := rand.New(rand.NewPCG(request.Seed, uint64(request.Size)))
	content := fmt.Appendf(nil, "%d\n%d\n", request.Size, capacity)
	for range request.Size {
		content = fmt.Appendln(content, lightest+random.IntN(heaviest-lightest+1))
	}
	return component.File{Name: fmt.Sprintf("random-n%d-s%d.txt", request.Size, request.Seed), Content: content}, nil
}
