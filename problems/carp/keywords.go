package carp

import (
	"cmp"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// field is what a keyword stands for.
type field int

const (
	nameField field = iota
	commentField
	verticesField
	depotField
	requiredField
	otherField
	vehiclesField
	capacityField
	costKindField
	requiredCostField
	// The lists of required and of other edges, the list of both, and its end.
	requiredList
	otherList
	mixedList
	endField
	fields
)

// dialect holds the keywords of a format.
type dialect [fields]string

var (
	valencia = dialect{
		nameField: "NOMBRE", commentField: "COMENTARIO", verticesField: "VERTICES", depotField: "DEPOSITO",
		requiredField: "ARISTAS_REQ", otherField: "ARISTAS_NOREQ", vehiclesField: "VEHICULOS", capacityField: "CAPACIDAD",
		costKindField: "TIPO_COSTES_ARISTAS", requiredCostField: "COSTE_TOTAL_REQ",
		requiredList: "LISTA_ARISTAS_REQ", otherList: "LISTA_ARISTAS_NOREQ",
	}
	english = dialect{
		nameField: "NAME", commentField: "COMMENT", verticesField: "VERTICES", depotField: "DEPOT",
		requiredField: "REQUIRED EDGES", otherField: "NON-REQUIRED EDGES", vehiclesField: "VEHICLES", capacityField: "CAPACITY",
		requiredCostField: "TOTAL COST OF REQUIRED EDGES", mixedList: "NODES COST DEMAND", endField: "END",
	}
)

// keyword splits a line at its colon.
func keyword(line string) (key, value string) {
	const longest = 200
	key, value, _ = strings.Cut(line, ":")
	return strings.ToUpper(strings.Join(strings.Fields(key[:min(len(key), longest)]), " ")), strings.TrimSpace(value)
}

// dialectOf looks through the header for a keyword that no other problem has.
func dialectOf(file component.File) *dialect {
	const headerLines = 50
	s := text.NewScanner(file)
	for line := 0; line < headerLines && s.Next(); line++ {
		key, _ := keyword(s.Text)
		for _, d := range []*dialect{&valencia, &english} {
			if key == d[requiredField] || key == d[otherField] || key == cmp.Or(d[requiredList], d[mixedList]) {
				return d
			}
		}
	}
	return nil
}

type keywordReader struct {
	*listing
	dialect *dialect
	file    string
	// lines tells where each field has been seen, and counts holds the header's counts of edges.
	lines  map[field]int
	counts [fields]int
	last   field
	// unended says that the last line has no line end.
	unended bool
}

func (r *keywordReader) read() error {
	r.firstVertex = 1
	r.findVertices()
	for r.Next() {
		var err error
		switch {
		case r.last == endField:
			err = r.EndOfLine(r.dialect[endField])
		case r.Text[0] == '(' || r.AtNumber():
			err = r.readListed()
		default:
			err = r.readField()
		}
		if err != nil {
			return err
		}
	}
	for _, f := range []field{verticesField, requiredField, capacityField, depotField} {
		if r.lines[f] == 0 && r.dialect[f] != "" {
			return r.Errorf("the file ends without %s", r.dialect[f])
		}
	}
	// Without its line end, the last number may have lost digits.
	if r.last == mixedList && r.unended {
		return r.Errorf("the file ends without %s, in the middle of a line", r.dialect[endField])
	}
	if why := r.whyNoVertex(r.depot); why != "" {
		return text.ErrorAt(r.file, r.lines[depotField], "the depot's %s", why)
	}
	return cmp.Or(r.checkCount(requiredField, r.required), r.checkCount(otherField, len(r.edges)-r.required))
}

// findVertices looks ahead, since the edges may come first. What is wrong with the line is reported in its turn.
func (r *keywordReader) findVertices() {
	r.vertices = text.MaxMagnitude
	for s := *r.Scanner; s.Next(); {
		if !s.AtNumber() && s.Keyword() == r.dialect[verticesField] {
			if count, err := s.Integer(""); err == nil && count >= 0 {
				r.vertices = count
			}
			return
		}
	}
}

func (r *keywordReader) checkCount(f field, listed int) error {
	if r.counts[f] == listed {
		return nil
	}
	return text.ErrorAt(r.file, cmp.Or(r.lines[f], r.Line), "%s is %d, but the file lists %d", r.dialect[f], r.counts[f], listed)
}

func (r *keywordReader) readField() (err error) {
	key, value := keyword(r.Text)
	for r.last = 0; r.last < fields && (key == "" || r.dialect[r.last] != key); {
		r.last++
	}
	if r.last == fields {
		return r.Errorf("%s is neither an edge nor a keyword of this format", text.Quote(r.Text))
	}
	if first := r.lines[r.last]; first > 0 && r.last != commentField {
		return r.Errorf("%s has been given already, on line %d", key, first)
	}
	switch r.lines[r.last], r.Text = r.Line, value; r.last {
	case nameField:
		r.name, r.Text = cmp.Or(value, r.name), ""
	case commentField, vehiclesField:
		r.Text = ""
	case verticesField:
		r.vertices, err = r.count(key, text.MaxMagnitude)
	case depotField:
		r.depot, err = r.Integer(key)
	case requiredField:
		r.counts[r.last], err = r.count(key, maxTasks)
	case otherField:
		r.counts[r.last], err = r.count(key, maxEdges)
	case capacityField:
		err = r.readCapacity()
	case requiredCostField:
		// A total may exceed the limit on numbers, and nothing rests on it.
		if total, err := r.Number(key); err == nil {
			r.requiredCost = &total
		}
	case costKindField:
		if kind := r.Word(); !strings.EqualFold(kind, "EXPLICITOS") {
			return r.Errorf("%s is %s, but only EXPLICITOS can be read", key, text.Quote(kind))
		}
	default:
	}
	return cmp.Or(err, r.EndOfLine(key))
}

var punctuation = strings.NewReplacer("(", " ", ",", " ", ")", " ")

func (r *keywordReader) readListed() error {
	if r.last < requiredList {
		return r.Errorf("%s is in no list of edges", text.Quote(r.Text))
	}
	var labels []string
	if r.last != mixedList {
		ends, amounts, closed := strings.Cut(r.Text, ")")
		if !closed {
			return r.Errorf(`%s does not start like "( 1, 2)"`, text.Quote(r.Text))
		}
		r.Text, labels = strings.TrimSpace(punctuation.Replace(ends)+" "+amounts), []string{"coste", "demanda"}
	}
	e, err := r.readEdge(r.last != otherList, labels...)
	if err != nil {
		return err
	}
	return r.add(e, r.last == requiredList || e.demand > 0)
}
