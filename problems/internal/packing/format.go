package packing

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// Format is one way to read a file of bare numbers.
type Format struct {
	Name string
	// Words is how many words a file must have that starts like this one, or zero if none does.
	Words func(Shape) int
	// LaidOut tells whether the first lines are broken as this format breaks them.
	LaidOut func(Shape) bool
	Read    func(*Reader) error
}

// Shape is what can be seen of a file without knowing its format.
type Shape struct {
	// Words counts all words. Widths counts those of each of the first lines.
	Words  int
	Widths []int
	start  []string
}

// shapeOf stops counting once there are far more words than any of the formats asks for.
func shapeOf(s text.Scanner, formats []Format) Shape {
	const linesKept, wordsKept, checkEvery = 4, MaxDimensions + 2, 1 << 16
	var shape Shape
	for line := 0; s.Next(); line++ {
		if line < linesKept {
			shape.Widths = append(shape.Widths, 0)
		}
		for word := s.Word(); word != ""; word = s.Word() {
			if shape.Words++; shape.Words <= wordsKept {
				shape.start = append(shape.start, word)
			}
			if line < linesKept {
				shape.Widths[line]++
			}
			if shape.Words%checkEvery == 0 && !slices.ContainsFunc(formats, func(f Format) bool { return 2*f.Words(shape) > shape.Words }) {
				return shape
			}
		}
	}
	return shape
}

// Numeric tells whether there are numbers at all of these positions among the words, which count from zero.
func (s Shape) Numeric(positions ...int) bool {
	for _, position := range positions {
		if position >= len(s.start) {
			return false
		}
		if _, err := strconv.ParseFloat(s.start[position], 64); err != nil {
			return false
		}
	}
	return true
}

// Count returns the word at a position as a count, or -1.
func (s Shape) Count(position int) int {
	if position >= 0 && position < len(s.start) {
		if count, err := strconv.ParseFloat(s.start[position], 64); err == nil && count >= 0 && count <= text.MaxMagnitude && count == math.Trunc(count) {
			return int(count)
		}
	}
	return -1
}

// Begins tells whether the file has at least three lines, and they have these widths as far as both go.
func (s Shape) Begins(widths ...int) bool {
	common := min(len(widths), len(s.Widths))
	return common >= 3 && slices.Equal(widths[:common], s.Widths[:common])
}

// recognize also accepts a file that is laid out rightly but is short or somewhat long, so that reading can say so.
func recognize(formats []Format, shape Shape) bool {
	return slices.ContainsFunc(formats, func(f Format) bool {
		words := f.Words(shape)
		return words > 0 && (words == shape.Words || (f.LaidOut(shape) && shape.Words < 2*words))
	})
}

// choose goes by the count of words and by the lines. If they disagree, a damaged file of one format would pass for
// a sound one of another, so it refuses.
func choose(formats []Format, shape Shape, s *text.Scanner, name string) (Format, error) {
	var counted, laidOut []Format
	for _, f := range formats {
		adds, lined := f.Words(shape) == shape.Words, f.LaidOut(shape)
		switch {
		case name == f.Name, name == "" && adds && lined:
			return f, nil
		case adds:
			counted = append(counted, f)
		case lined:
			laidOut = append(laidOut, f)
		}
	}
	if len(counted) > 0 && len(laidOut) > 0 {
		return Format{}, s.Errorf("the file has %d numbers, as in the format %s, but the lines of the format %s, which needs %d; mend it, or choose with --format",
			shape.Words, counted[0].Name, laidOut[0].Name, laidOut[0].Words(shape))
	}
	if len(counted) > 1 && shape.Count(0) > 0 {
		var names []string
		for _, f := range counted {
			names = append(names, f.Name)
		}
		return Format{}, s.Errorf("the format could be %s; choose with --format", strings.Join(names, " or "))
	}
	return slices.Concat(counted, laidOut, formats)[0], nil
}
