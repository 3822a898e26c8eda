package plaintext

import (
	"errors"
	"math"
	"path/filepath"
	"strconv"
	"strings"
)

// MaxMagnitude is the largest number that an input may hold.
const MaxMagnitude = 1e12

// The faults of a number. Each completes a sentence such as `the demand is "x", `.
var (
	ErrNoNumber  = errors.New("which is not a number")
	ErrComma     = errors.New("which is not a number; write a decimal point, and no separator of thousands")
	ErrMagnitude = errors.New("beyond the limit of 1e12")
)

// Number reads a decimal number, with or without an exponent.
func Number(word string) (float64, error) {
	value, err := strconv.ParseFloat(word, 64)
	if err != nil && strings.Contains(word, "\u2212") {
		return Number(strings.ReplaceAll(word, "\u2212", "-"))
	}
	switch {
	case err != nil && strings.Contains(word, ",") && strings.Trim(word, "+-0123456789.,") == "":
		return 0, ErrComma
	case (err != nil && !math.IsInf(value, 0)) || strings.ContainsAny(word, "xX_nN"):
		return 0, ErrNoNumber
	case math.Abs(value) > MaxMagnitude:
		return 0, ErrMagnitude
	}
	// The sum turns -0 into 0.
	return value + 0, nil
}

// Quote shows the start of a piece of input in a message.
func Quote(input string) string {
	const shown = 40
	if len(input) > shown {
		input = strings.ToValidUTF8(input[:shown], "") + "..."
	}
	return strconv.Quote(input)
}

// Stem is a file's name without its folder and ending, and without .gz.
func Stem(path string) string {
	name := filepath.Base(path)
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		name = name[:len(name)-len(".gz")]
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}
