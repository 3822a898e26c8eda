package tsplib

import (
	"slices"

	"github.com/cutprice/cutprice/problems/internal/text"
)

type fixedEdge struct {
	ids  [2]int
	line int
}

func (p *parser) readFixed() error {
	for p.AtNumber() {
		from, err := p.Integer("the first node of a fixed edge")
		if err != nil || from == -1 {
			return err
		}
		to, err := p.Integer("the second node of a fixed edge")
		switch {
		case err != nil:
			return err
		case from == to:
			return p.Errorf("the fixed edge joins node %d to itself", from)
		case len(p.fixed) == 2*MaxNodes:
			return p.Errorf("FIXED_EDGES_SECTION lists more than %d edges", len(p.fixed))
		}
		p.fixed = append(p.fixed, fixedEdge{[2]int{from, to}, p.Line})
	}
	return nil
}

func (p *parser) assembleFixed() error {
	f := p.file
	for _, edge := range p.fixed {
		var nodes [2]int
		for end, id := range edge.ids {
			var found bool
			if nodes[end], found = slices.BinarySearch(f.IDs, id); !found {
				return text.ErrorAt(f.path, edge.line, "the fixed edge names node %d, which does not exist", id)
			}
		}
		f.Fixed = append(f.Fixed, nodes)
	}
	return nil
}
