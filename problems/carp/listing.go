package carp

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const (
	maxTasks = 10_000
	maxEdges = 1_000_000
)

// listing is what a file says, with the file's own vertex numbers.
type listing struct {
	*text.Scanner
	name                         string
	firstVertex, vertices, depot int
	capacity                     float64
	edges                        []edge
	required                     int
	// requiredCost is what the header gives as the cost of the required edges.
	requiredCost *float64
	labels       labels
	remarks      []string
}

func readListing(ctx context.Context, file component.File, o tableOptions) (*listing, error) {
	if h := table.Find(ctx, file, streetTable, o.Options); h != nil && dialectOf(file) == nil && !looksNumeric(file) {
		return readStreets(ctx, file, h, o)
	}
	if err := table.RefuseOptions(file, o); err != nil {
		return nil, err
	}
	l := &listing{Scanner: text.NewScanner(file), name: text.Stem(file)}
	if d := dialectOf(file); d != nil {
		return l, (&keywordReader{listing: l, dialect: d, file: file.Name, lines: map[field]int{}, unended: !strings.HasSuffix(text.Decode(file.Content), "\n")}).read()
	}
	if !l.AtNumber() {
		return nil, l.Errorf("the file has no line ARISTAS_REQ or REQUIRED EDGES, and does not start with the number of vertices")
	}
	return l, l.readNumeric()
}

// count reads a whole number from zero to most.
func (l *listing) count(what string, most int) (int, error) {
	count, err := l.Integer(what)
	if err == nil && (count < 0 || count > most) {
		return 0, l.Errorf("%s is %d, but must lie between 0 and %d", what, count, most)
	}
	return count, err
}

func (l *listing) amount(what string) (float64, error) {
	value, err := l.Number(what)
	if err == nil && value < 0 {
		return 0, l.Errorf("%s is %s, but must not be negative", what, text.Decimal(value))
	}
	return math.Abs(value), err
}

func (l *listing) readCapacity() (err error) {
	if l.capacity, err = l.amount("the capacity"); err == nil && l.capacity == 0 {
		return l.Errorf("the capacity is 0, but must be positive")
	}
	return err
}

func (l *listing) whyNoVertex(id int) string {
	if id >= l.firstVertex && id < l.firstVertex+l.vertices {
		return ""
	}
	return fmt.Sprintf("vertex %d does not exist: the file has %d, numbered from %d", id, l.vertices, l.firstVertex)
}

// readEdge reads the rest of a line: two vertices, a cost and perhaps a demand. The amounts may have labels.
func (l *listing) readEdge(hasDemand bool, labels ...string) (e edge, err error) {
	for _, end := range []*int{&e.from, &e.to} {
		if *end, err = l.Integer("an end of the edge"); err != nil {
			return e, err
		}
		if why := l.whyNoVertex(*end); why != "" {
			return e, l.Errorf("%s", why)
		}
	}
	what := "the cost"
	for k, target := range []*float64{&e.cost, &e.demand} {
		if k == 1 && !hasDemand {
			break
		} else if k == 1 {
			what = "the demand"
		}
		if labels != nil && !strings.EqualFold(l.Word(), labels[k]) {
			return e, l.Errorf("the word %q is missing before %s", labels[k], what)
		}
		if *target, err = l.amount(what); err != nil {
			return e, err
		}
	}
	return e, l.EndOfLine(what)
}

func (l *listing) add(e edge, required bool) error {
	if e.task = noTask; required {
		e.task = l.required
		l.required++
	}
	if l.edges = append(l.edges, e); l.required > maxTasks || len(l.edges) > maxEdges {
		return l.Errorf("the file is beyond the limit of %d edges, %d of them required", maxEdges, maxTasks)
	}
	return nil
}

func (l *listing) notes(in *instance) []string {
	if l.requiredCost == nil || math.Abs(*l.requiredCost-in.serviceCost) <= tolerance.Zero*in.serviceCost {
		return l.remarks
	}
	return []string{fmt.Sprintf("the header puts the required edges at %s, but their listed costs add up to %s; the listed costs count",
		text.Decimal(*l.requiredCost), text.Decimal(in.serviceCost))}
}
