package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// body tells the rows of data from what else stands below a header.
type body struct {
	*Table
	roles   []string
	skipped []string
	// inRemarks is set below a remark, which may have several lines.
	inRemarks bool
	// sums holds, for each role, the sum of the first summed rows.
	sums   map[string]float64
	summed int
}

func (b *body) visit(r *record) bool {
	const mostNamed = 5
	if r.line <= b.line || b.repeatsHeader(r) || b.takesUnits(r) {
		return true
	}
	switch last := len(r.cells) - 1; {
	case b.isRemark(r) || b.isTotal(r):
		if len(b.skipped) < mostNamed {
			b.skipped = append(b.skipped, fmt.Sprint("line ", r.line))
		}
		return true
	case b.sheet.separator != 0 && last >= len(b.titles) && slices.Max(r.filled()) >= len(b.titles):
		b.err = b.sheet.errorAt(r.line, "the row has %d fields, but the header has %d; put a field that holds %q in quotes", last+1, len(b.titles), b.sheet.separator)
	case r.unended && last < b.places[b.roles[len(b.roles)-1]]:
		b.err = b.sheet.errorAt(r.line, "the file is cut short: its last row has %d of %d fields", last+1, len(b.titles))
	case b.sheet.separator == 0 && b.all(r, func(_, content string) bool { return content == "" }):
		return true
	case len(b.lines) == b.schema.MaxRows:
		b.err = b.sheet.errorAt(r.line, "the table has more rows than the limit of %d", b.schema.MaxRows)
	}
	b.lines = append(b.lines, r.line)
	for _, role := range b.roles {
		b.cells[role] = append(b.cells[role], r.at(b.places[role]))
	}
	return b.err == nil
}

// all tells whether something holds for each cell of a row that has a role.
func (b *body) all(r *record, holds func(role, content string) bool) bool {
	return !slices.ContainsFunc(b.roles, func(role string) bool { return !holds(role, r.at(b.places[role]).text) })
}

func (b *body) repeatsHeader(r *record) bool {
	return b.all(r, func(role, content string) bool { return content == b.Title(role) })
}

// takesUnits reads a row of nothing but units below the header.
func (b *body) takesUnits(r *record) bool {
	unitOf := func(content string) string { return UnitCalled(strings.Trim(content, "()[]")) }
	if len(b.lines) > 0 || !b.all(r, func(role, content string) bool { return isBlank(content) || (unitOf(content) != "" && !isLabel(role)) }) {
		return false
	}
	for _, role := range b.roles {
		if unit := unitOf(r.at(b.places[role]).text); unit != "" {
			b.units[role] = unit
		}
	}
	return true
}

func isLabel(role string) bool { return role == "name" || role == ID.Role }

// isRemark holds for a lone text on the left, below a gap or behind a #. A row that is merely incomplete is refused later.
func (b *body) isRemark(r *record) bool {
	isFilled := func(c cell) bool { return c.text != "" }
	column := slices.IndexFunc(r.cells, isFilled)
	first := r.cells[column].text
	b.inRemarks = len(b.roles) > 1 && column <= b.places[b.roles[0]] && !startsAsNumber(first) && !slices.ContainsFunc(r.cells[column+1:], isFilled) &&
		(r.afterGap || b.inRemarks || strings.HasPrefix(first, "# ") || first == "```")
	return b.inRemarks
}

var totals = []string{"total", "totals", "sum", "subtotal", "grandtotal", "summe", "gesamt", "totale", "totaal", "suma", "somme"}

func saysTotal(c cell) bool {
	const longest = 16
	return c.text != "" && len(c.text) <= longest && strings.IndexByte("TSGtsg", c.text[0]) >= 0 && slices.Contains(totals, Key(c.text))
}

// isTotal goes by the word and by the numbers: a stop may be called Total, and a row of sums may have no name.
func (b *body) isTotal(r *record) bool {
	isSum := func(role string) bool {
		value := plainValue(r.at(b.places[role]).text)
		return len(b.lines) > 1 && value != 0 && math.Abs(b.sumOf(role)-value) <= tolerance.Zero*math.Abs(value)
	}
	if len(b.lines) == 0 {
		return false
	}
	if !slices.ContainsFunc(r.cells, saysTotal) {
		unnamed := slices.ContainsFunc(b.roles, isLabel) && b.all(r, func(role, content string) bool { return content == "" || (!isLabel(role) && isSum(role)) })
		return unnamed && slices.ContainsFunc(b.roles, isSum) && !slices.ContainsFunc(b.roles, func(role string) bool {
			return isLabel(role) && b.Text(len(b.lines)-1, role) == ""
		})
	}
	return b.all(r, func(role, content string) bool {
		places := role == Latitude.Role || role == Position.Role || role == X.Role || role == To.Role
		return !places || content == "" || saysTotal(cell{text: content}) || isSum(role)
	})
}

func (b *body) sumOf(role string) float64 {
	for ; b.summed < len(b.lines); b.summed++ {
		for _, other := range b.roles {
			b.sums[other] += plainValue(b.Text(b.summed, other))
		}
	}
	return b.sums[role]
}

// plainValue is zero for a cell that is no simple number.
func plainValue(content string) float64 {
	value, _ := plaintext.Number(strings.Replace(content, ",", ".", 1))
	return value
}
