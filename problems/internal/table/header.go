package table

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Schema is a kind of table.
type Schema struct {
	// Row names a row, such as "stop", and Needs the columns that Fits asks for.
	Row, Needs string
	// Columns are served in their order, and each title has one role at most.
	Columns []Column
	Fits    func(*Header) bool
	MaxRows int
}

// Header is the row of a file that is most like the header of a schema.
type Header struct {
	// Fits tells whether the schema accepts it.
	Fits bool

	schema  *Schema
	options Options
	sheet   *sheet
	line    int
	titles  []title
	// places has the column of each role.
	places map[string]int
	// fault is why it cannot be read, though it may fit.
	fault error
}

// Find is nil for a file in which nothing is like a header. A workbook always has one, if only to say what is wrong.
func Find(ctx context.Context, file component.File, schema *Schema, options Options) *Header {
	sheets, err := sheetsOf(ctx, file, options.Sheet)
	best := &Header{schema: schema, sheet: &sheet{place: file.Name}, line: 1, fault: err}
	var fitting []string
	for _, s := range sheets {
		h, err := s.findHeader(ctx, schema, options)
		if h.beats(best) {
			best = h
		} else if s.separator == 0 && !best.Fits {
			best.fault = cmp.Or(best.fault, err)
		}
		if h.Fits && s.separator == 0 {
			fitting = append(fitting, text.Quote(s.title))
		}
	}
	if len(fitting) > 1 {
		best.fault = text.ErrorAt(file.Name, 0, "the sheets %s all list %ss; choose one with --sheet", strings.Join(fitting, ", "), schema.Row)
	}
	// A keyword of another format may look like a title, and the ending only chooses the message of a refusal.
	if !best.Fits && len(best.places) < 2 && !IsWorkbook(file) && !strings.HasSuffix(strings.ToLower(file.Name), ".csv") {
		return nil
	}
	return best
}

// findHeader takes the row with the most known titles, since a title above it may hold one by chance.
func (s *sheet) findHeader(ctx context.Context, schema *Schema, options Options) (*Header, error) {
	best, seen := &Header{}, 0
	var above *Header
	err := s.each(ctx, s.headSize(), func(r *record) bool {
		// A single title of numbers is chance, unless a number stands below it.
		if above != nil && len(above.places) == 1 && !above.Has("name") && !above.Has(ID.Role) &&
			!slices.ContainsFunc(r.cells, func(c cell) bool { return c.text != "" && startsAsNumber(c.text) }) {
			above.Fits = false
		}
		if above != nil && above.outweighs(best) {
			best = above
		}
		above = s.asHeader(r, schema, options)
		seen++
		return seen < headRows && (!best.Fits || len(best.places) < 3)
	})
	if above != nil && above.outweighs(best) {
		best = above
	}
	return best, err
}

// outweighs compares two rows of a sheet. One that fits by chance must not hide the header of another kind of table.
func (h *Header) outweighs(other *Header) bool {
	return len(h.places) > len(other.places) || (len(h.places) == len(other.places) && h.beats(other))
}

// beats compares the headers of two sheets.
func (h *Header) beats(other *Header) bool {
	if h.Fits != other.Fits {
		return h.Fits
	}
	return len(h.places) > len(other.places)
}

func (s *sheet) asHeader(r *record, schema *Schema, options Options) *Header {
	h := &Header{schema: schema, options: options, sheet: s, line: r.line}
	words, numbers := 0, 0
	for _, c := range r.cells {
		switch {
		case c.text == ":":
			// This is a keyword and its value, with tabs.
			return h
		case c.text == "":
		case startsAsNumber(c.text):
			numbers++
		default:
			words++
		}
	}
	if words <= numbers {
		return h
	}
	h.places = map[string]int{}
	for _, c := range r.cells {
		h.titles = append(h.titles, titleOf(c.text))
	}
	chosen := h.assignChosen()
	for _, column := range schema.Columns {
		if !chosen[column.Role] {
			h.assign(column)
		}
	}
	h.Fits = schema.Fits(h)
	return h
}

func startsAsNumber(content string) bool { return strings.IndexByte("0123456789+-.", content[0]) >= 0 }

// assignChosen gives the roles that the user has chosen. One without a title is given to no column.
func (h *Header) assignChosen() map[string]bool {
	chosen := map[string]bool{}
	for choice := range strings.SplitSeq(h.options.Columns, ",") {
		role, name, paired := strings.Cut(choice, "=")
		role, name = strings.ToLower(strings.TrimSpace(role)), strings.TrimSpace(name)
		chosen[role] = true
		place := slices.IndexFunc(h.titles, func(t title) bool { return t.isCalled(name) })
		switch known := slices.ContainsFunc(h.schema.Columns, func(c Column) bool { return c.Role == role }); {
		case role == "" && !paired, known && paired && name == "":
		case !known || !paired:
			var roles []string
			for _, c := range h.schema.Columns {
				roles = append(roles, c.Role)
			}
			h.fault = component.BadInput("--columns: %s is not ROLE=TITLE with one of the roles %s", text.Quote(choice), strings.Join(roles, ", "))
		case place < 0:
			h.fault = h.Errorf("--columns names %s, but the header has %s", text.Quote(name), h.list(func(int) bool { return true }))
		default:
			h.places[role] = place
		}
	}
	return chosen
}

func (h *Header) assign(column Column) {
	var best []int
	bestRank := 0
	for place, t := range h.titles {
		switch rank := column.rank(t); {
		case rank < 0 || h.isTaken(place):
		case best == nil || rank < bestRank:
			best, bestRank = []int{place}, rank
		case rank == bestRank:
			best = append(best, place)
		}
	}
	if len(best) > 0 {
		h.places[column.Role] = best[0]
	}
	if len(best) > 1 && h.fault == nil {
		h.fault = h.Errorf("the columns %s could each be the %s; choose one with --columns %[2]s=TITLE",
			h.list(func(place int) bool { return slices.Contains(best, place) }), column.Role)
	}
}

func (h *Header) isTaken(place int) bool {
	for _, taken := range h.places {
		if taken == place {
			return true
		}
	}
	return false
}

func (h *Header) list(wanted func(place int) bool) string {
	const most = 20
	var titles []string
	for place, t := range h.titles {
		if t.written != "" && len(titles) < most && wanted(place) {
			titles = append(titles, plaintext.Quote(t.written))
		}
	}
	return strings.Join(titles, ", ")
}

// Has tells whether all these roles have a column.
func (h *Header) Has(roles ...string) bool {
	return !slices.ContainsFunc(roles, func(role string) bool { _, found := h.places[role]; return !found })
}

// Roles lists those that have a column, from left to right.
func (h *Header) Roles() (roles []string) {
	for _, c := range h.schema.Columns {
		if h.Has(c.Role) {
			roles = append(roles, c.Role)
		}
	}
	slices.SortStableFunc(roles, func(a, b string) int { return h.places[a] - h.places[b] })
	return roles
}

// Sheet is the title of its sheet in a workbook.
func (h *Header) Sheet() string { return h.sheet.title }

// Place names the table in messages.
func (h *Header) Place() string { return h.sheet.place }

// Siblings lists the titles of the workbook's sheets.
func (h *Header) Siblings() []string { return h.sheet.siblings }

// Title is that of a role's column as it is written.
func (h *Header) Title(role string) string { return h.titles[h.places[role]].written }

// Errorf reports a fault of the header.
func (h *Header) Errorf(format string, arguments ...any) error {
	return h.sheet.errorAt(h.line, format, arguments...)
}

// notes say how the header was understood.
func (h *Header) notes() []string {
	var read []string
	for _, role := range h.Roles() {
		if shown := text.Quote(h.Title(role)); h.titles[h.places[role]].key == Key(role) {
			read = append(read, shown)
		} else {
			read = append(read, fmt.Sprintf("%s as %s", shown, role))
		}
	}
	note := "columns read: " + strings.Join(read, ", ")
	if unused := h.list(func(place int) bool { return !h.isTaken(place) }); unused != "" {
		note += "; not used: " + unused
	}
	return []string{note}
}
