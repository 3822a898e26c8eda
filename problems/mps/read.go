package mps

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// maxNames limits the rows, and the columns.
const maxNames = 1_000_000

// reader takes the fields of a record as words, which reads the free format, and the fixed one unless a name has a blank.
type reader struct {
	*text.Scanner
	*program
	// content is the whole text.
	content string
	rows    []row
	rowOf   map[string]int
	// objective names the row to optimise, once that is known.
	objective string
	// seen lists the sections so far, and sets has the name of the one vector that each has.
	seen []string
	sets map[string]string
	// integers is set between two markers.
	integers bool
}

// sections has the reader of a record for each.
var sections = map[string]func(*reader) error{
	"NAME": (*reader).title, "OBJSENSE": (*reader).sense, "OBJSENS": (*reader).sense, "OBJNAME": (*reader).objectiveName,
	"ROWS": (*reader).row, "COLUMNS": (*reader).column, "RHS": (*reader).side, "RANGES": (*reader).side, "BOUNDS": (*reader).bound,
}

// beyondLinear are sections whose meaning would be lost.
var beyondLinear = []string{
	"SOS", "SETS", "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "INDICATORS", "GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS",
}

// nextRecord moves to the next line that is no comment.
func nextRecord(s *text.Scanner) bool {
	for s.Next() {
		if s.Text[0] != '*' {
			return true
		}
	}
	return false
}

// next also stops at a record whose first name begins with a star. Unlike a comment it is indented.
func (r *reader) next() bool {
	for r.Next() {
		if r.Text[0] != '*' {
			return true
		}
		before := r.content[:len(r.content)-r.Remaining()]
		line, after := r.content[strings.LastIndexByte(before, '\n')+1:], *r.Scanner
		if (line[0] == ' ' || line[0] == '\t') && strings.Trim(after.Word(), "*") != "" && slices.Contains(r.seen, "COLUMNS") {
			return true
		}
	}
	return false
}

func read(ctx context.Context, file component.File) (*program, error) {
	const linesBetweenChecks = 4096
	r := &reader{
		Scanner: text.NewScanner(file), content: text.Decode(file.Content), program: &program{columnOf: map[string]int{}},
		rowOf: map[string]int{}, sets: map[string]string{},
	}
	for lines := 0; r.next(); lines++ {
		if lines%linesBetweenChecks == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if strings.EqualFold(r.Text, "ENDATA") {
			return r.finish(file)
		}
		if err := r.record(); err != nil {
			return nil, err
		}
	}
	return nil, r.Errorf("the file ends without ENDATA")
}

func (r *reader) section() string {
	if len(r.seen) == 0 {
		return ""
	}
	return r.seen[len(r.seen)-1]
}

// record reads a line. From ROWS on, only a word on its own starts a section, since a name may be such a word too.
func (r *reader) record() error {
	after := *r.Scanner
	word, inBody := strings.ToUpper(after.Word()), slices.Contains(r.seen, "ROWS")
	if slices.Contains(beyondLinear, word) && !strings.ContainsAny(after.Text, " \t") {
		return r.Errorf("the section %s is not supported: the program must be linear", word)
	}
	if sections[word] != nil && (after.Text == "" || !inBody || (word == "OBJSENSE" && len(strings.Fields(after.Text)) == 1)) {
		if slices.Contains(r.seen, word) {
			return r.Errorf("the section %s comes twice", word)
		}
		if *r.Scanner, r.seen = after, append(r.seen, word); r.Text == "" {
			return nil
		}
	}
	if r.section() == "" {
		return r.Errorf("an MPS file begins with NAME or ROWS, not with %s", text.Quote(r.Text))
	}
	if err := sections[r.section()](r); err != nil {
		return err
	}
	return r.EndOfLine("the last field of a record of " + r.section())
}

func (r *reader) title() error {
	if r.name != "" {
		return r.Errorf("%s follows the name, but is no section", text.Quote(r.Text))
	}
	r.name, r.Text = r.Word(), ""
	return nil
}

func (r *reader) sense() error {
	word := strings.ToUpper(r.Word())
	if r.maximize = strings.HasPrefix(word, "MAX"); !slices.Contains([]string{"", "IMIZE", "IMISE"}, strings.TrimPrefix(strings.TrimPrefix(word, "MAX"), "MIN")) {
		return r.Errorf("the sense is %s, not MIN or MAX", text.Quote(word))
	}
	return nil
}

func (r *reader) objectiveName() error {
	if len(r.rows) > 0 {
		return r.Errorf("OBJNAME must come before ROWS")
	}
	r.objective = r.Word()
	return nil
}

func (r *reader) finish(file component.File) (*program, error) {
	if len(r.columns) == 0 {
		return nil, r.Errorf("the program has no columns")
	}
	if i, known := r.rowOf[r.objective]; r.objective != "" && (!known || r.rows[i].kind != "N") {
		return nil, r.Errorf("OBJNAME names %s, which is no row of the type N", text.Quote(r.objective))
	}
	if nextRecord(r.Scanner) {
		return nil, r.Errorf("%s follows ENDATA", text.Quote(r.Text))
	}
	r.name = cmp.Or(r.name, text.Stem(file))
	r.completeBounds()
	if err := r.build(r.rows); err != nil {
		return nil, text.ErrorAt(file.Name, 0, "%v", err)
	}
	return r.program, nil
}
