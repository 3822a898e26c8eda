package mps

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type row struct {
	name, kind string
	terms      model.Linear
	// side and width are those of RHS and RANGES, if given.
	side, width *float64
}

// interval is infinite for a row of the type N.
func (r *row) interval() (lower, upper float64) {
	side, width := 0.0, math.Inf(1)
	if r.side != nil {
		side = *r.side
	}
	if r.width != nil {
		width = *r.width
	} else if r.kind == "E" {
		width = 0
	}
	switch {
	case r.kind == "N" || math.IsInf(side, 0):
		return math.Inf(-1), math.Inf(1)
	case r.kind == "L" || (r.kind == "E" && width < 0):
		return side - math.Abs(width), side
	}
	return side, side + math.Abs(width)
}

func (r *reader) row() error {
	kind, name := strings.ToUpper(r.Word()), r.Word()
	switch _, known := r.rowOf[name]; {
	case !slices.Contains([]string{"N", "E", "L", "G"}, kind):
		return r.Errorf("the type of a row is N, E, L or G, not %s", text.Quote(kind))
	case name == "":
		return r.Errorf("the row's name is missing")
	case known:
		return r.Errorf("the row %s is declared twice", text.Quote(name))
	case len(r.rows) == maxNames:
		return r.Errorf("the program has more than the limit of %d rows", maxNames)
	case kind == "N" && r.objective == "":
		r.objective = name
	}
	r.rowOf[name], r.rows = len(r.rows), append(r.rows, row{name: name, kind: kind})
	return nil
}

// namedRow takes the next word for a row's name.
func (r *reader) namedRow() (*row, error) {
	name := r.Word()
	i, known := r.rowOf[name]
	switch {
	case name == "":
		return nil, r.Errorf("a row's name is missing")
	case !known:
		return nil, r.Errorf("the row %s is not declared in ROWS", text.Quote(name))
	}
	return &r.rows[i], nil
}

func (r *reader) column() error {
	name := r.Word()
	if strings.HasPrefix(strings.ToUpper(r.Text), "'MARKER'") {
		r.Word()
		marker := strings.ToUpper(r.Word())
		if r.integers = marker == "'INTORG'"; !r.integers && marker != "'INTEND'" {
			return r.Errorf("a marker is 'INTORG' or 'INTEND', not %s", text.Quote(marker))
		}
		return nil
	}
	j, known := r.columnOf[name]
	switch {
	case known && j != len(r.columns)-1:
		return r.Errorf("the records of the column %s do not follow each other", text.Quote(name))
	case len(r.columns) == maxNames && !known:
		return r.Errorf("the program has more than the limit of %d columns", maxNames)
	case !known:
		j, r.columnOf[name] = len(r.columns), len(r.columns)
		r.columns = append(r.columns, column{name: name, upper: math.Inf(1), integer: r.integers})
	}
	for more := true; more; more = r.Text != "" {
		target, err := r.namedRow()
		if err != nil {
			return err
		}
		if entries := target.terms.Variables; len(entries) > 0 && int(entries[len(entries)-1]) == j {
			return r.Errorf("the column %s has two entries in the row %s", text.Quote(name), text.Quote(target.name))
		}
		value, err := r.Number("the entry")
		if err != nil {
			return err
		}
		if target.terms.Add(value, model.Var(j)); target.name == r.objective {
			r.columns[j].cost = value
		}
	}
	return nil
}

// set takes the name of a section's vector, if the record has one. A second vector would leave open which one holds.
func (r *reader) set(named bool) error {
	if !named {
		return nil
	}
	name := r.Word()
	if first, seen := r.sets[r.section()]; seen && first != name {
		return r.Errorf("%s has the vectors %s and %s, but may have only one", r.section(), text.Quote(first), text.Quote(name))
	}
	r.sets[r.section()] = name
	return nil
}

// limit is Number for a value that may be infinite, as 1e30 is by custom.
func (r *reader) limit(what string) (float64, error) {
	const infinite = 1e20
	after := *r.Scanner
	if value, _ := strconv.ParseFloat(after.Word(), 64); math.Abs(value) >= infinite {
		*r.Scanner = after
		return math.Inf(int(math.Copysign(1, value))), nil
	}
	return r.Number(what)
}

// side reads a record of RHS or RANGES.
func (r *reader) side() error {
	err := r.set(len(strings.Fields(r.Text))%2 == 1)
	for more := true; more && err == nil; more = r.Text != "" {
		var target *row
		if target, err = r.namedRow(); err == nil {
			err = r.sideOf(target)
		}
	}
	return err
}

func (r *reader) sideOf(target *row) error {
	value, err := r.limit("the value")
	place, isSide := &target.width, r.section() == "RHS"
	if isSide {
		place = &target.side
	}
	switch isOpen := (target.kind == "L" && value > 0) || (target.kind == "G" && value < 0); {
	case err != nil:
		return err
	case *place != nil:
		return r.Errorf("the row %s has two values in %s", text.Quote(target.name), r.section())
	case isSide && math.IsInf(value, 0) && !isOpen:
		return r.Errorf("the right-hand side of the row %s cannot be %v", text.Quote(target.name), value)
	case isSide && target.name == r.objective:
		r.offset = -value
	}
	*place = &value
	return nil
}

func (r *reader) bound() error {
	kind := strings.ToUpper(r.Word())
	words, hasValue := strings.Fields(r.Text), slices.Contains([]string{"LO", "UP", "FX", "LI", "UI"}, kind)
	if !hasValue && !slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind) {
		return r.Errorf("the type of a bound is LO, UP, FX, LI, UI, FR, MI, PL or BV, not %s", text.Quote(kind))
	}
	named := len(words) > 2
	if len(words) == 2 {
		_, named = r.columnOf[words[1]]
		_, startsWithColumn := r.columnOf[words[0]]
		named = !startsWithColumn || (named && !hasValue)
	}
	if err := r.set(named); err != nil {
		return err
	}
	name := r.Word()
	j, known := r.columnOf[name]
	if !known {
		return r.Errorf("the column %s is not declared in COLUMNS", text.Quote(name))
	}
	var value float64
	var err error
	// Some writers put a value where none is needed.
	if hasValue || r.Text != "" {
		value, err = r.limit("the bound")
	}
	if c := &r.columns[j]; err == nil {
		if c.apply(kind, value); math.IsInf(c.lower, 1) || math.IsInf(c.upper, -1) {
			return r.Errorf("the bound %s of the column %s cannot be %v", kind, text.Quote(name), value)
		}
	}
	return err
}

func (c *column) apply(kind string, value float64) {
	lower, setsLower := map[string]float64{"LO": value, "LI": value, "FX": value, "BV": 0, "MI": math.Inf(-1), "FR": math.Inf(-1)}[kind]
	upper, setsUpper := map[string]float64{"UP": value, "UI": value, "FX": value, "BV": 1, "PL": math.Inf(1), "FR": math.Inf(1)}[kind]
	if setsLower {
		c.lower, c.hasLower = lower, true
	}
	if setsUpper {
		c.upper, c.hasUpper = upper, true
	}
	c.integer = c.integer || kind == "BV" || kind == "LI" || kind == "UI"
}

// completeBounds applies the two customs of the format on which readers differ, and says so.
func (p *program) completeBounds() {
	var binary, negative int
	for j := range p.columns {
		switch c := &p.columns[j]; {
		case c.integer && !c.hasLower && !c.hasUpper:
			c.upper, binary = 1, binary+1
		case c.upper < 0 && !c.hasLower:
			c.lower, negative = math.Inf(-1), negative+1
		}
	}
	if binary > 0 {
		p.notes = append(p.notes, "taken for binary: "+text.Counted(binary, "integer column")+" without any bound")
	}
	if negative > 0 {
		p.notes = append(p.notes, "taken to have no lower bound: "+text.Counted(negative, "column")+" with only a negative upper one")
	}
}
