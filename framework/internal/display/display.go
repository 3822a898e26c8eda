// Package display makes text and numbers fit to be shown, whatever a user's file held.
package display

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// IsCommand tells whether a terminal or an editor would obey a character instead of showing it, or XML would refuse it.
func IsCommand(r rune) bool {
	reorders := (r >= 0x202a && r <= 0x202e) || (r >= 0x2066 && r <= 0x2069)
	return (unicode.IsControl(r) && r != '\t') || reorders || r == 0x2028 || r == 0x2029 || r == 0xfffe || r == 0xffff
}

// Line shows commands, and bytes that are no UTF-8, as U+FFFD.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		if IsCommand(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func runeWidth(r rune) int {
	switch {
	case r < 0x300:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Width counts the columns that text takes on a terminal.
func Width(text string) (columns int) {
	for _, r := range text {
		columns += runeWidth(r)
	}
	return columns
}

// Fit returns the longest start of text that takes at most that many columns.
func Fit(text string, columns int) string {
	for i, r := range text {
		if columns -= runeWidth(r); columns < 0 {
			return text[:i]
		}
	}
	return text
}

// Shorten ends text with an ellipsis if it takes more columns than that.
func Shorten(text string, columns int) string {
	if Fit(text, columns) == text {
		return text
	}
	return Fit(text, columns-1) + "…"
}

// Number writes a value with at most four decimals, unless it is small.
func Number(value float64) string {
	if math.Abs(value) < 1 {
		return strconv.FormatFloat(value, 'g', 6, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(value, 'f', 4, 64), "0"), ".")
}

// Count writes a count with commas between the thousands.
func Count(count int) string {
	digits := strconv.Itoa(count)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Share writes a percentage rounded down, so that 100% is full.
func Share(share float64) string {
	const noise = 1e-9
	return strconv.FormatFloat(math.Floor(100*share+noise), 'f', 0, 64) + "%"
}
