// Package suggest finds what a user may have meant.
package suggest

import (
	"fmt"
	"strings"
)

// Nearest returns the choice with the least edit distance from a word, and that distance.
func Nearest(word string, choices []string) (best string, distance int) {
	const longest = 200
	word = strings.ToLower(word[:min(len(word), longest)])
	for i, choice := range choices {
		if d := editDistance(word, strings.ToLower(choice)); i == 0 || d < distance {
			best, distance = choice, d
		}
	}
	return best, distance
}

// Hint words the nearest choice as the end of a message.
func Hint(word string, choices []string) string {
	if len(choices) == 0 {
		return "there is none to choose from"
	}
	best, _ := Nearest(word, choices)
	return fmt.Sprintf("did you mean %q?", best)
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
