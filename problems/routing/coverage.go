package routing

import (
	"fmt"
	"strconv"
	"strings"
)

// coverage adds to a fault's cause all customers that a solution file repeats or lacks, in the file's own numbers.
func (t *task) coverage(read *solutionFile, cause string) string {
	visits := make([]int, len(t.Stops))
	for _, route := range read.routes {
		for _, c := range route.Customers {
			visits[c]++
		}
	}
	noun, first := "node", 0
	if read.isSol {
		noun, first = "customer", t.Display.FirstID
	}
	var repeated, missing, parts []string
	for _, c := range t.customers {
		if number := strconv.Itoa(t.Stops[c].ID - first); visits[c] > 1 {
			repeated = append(repeated, number)
		} else if visits[c] == 0 && !t.Stops[c].Optional {
			missing = append(missing, number)
		}
	}
	if len(repeated) > 0 {
		parts = append(parts, "visits "+listed(noun, repeated)+" twice or more")
	}
	if len(missing) > 0 {
		parts = append(parts, "lacks "+listed(noun, missing))
	}
	renumbered := first != 0 && strings.Contains(cause, "node ")
	if len(repeated)+len(missing) > 1 || (len(parts) > 0 && renumbered) {
		cause += "; the file " + strings.Join(parts, " and ")
	}
	if renumbered {
		cause += fmt.Sprintf(" (its customer k is node k%+d)", first)
	}
	return cause
}

func listed(noun string, numbers []string) string {
	const most = 8
	switch {
	case len(numbers) == 1:
		return noun + " " + numbers[0]
	case len(numbers) > most:
		return fmt.Sprintf("%ss %s and %d more", noun, strings.Join(numbers[:most], ", "), len(numbers)-most)
	}
	return noun + "s " + strings.Join(numbers, ", ")
}
