package text

import (
	"encoding/json"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

const maxDepth = 64

// IsJSON tells at a glance whether a file is a JSON object, so that nobody need count the numbers of a large one.
func IsJSON(file component.File) bool {
	const looked = 1 << 12
	return strings.HasPrefix(strings.TrimSpace(Decode(file.Content[:min(len(file.Content), looked)])), "{")
}

// Mentions tells whether a JSON object has a string, which is given in lower case. In any other case it must stand
// near the start or the end.
func Mentions(file component.File, word string) bool {
	const near = 1 << 18
	if !IsJSON(file) {
		return false
	}
	content, quoted := Decode(file.Content), `"`+word+`"`
	has := func(part string) bool { return strings.Contains(strings.ToLower(part), quoted) }
	return has(content[:min(near, len(content))]) || has(content[max(0, len(content)-near):]) || strings.Contains(content, quoted)
}

// ReadJSON is json.Unmarshal with 12.0 and 1e3 for whole numbers. Its error has the line, and starts with what.
func ReadJSON(file component.File, what string, target any) error {
	content, err := plainNumbers(file)
	if err != nil {
		return err
	}
	if err = json.Unmarshal(content, target); err == nil {
		return nil
	}
	offset, cause := int64(0), err.Error()
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset, cause = mismatch.Offset, "unexpected "+mismatch.Value
	}
	before := strings.TrimSpace("." + string(content[:min(int(offset), len(content))]))
	return ErrorAt(file.Name, 1+strings.Count(before, "\n"), "%s: %s", what, cause)
}

// plainNumbers writes whole numbers without a point or an exponent, and keeps the lines. It also limits the nesting.
func plainNumbers(file component.File) ([]byte, error) {
	content := Decode(file.Content)
	plain, depth := make([]byte, 0, len(content)), 0
	for at := 0; at < len(content); {
		token := content[at:tokenEnd(content, at)]
		switch at += len(token); token[0] {
		case '[', '{':
			if depth++; depth > maxDepth {
				return nil, ErrorAt(file.Name, 1+strings.Count(content[:at], "\n"), "the nesting is deeper than the limit of %d", maxDepth)
			}
		case ']', '}':
			depth--
		default:
			token = PlainNumber(token)
		}
		plain = append(plain, token...)
	}
	return plain, nil
}

// PlainNumber writes 12.0 as 12 and 1e3 as 1000, and returns any other word as it is.
func PlainNumber(word string) string {
	if !startsNumber(word[0]) || !strings.ContainsAny(word, ".eE") {
		return word
	}
	if value, err := strconv.ParseFloat(word, 64); err == nil && value == math.Trunc(value) && math.Abs(value) <= MaxMagnitude {
		return Decimal(value + 0)
	}
	return word
}

func startsNumber(b byte) bool { return b == '-' || (b >= '0' && b <= '9') }

// tokenEnd passes a string, a number, or else one byte.
func tokenEnd(content string, start int) int {
	end := start + 1
	switch {
	case content[start] == '"':
		for end < len(content) && content[end] != '"' {
			if end++; content[end-1] == '\\' {
				end++
			}
		}
		end++
	case startsNumber(content[start]):
		for end < len(content) && (startsNumber(content[end]) || strings.IndexByte(".eE+", content[end]) >= 0) {
			end++
		}
	}
	return min(end, len(content))
}
