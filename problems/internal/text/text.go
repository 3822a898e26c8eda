// Package text is what the built-in readers share: the scanner, and the wording of their errors.
package text

import (
	"fmt"
	"strconv"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/scan"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// MaxMagnitude is the largest number that an input may hold.
const MaxMagnitude = plaintext.MaxMagnitude

// Scanner reads a file line by line.
type Scanner = scan.Scanner

// NewScanner stands before the first line.
func NewScanner(file component.File) *Scanner { return scan.New(file) }

// Decode returns a file's content as UTF-8, with \n for a line end.
func Decode(content []byte) string { return plaintext.String(content) }

// Stem names an instance after its file.
func Stem(file component.File) string { return plaintext.Stem(file.Name) }

// ErrorAt reports a fault of a line, or of the whole file if line is zero.
func ErrorAt(file string, line int, format string, arguments ...any) error {
	if line > 0 {
		file += fmt.Sprint(":", line)
	}
	return component.BadInput("%s: %s", file, fmt.Sprintf(format, arguments...))
}

// Quote shows the start of a piece of input in a message.
func Quote(input string) string { return plaintext.Quote(input) }

// Decimal writes a number without an exponent.
func Decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
