package table

import (
	"errors"
	"math"
	"strings"
	"sync"
	"unicode"

	"github.com/cutprice/cutprice/internal/plaintext"
)

// mark is what numbers show of their decimal mark.
type mark int

const (
	point mark = 1 << iota
	comma
)

// isBlank also holds for the dash that accountants write for nothing.
func isBlank(content string) bool { return content == "" || content == "-" || content == "–" }

// splitUnit parts a number from a unit behind it or a currency before it.
func splitUnit(content string) (number, unit string) {
	number = strings.TrimLeftFunc(content, func(r rune) bool { return unicode.Is(unicode.Sc, r) || r == ' ' })
	if unit = content[:len(content)-len(number)]; unit != "" {
		return number, symbolOf(strings.TrimSpace(unit))
	}
	end := strings.IndexFunc(content, func(r rune) bool { return !strings.ContainsRune("0123456789+-−.,'’ eE", r) })
	if end <= 0 {
		return content, ""
	}
	// An E may begin a currency.
	number = strings.TrimRight(content[:end], "eE ")
	if unit = symbolOf(strings.TrimSpace(content[len(number):])); !isKnownUnit(unit) {
		return content, ""
	}
	return number, unit
}

func isKnownUnit(symbol string) bool {
	return units[strings.ToLower(symbol)] != "" || symbol == "m²" || symbol == "m³"
}

// readAs reads a number with a decimal mark. Its whole part may be in groups of three digits.
func readAs(number string, decimal mark) (float64, error) {
	own, other := ".", ","
	if decimal == comma {
		own, other = other, own
	}
	whole, fraction, hasFraction := strings.Cut(number, own)
	for _, separator := range []string{other, " ", "'", "’"} {
		if !strings.Contains(whole, separator) {
			continue
		}
		groups := strings.Split(strings.TrimLeft(whole, "+-−"), separator)
		for k, group := range groups {
			if strings.Trim(group, "0123456789") != "" || len(group) > 3 || (k > 0 && len(group) < 3) || (k == 0 && (group == "" || group[0] == '0')) {
				return 0, plaintext.ErrNoNumber
			}
		}
		whole = strings.ReplaceAll(whole, separator, "")
	}
	if hasFraction {
		whole += "." + fraction
	}
	value, err := plaintext.Number(whole)
	if errors.Is(err, plaintext.ErrComma) {
		err = plaintext.ErrNoNumber
	}
	return value, err
}

// marksOf returns the decimal marks with which a text is a number.
func marksOf(number string) (marks mark) {
	for _, m := range []mark{point, comma} {
		if _, err := readAs(number, m); !errors.Is(err, plaintext.ErrNoNumber) {
			marks |= m
		}
	}
	return marks
}

// evidence collects the decimal marks of those cells that can be read in one way only.
func evidence(cells []cell) (seen mark) {
	for _, c := range cells {
		if !c.stored && strings.ContainsAny(c.text, ".,") {
			number, _ := splitUnit(c.text)
			if marks := marksOf(number); marks != point|comma {
				seen |= marks
			}
		}
	}
	return seen
}

// reading reads the numbers of a column or a matrix.
type reading struct {
	options   Options
	separator byte
	// seen collects the evidence, once a number such as 1.234 needs it.
	seen func() mark
}

var (
	errNegative   = errors.New("but must not be negative")
	errMixedTimes = errors.New("but the matrix has both plain numbers and times with a colon")
	errAmbiguous  = errors.New("which may have a decimal mark or a separator of thousands; say which with --decimal point or --decimal comma")
)

func (r *reading) number(c cell, number string) (float64, error) {
	if c.stored {
		return plaintext.Number(number)
	}
	if !strings.ContainsAny(number, ".,") {
		return readAs(number, point)
	}
	marks := marksOf(number)
	if marks == point|comma {
		marks = r.decide(number)
	}
	if marks == point|comma {
		return 0, errAmbiguous
	}
	return readAs(number, marks)
}

// decide goes by the user's word, then by the other numbers. Without either, a point is a decimal point, except
// between the semicolons of those countries where it is not.
func (r *reading) decide(number string) mark {
	switch r.options.Decimal {
	case "point":
		return point
	case "comma":
		return comma
	}
	if seen := r.seen(); seen != 0 {
		return seen
	}
	if strings.Contains(number, ".") && r.separator != ';' {
		return point
	}
	return point | comma
}

// evidenceFor prefers a column's own cells. Points in positions say nothing of the others, since those are pasted in.
func (t *Table) evidenceFor(role string) mark {
	seen := evidence(t.cells[role])
	if seen != 0 {
		return seen
	}
	for other, cells := range t.cells {
		switch other {
		case Latitude.Role, Longitude.Role:
			seen |= evidence(cells) & comma
		case ID.Role, "name", From.Role, To.Role:
		default:
			seen |= evidence(cells)
		}
	}
	return seen
}

// Blank is what an empty cell stands for in a column that must have none.
var Blank = math.NaN()

// Numbers reads a column. An empty cell, and each cell of a column that the table lacks, stands for blank.
func (t *Table) Numbers(role string, blank float64) []float64 {
	read, values := t.numberReader(role), make([]float64, t.Len())
	for row := range values {
		if values[row] = blank; !isBlank(t.Text(row, role)) {
			values[row] = read(row)
		} else if math.IsNaN(blank) {
			t.Reject(row, role, plaintext.ErrNoNumber.Error())
			values[row] = 0
		}
	}
	return values
}

// Amounts is Numbers for a column in which none is negative.
func (t *Table) Amounts(role string, blank float64) []float64 {
	values := t.Numbers(role, blank)
	for row, value := range values {
		if value < 0 {
			t.Reject(row, role, errNegative.Error())
		}
	}
	return values
}

func (t *Table) newReading(role string) *reading {
	return &reading{t.options, t.sheet.separator, sync.OnceValue(func() mark { return t.evidenceFor(role) })}
}

// numberReader requires that the cells which have a unit agree on it with the title and with each other.
func (t *Table) numberReader(role string) func(row int) float64 {
	r := t.newReading(role)
	return func(row int) float64 {
		c := t.cells[role][row]
		number, unit := splitUnit(c.text)
		value, err := r.number(c, number)
		switch {
		case err != nil:
			t.Reject(row, role, err.Error())
		case t.units[role] == "":
			t.units[role] = unit
		case unit != "" && unit != t.units[role]:
			t.Reject(row, role, "but the column is in "+t.units[role])
		}
		return value
	}
}
