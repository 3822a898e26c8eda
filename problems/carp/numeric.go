package carp

import (
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const edgeWords = 4

// looksNumeric asks for two lines of one number and then one of four. It lets a damaged file pass, so that reading can
// say what is wrong, unless that has the count of numbers of a packing file.
func looksNumeric(file component.File) bool {
	s := text.NewScanner(file)
	var counts [2]int
	for k := range counts {
		var err error
		s.Next()
		if counts[k], err = s.Integer(""); err != nil || s.Text != "" {
			return false
		}
	}
	if !s.AtNumber() || width(s.Text) != edgeWords {
		return false
	}
	words := 0
	for s.More() {
		s.Word()
		words++
	}
	return words == edgeWords*counts[1]+4 || (words != counts[0] && words != 2*counts[0])
}

func width(line string) (words int) {
	for range strings.FieldsSeq(line) {
		words++
	}
	return words
}

// readNumeric reads the numbers of vertices and edges, the edges, the vehicles, the capacity and two bounds.
func (l *listing) readNumeric() (err error) {
	if l.vertices, err = l.count("the number of vertices", text.MaxMagnitude); err != nil {
		return err
	}
	if why := l.whyNoVertex(l.depot); why != "" {
		return l.Errorf("the depot's %s", why)
	}
	l.More()
	count, err := l.count("the number of edges", maxEdges)
	if err != nil {
		return err
	}
	for len(l.edges) < count {
		if !l.More() || width(l.Text) == 1 {
			return l.Errorf("the list ends after %s, but the header counts %d", text.Counted(len(l.edges), "edge"), count)
		}
		e, err := l.readEdge(true)
		if err != nil {
			return err
		}
		if err := l.add(e, e.demand > 0); err != nil {
			return err
		}
	}
	// The vehicle count is only a hint, and a solver has no business with the bounds.
	for k, what := range []string{"the number of vehicles", "the capacity", "the lower bound", "the upper bound"} {
		if l.More() && width(l.Text) == edgeWords {
			return l.Errorf("the list goes on after the %s that the header counts", text.Counted(count, "edge"))
		}
		if k == 1 {
			err = l.readCapacity()
		} else {
			_, err = l.Number(what)
		}
		if err != nil {
			return err
		}
	}
	l.More()
	return l.EndOfLine("the upper bound")
}
