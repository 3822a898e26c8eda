package rail

import (
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// splitList reads a list that commas separate. An entry with a comma needs double quotes, unless it stands alone.
func splitList(list string, isEntry func(string) bool) []string {
	if list = strings.TrimSpace(list); list != "" && isEntry(list) {
		return []string{list}
	}
	reader := csv.NewReader(strings.NewReader(strings.ReplaceAll(list, "\n", ",")))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	// With lazy quotes, the only failure is an empty list.
	entries, _ := reader.Read()
	for i := range entries {
		entries[i] = strings.TrimSpace(entries[i])
	}
	return slices.DeleteFunc(entries, func(entry string) bool { return entry == "" })
}

// fold drops case and accents, so that "montreal" finds "Montréal".
func fold(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return unicode.ToLower(c)
	}, norm.NFD.String(name))
}

// nearestNames words the valid names that are most like a wrong one. They are compared by their pairs of letters,
// which finds a long name from a part of it as well as from a misspelling.
func nearestNames(wrong string, names []string) string {
	const shown = 3
	sought, likeness := letterPairs(wrong), map[string]float64{}
	for _, name := range names {
		pairs, shared := letterPairs(name), 0
		for pair := range pairs {
			if sought[pair] {
				shared++
			}
		}
		// What a name has beyond the sought letters counts for little.
		likeness[name] = float64(shared) / float64(4*len(sought)+len(pairs))
	}
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(likeness[b], likeness[a]), cmp.Compare(a, b)) })
	names = slices.Compact(names)
	names = names[:min(len(names), shown)]
	for i, name := range names {
		names[i] = strconv.Quote(name)
	}
	return "the nearest are " + strings.Join(names, ", ")
}

func letterPairs(name string) map[[2]rune]bool {
	pairs, previous := map[[2]rune]bool{}, ' '
	for _, c := range fold(name) + " " {
		pairs[[2]rune{previous, c}], previous = true, c
	}
	return pairs
}
