package readers

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func refusal(t *testing.T, input pipeline.Input) string {
	t.Helper()
	_, err := meaning(t, input)
	if _, bad := errors.AsType[*component.InputError](err); !bad {
		return fmt.Sprint("no refusal: ", err)
	}
	return err.Error()
}

func expectRefusal(t *testing.T, input pipeline.Input, message string) {
	t.Helper()
	if said := refusal(t, input); !strings.Contains(said, message) {
		t.Errorf("expected %q, but got %q", message, said)
	}
}

func (s sample) named(content string) pipeline.Input {
	input := s.input(content)
	input.Problem = s.problem
	return input
}

// numbersOf lists where the numbers of a sample stand, outside of its free text.
func numbersOf(s sample) (places [][]int) {
	masked := freeText.ReplaceAllStringFunc(s.content, func(free string) string { return strings.Repeat("x", len(free)) })
	for _, place := range token.FindAllStringIndex(masked, -1) {
		if _, err := strconv.ParseFloat(masked[place[0]:place[1]], 64); err == nil {
			places = append(places, place)
		}
	}
	return places
}

// ignored matches the start of a line up to a number that has no meaning for a solver, or that may be a name.
var ignored = map[string]*regexp.Regexp{
	"english.dat": regexp.MustCompile(`^(VEHICLES|TOTAL)`), "orlib.txt": regexp.MustCompile(`^1000 4 `),
	"plane.csv": regexp.MustCompile(`^$`), "graph.json": regexp.MustCompile(`nodes|(from|to)": $`),
}

func TestEveryNumberMustBeOne(t *testing.T) {
	for _, s := range samples() {
		places := numbersOf(s)
		for k := 0; k < len(places); k += 1 + len(places)/40 {
			before, after := s.content[:places[k][0]], s.content[places[k][1]:]
			if skip := ignored[s.name]; skip != nil && skip.MatchString(before[strings.LastIndex(before, "\n")+1:]) {
				continue
			}
			line, word := 1+strings.Count(before, "\n"), []string{"NaN", "1e99", "-Infinity"}[k%3]
			if said := refusal(t, s.named(before+word+after)); !strings.HasPrefix(said, fmt.Sprintf("f:%d: ", line)) {
				t.Errorf("%s with %s on line %d: %s", s.name, word, line, said)
			}
		}
	}
}

var located = regexp.MustCompile(`^f:\d+: `)

func TestAFileThatIsCutShort(t *testing.T) {
	for _, s := range samples() {
		places := numbersOf(s)
		for _, place := range places[len(places)/2 : len(places)*3/4] {
			cut := s.content[:place[0]]
			// A list without a count is whole after each of its lines, and a last cell may be empty.
			if (s.isTable() && strings.ContainsAny(cut[len(cut)-1:], ",\n")) || (strings.HasSuffix(cut, "\n") && (s.name == "vrptw" || s.name == "pdptw")) {
				continue
			}
			said := refusal(t, s.input(cut))
			if strings.Contains(said, "choose with --problem") {
				said = refusal(t, s.named(cut))
			}
			if !located.MatchString(said) || (strings.Contains(said, "any known problem") && !strings.Contains(said, "as "+s.problem+": f:")) {
				t.Errorf("%s after %d bytes: %s", s.name, len(cut), said)
				break
			}
		}
		packed := gzipped(s.content)
		expectRefusal(t, s.input(packed[:len(packed)-9]), "f: the gzip file is cut short")
		wide := savings[1].apply(s)
		expectRefusal(t, s.input(wide[:len(wide)-1]), "the file is cut short: it ends in the middle of a character")
	}
}

func TestAnUnknownSection(t *testing.T) {
	for _, s := range samples() {
		body := endWord.ReplaceAllString(s.content, "")
		changed, line := body+"COLOUR_SECTION\n1 2\n"+s.content[len(body):], 1+strings.Count(body, "\n")
		if s.isJSON() {
			changed, line = `{"colour": 1,`+s.content[1:], 1
		}
		if said := refusal(t, s.named(changed)); !strings.HasPrefix(said, fmt.Sprintf("f:%d: ", line)) {
			t.Errorf("%s: %s", s.name, said)
		}
	}
}

func TestFaultsHaveTheirLineAndCause(t *testing.T) {
	for _, c := range [][4]string{
		{"windows.vrp", "3 60 0", "2 60 0", "f:9: node 2 is listed a second time"},
		{"windows.vrp", "3 500", "3 -500", "f:14: the demand of node 3 is negative"},
		{"windows.vrp", "DIMENSION : 4", "DIMENSION : 5", "f:6: NODE_COORD_SECTION lists 4 nodes, but DIMENSION is 5"},
		{"windows.vrp", "DIMENSION : 4", "DIMENSION : 3", "f:10: NODE_COORD_SECTION lists more nodes"},
		{"windows.vrp", "30 40", "30,5 40", `f:8: the coordinate of node 2 is "30,5", which is not a number; write a decimal point`},
		{"matrix.vrp", "DIMENSION : 4", "DIMENSION : 1e9", "f:4: DIMENSION is 1000000000, but must lie between 1 and 10001"},
		{"english.dat", "12 500", "12 -500", "f:11: the demand is -500"},
		{"english.dat", "EDGES : 3", "EDGES : 10001", "f:4: REQUIRED EDGES is 10001, but must lie between 0 and 10000"},
		{"english.dat", "0\nEND\n", "0", "f:13: the file ends without END, in the middle of a line"},
		{"cutting-stock.txt", "500 3", "500 999999", "f:4: there are 1000001 items by now"},
		{"cutting-stock.txt", "3\n", "1e9\n", "f:1: the number of items is 1000000000, beyond the limit"},
		{"caprara-toth.txt", "3 300", "2 300", "f:5: item 3 has the number 2"},
		{"counted-gap.txt", "300 200", "300 -200", "f:6: the use of task 2 for agent 2 is -200"},
		{"graph.json", `[1, 2, "c"]`, `[1, 2, 2.0]`, `f:2: node 3: the name "2" is given twice`},
		{"model", "{", `{"comment": ` + strings.Repeat("[", 64) + strings.Repeat("]", 64) + ",", "f:1: the nesting is deeper than the limit of 64"},
		{"plane.csv", "4,Deli", "3.0,Deli", `f:4: "ID" is "3.0", as on line 3`},
		{"plane.csv", "500", "-500", `f:4: "Demand" is "-500", but must not be negative`},
		{"plane.csv", ",500", ",", `f:4: "Demand" is empty`},
		{"plane.csv", "30.5", "30,5", "f:3: the row has 6 fields, but the header has 5"},
		{"plane.csv", "Deli", `"Deli`, "f:4: a quote is opened and not closed"},
		{"plane.csv", "Demand", "Weight,Pallets", `f:1: the columns "Weight", "Pallets" could each be the demand`},
		{"plane.csv", "Depot,0,0,0", "Yard,0,0,5", "f:1: no stop is a depot"},
		{"stops.csv", "Deli", "Hotel", `f:5: "Name" is "Hotel", as on line 4`},
		{"stops.csv", "52.12,", "152.12,", `f:5: "Latitude" is "152.12", which is not a latitude from -90 to 90`},
		{"stops.csv", "14:15", "02:00", `f:5: "Closes" is "02:00", so the window closes before it opens`},
		{"stops.csv", "14:15", "14:75", `f:5: "Closes" is "14:75", which is not a time`},
		{"stops.csv", "14:15", "855", `f:5: "Closes" is "855", but the windows must be all clock times`},
		{"stops.csv", "10,no", "10,maybe", `f:4: "Depot" is "maybe", which is neither yes nor no`},
		{"streets.csv", "Lane,Mill", "Lane,MILL", `f:4: "From" is "MILL", but an earlier row has "Mill"`},
		{"streets.csv", "Demand\nMuller,Depot,Church,11.5,400", "Demand,One-way\nMuller,Depot,Church,11.5,400,yes", `f:2: "One-way" is "yes"`},
		{"items.csv", "500,3", "500,2.5", `f:3: "Quantity" is "2.5", which is not a whole number`},
		{"items.csv", "500,3", "500 lb,3", `f:3: "Weight (kg)" is "500 lb", but the column is in kg`},
	} {
		s := sampleNamed(c[0])
		expectRefusal(t, s.input(strings.Replace(s.content, c[1], c[2], 1)), c[3])
	}
}

func TestMoreStopsThanTheLimit(t *testing.T) {
	expectRefusal(t, sample{}.input("x,y\n"+strings.Repeat("1,2\n", 10_002)), "f:10003: the table has more stops than the limit of 10000")
}

func TestAFileOfAnotherKind(t *testing.T) {
	expectRefusal(t, sample{}.input("\xd0\xcf\x11\xe0\x00"), "save it as .xlsx")
	expectRefusal(t, sample{}.input(" \r\n"), "f:1: the file is empty")
	s := sampleNamed("matrix.vrp")
	s.options = map[string]string{"capacity": "5"}
	expectRefusal(t, s.input(s.content), "f: --capacity is for a table")
}
