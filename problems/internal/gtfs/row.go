package gtfs

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// row is the current row of a table. Its methods keep the first fault, and return harmless values after one.
type row struct {
	archive *archive
	table   string
	columns map[string]int
	width   int
	fields  []string
	line    int
	fault   error
	// decimalComma is set in a table with semicolons.
	decimalComma bool
}

func (r *row) fail(format string, arguments ...any) {
	if r.fault == nil {
		r.fault = r.archive.errorAt(r.table, r.line, format, arguments...)
	}
}

func (r *row) reject(column, expected string) {
	if value := r.field(column); value == "" {
		r.fail("%s is empty", column)
	} else {
		r.fail("%s is %s, which is not %s", column, text.Quote(value), expected)
	}
}

// field is empty if the table lacks the column.
func (r *row) field(column string) string {
	i, found := r.columns[column]
	if !found {
		return ""
	}
	value := r.fields[i]
	if !utf8.ValidString(value) {
		if value = text.Decode([]byte(value)); r.archive.guessed == "" {
			r.archive.guessed = r.table + ":" + strconv.Itoa(r.line)
		}
	}
	return strings.TrimSpace(value)
}

// label is a field that will be shown, so it stays on one line and cannot steer a terminal.
func (r *row) label(column string) string {
	return strings.Join(strings.FieldsFunc(r.field(column), func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) }), " ")
}

// define gives a new id the next position.
func (r *row) define(column string, positions map[string]int) {
	id := r.field(column)
	if _, taken := positions[id]; taken || id == "" {
		r.reject(column, "unique")
		return
	}
	positions[id] = len(positions)
}

// refer finds the position of an id that another table defines.
func (r *row) refer(column string, positions map[string]int, table string) int {
	position, found := positions[r.field(column)]
	if !found {
		r.reject(column, "in "+table)
	}
	return position
}

// integer also takes 3.0, as programs for data frames write it.
func (r *row) integer(column string, least, most int) int {
	value, valid := r.parseNumber(column, float64(least), float64(most))
	if !valid || value != math.Trunc(value) {
		r.reject(column, "a whole number from "+strconv.Itoa(least)+" to "+strconv.Itoa(most))
		return least
	}
	return int(value)
}

func (r *row) parseNumber(column string, least, most float64) (value float64, valid bool) {
	field := r.field(column)
	if r.decimalComma {
		field = strings.Replace(field, ",", ".", 1)
	}
	value, err := plaintext.Number(field)
	return value, err == nil && least <= value && value <= most
}

func (r *row) number(column string, least, most float64) float64 {
	value, valid := r.parseNumber(column, least, most)
	if !valid {
		r.reject(column, "a number from "+text.Decimal(least)+" to "+text.Decimal(most))
		return least
	}
	return value
}

func (r *row) point(latitude, longitude string) Point {
	return Point{r.number(latitude, -90, 90), r.number(longitude, -180, 180)}
}

func (r *row) date(column string) Date {
	date, valid := ParseDate(r.field(column))
	if !valid {
		r.reject(column, "a date such as 20260131")
	}
	return date
}

// clock reads H:MM:SS, or H:MM, as seconds. The hours run on past midnight, to at most four digits.
func (r *row) clock(column string) int32 {
	hours, rest, _ := strings.Cut(r.field(column), ":")
	minutes, seconds, hasSeconds := strings.Cut(rest, ":")
	if !hasSeconds {
		seconds = "00"
	}
	h, hoursErr := strconv.ParseUint(hours, 10, 16)
	m, minutesErr := strconv.ParseUint(minutes, 10, 8)
	s, secondsErr := strconv.ParseUint(seconds, 10, 8)
	if hoursErr != nil || minutesErr != nil || secondsErr != nil || h > 9999 || m > 59 || s > 59 || len(minutes) != 2 || len(seconds) != 2 {
		r.reject(column, "a time such as 08:05:00 or 25:30:00")
		return 0
	}
	return int32(h*3600 + m*60 + s)
}
