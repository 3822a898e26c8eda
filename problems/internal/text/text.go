// Package text splits an input file into numbered lines and words, and words its errors.
package text

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	encoding "golang.org/x/text/encoding/unicode"

	"github.com/cutprice/cutprice/framework/component"
)

// MaxMagnitude is the largest number that an input may hold.
const MaxMagnitude = 1e12

// Decode returns a file's content as UTF-8. It may be UTF-8, UTF-16 with a byte-order mark, or Windows-1252.
func Decode(content []byte) string {
	decoder := charmap.Windows1252.NewDecoder()
	if bytes.HasPrefix(content, []byte{0xff, 0xfe}) || bytes.HasPrefix(content, []byte{0xfe, 0xff}) {
		decoder = encoding.UTF16(encoding.LittleEndian, encoding.UseBOM).NewDecoder()
	} else if content = bytes.TrimPrefix(content, []byte("\ufeff")); utf8.Valid(content) {
		return string(content)
	}
	// Both decoders replace what they cannot read.
	decoded, _ := decoder.Bytes(content)
	return string(decoded)
}

// Scanner reads a file line by line. It skips blank lines.
type Scanner struct {
	name string
	// Line is the number of the current line, and Text what is left of it.
	Line int
	Text string
	rest string
	read int
}

// NewScanner stands before the first line.
func NewScanner(file component.File) *Scanner {
	return &Scanner{name: file.Name, rest: Decode(file.Content)}
}

// Next moves to the next line that is not blank. At the end of the file it stays on the last.
func (s *Scanner) Next() bool {
	for s.Text = ""; s.Text == "" && s.rest != ""; {
		end := strings.IndexAny(s.rest, "\r\n")
		if end < 0 {
			end = len(s.rest)
		}
		s.Text, s.rest = strings.TrimSpace(s.rest[:end]), s.rest[end:]
		s.rest = strings.TrimPrefix(strings.TrimPrefix(s.rest, "\r"), "\n")
		if s.read++; s.Text != "" {
			s.Line = s.read
		}
	}
	return s.Text != ""
}

// Remaining is at least the number of bytes that have not been taken yet.
func (s *Scanner) Remaining() int { return len(s.Text) + len(s.rest) }

// Word takes the next word of the current line. It is empty at the line's end.
func (s *Scanner) Word() string {
	end := strings.IndexFunc(s.Text, unicode.IsSpace)
	if end < 0 {
		end = len(s.Text)
	}
	word := s.Text[:end]
	s.Text = strings.TrimLeftFunc(s.Text[end:], unicode.IsSpace)
	return word
}

// More tells whether there is another word, and moves to its line.
func (s *Scanner) More() bool { return s.Text != "" || s.Next() }

// AtNumber tells whether the next word starts like a number, and moves to its line.
func (s *Scanner) AtNumber() bool {
	return s.More() && strings.ContainsAny(s.Text[:1], "0123456789+-.")
}

// Number takes the next word of the current line as the number that what names.
func (s *Scanner) Number(what string) (float64, error) {
	word := s.Word()
	if word == "" {
		return 0, s.Errorf("%s is missing", what)
	}
	value, err := strconv.ParseFloat(word, 64)
	if (err != nil && !math.IsInf(value, 0)) || strings.ContainsAny(word, "xX_nN") {
		return 0, s.Errorf("%s is %s, which is not a number", what, Quote(word))
	}
	if math.Abs(value) > MaxMagnitude {
		return 0, s.Errorf("%s is %s, beyond the limit of 1e12", what, Quote(word))
	}
	return value, nil
}

// Integer is Number for a whole number.
func (s *Scanner) Integer(what string) (int, error) {
	value, err := s.Number(what)
	if err == nil && value != math.Trunc(value) {
		return 0, s.Errorf("%s is %v, which is not a whole number", what, value)
	}
	return int(value), err
}

// EndOfLine requires that nothing is left of the current line.
func (s *Scanner) EndOfLine(after string) error {
	if s.Text != "" {
		return s.Errorf("%s follows %s", Quote(s.Text), after)
	}
	return nil
}

// Errorf reports a fault of the current line.
func (s *Scanner) Errorf(format string, arguments ...any) error {
	return ErrorAt(s.name, max(s.Line, 1), format, arguments...)
}

// ErrorAt reports a fault of a line, or of the whole file if line is zero.
func ErrorAt(file string, line int, format string, arguments ...any) error {
	if line > 0 {
		file += fmt.Sprint(":", line)
	}
	return component.BadInput("%s: %s", file, fmt.Sprintf(format, arguments...))
}

// Quote shows the start of a piece of input in a message.
func Quote(input string) string {
	const shown = 40
	if len(input) > shown {
		input = strings.ToValidUTF8(input[:shown], "") + "..."
	}
	return strconv.Quote(input)
}

// Decimal writes a number without an exponent.
func Decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// IsJSON tells at a glance whether a file is a JSON object, so that nobody need count the numbers of a large one.
func IsJSON(file component.File) bool {
	return bytes.HasPrefix(bytes.TrimLeft(file.Content, "\ufeff \t\r\n"), []byte("{"))
}
