package display

import (
	"regexp"
	"strings"
)

var (
	// Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after one, quoted or not.
	formulaStart   = regexp.MustCompile(`(^|[;\t])([\p{Z}"]*[-=+@＝＋－＠])`)
	negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?$`)
)

// Inert keeps a spreadsheet from taking a text for a formula, by an apostrophe.
func Inert(text string) string {
	text = Line(strings.ReplaceAll(text, "\n", " "))
	if !strings.ContainsAny(text, "-=+@＝＋－＠") || negativeNumber.MatchString(text) {
		return text
	}
	return formulaStart.ReplaceAllString(text, "$1'$2")
}
