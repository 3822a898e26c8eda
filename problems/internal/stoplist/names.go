package stoplist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// readNames keeps the ids if all are whole numbers. Other ids serve as names, and the stops then count from zero.
func (r *reader) readNames() {
	key, advice := "id", ""
	if !r.Has("id") {
		key, advice = "name", "; give each stop a name of its own, or add a column of ids"
	}
	r.Unique(key, advice)
	numbered, uses := r.Has(key), map[string]int{}
	for row := range r.list.Stops {
		id, err := plaintext.Number(r.Text(row, key))
		r.list.Stops[row].ID, numbered = int(id), numbered && err == nil && id == math.Trunc(id) && id >= 0
		uses[r.Text(row, "name")]++
	}
	for row := range r.list.Stops {
		s, id, name := &r.list.Stops[row], r.Text(row, "id"), r.Text(row, "name")
		if !numbered {
			s.ID = row
		}
		switch {
		case numbered && (key == "name" || !r.Has("name")):
		case name != "" && uses[name] > 1:
			s.Name = fmt.Sprintf("%s (%s)", name, cmp.Or(id, strconv.Itoa(s.ID)))
		default:
			s.Name = cmp.Or(name, id)
		}
	}
}

// Label is the name, or else the id.
func (s *Stop) Label() string { return cmp.Or(s.Name, strconv.Itoa(s.ID)) }

// places says how a matrix may refer to the stops: by id, by name, or by place from zero or one.
func (r *reader) places() (places table.Places) {
	var labels [4][]string
	for row := range r.list.Stops {
		places.Names = append(places.Names, r.list.Stops[row].Label())
		for k, label := range []string{r.Text(row, "id"), r.Text(row, "name"), strconv.Itoa(row), strconv.Itoa(row + 1)} {
			labels[k] = append(labels[k], label)
		}
	}
	for k, list := range labels {
		// Where the ids are numbers, a number in the matrix must be one of them.
		if index := table.NewIndex(list); index != nil && (k < 2 || !slices.ContainsFunc(labels[0], isNumber)) {
			places.Indexes = append(places.Indexes, index)
		}
	}
	return places
}

func isNumber(label string) bool {
	_, err := plaintext.Number(label)
	return err == nil
}

var depotWords = []string{"depot", "warehouse", "lager", "deposito", "entrepot"}

func isDepotWord(written string) bool { return slices.Contains(depotWords, table.Key(written)) }

// findDepots goes by the flag, else by a column, else by the names, else by the first row. It tells if it has guessed.
func findDepots(t *table.Table, flag string) (rows []int, guessed bool, err error) {
	if flag != "" {
		rows, err = namedDepots(t, flag)
		return rows, false, err
	}
	demands := t.Amounts("demand", 0)
	for k, isDepot := range []func(row int) bool{
		func(row int) bool { return t.Marked(row, "depot") || isDepotWord(t.Text(row, "type")) },
		func(row int) bool {
			first, _, _ := strings.Cut(cmp.Or(t.Text(row, "name"), t.Text(row, "id")), " ")
			return demands[row] == 0 && isDepotWord(first)
		},
		func(row int) bool { return row == 0 && demands[row] == 0 },
	} {
		for row := range t.Len() {
			if isDepot(row) {
				rows = append(rows, row)
			}
		}
		if rows != nil {
			return rows, k > 0, nil
		}
	}
	return nil, false, t.Errorf(`no stop is a depot; name one with --depot, or mark it with "yes" in a column "depot"`)
}

func namedDepots(t *table.Table, flag string) (rows []int, err error) {
	find := func(name string) []int {
		for _, role := range []string{"id", "name"} {
			if rows := t.RowsWith(role, strings.TrimSpace(name)); rows != nil {
				return rows
			}
		}
		// Without either column, a stop goes by its place from zero.
		if row, err := strconv.Atoi(strings.TrimSpace(name)); err == nil && row >= 0 && row < t.Len() && !t.Has("id") && !t.Has("name") {
			return []int{row}
		}
		return nil
	}
	names := []string{flag}
	if find(flag) == nil {
		names = strings.Split(flag, ",")
	}
	for _, name := range names {
		found := find(name)
		if len(found) != 1 {
			return nil, t.Errorf("--depot is %s, but %d stops have that name or id", text.Quote(name), len(found))
		}
		rows = append(rows, found[0])
	}
	return slices.Compact(slices.Sorted(slices.Values(rows))), nil
}

func (r *reader) readDepots() error {
	rows, guessed, err := findDepots(r.Table, r.options.Depot)
	if err != nil {
		return err
	}
	var names []string
	for _, row := range rows {
		r.list.Stops[row].IsDepot, names = true, append(names, text.Quote(r.list.Stops[row].Label()))
	}
	if guessed {
		r.note("taken for a depot: " + strings.Join(names, ", ") + "; --depot chooses another")
	}
	if r.Len()-len(rows) > maxCustomers {
		r.Fail(r.Len()-1, "the table has more stops than the limit of %d", maxCustomers)
	}
	return nil
}
