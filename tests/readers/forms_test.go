package readers

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cutprice/cutprice/framework/component"
)

// form is a way in which people save or type a file.
type form struct {
	name  string
	apply func(s sample) string
}

func replacing(name string, pairs ...string) form {
	return form{name, func(s sample) string { return strings.NewReplacer(pairs...).Replace(s.content) }}
}

func encoded(name string, e encoding.Encoding) form {
	return form{name, func(s sample) string { return must(e.NewEncoder().String(strings.ReplaceAll(s.content, "\n", "\r\n"))) }}
}

// savings leave the text as it is.
var savings = []form{
	encoded("a byte-order mark", unicode.UTF8BOM),
	encoded("UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	encoded("UTF-16, big end first", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	encoded("UTF-16 without a mark", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	encoded("UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	replacing("CRLF", "\n", "\r\n"), replacing("CR", "\n", "\r"), replacing("CRCRLF", "\n", "\r\r\n"),
	replacing("blank lines", "\n", "\n \t\n\n"), replacing("blanks around lines", "\n", " \t\n  "),
	{"no last line end", func(s sample) string { return strings.TrimRight(s.content, "\n") }},
	{"blank lines first", func(s sample) string { return "\n\n" + s.content }},
	{"the end mark of DOS", func(s sample) string { return s.content + "\x1a" }},
}

var (
	freeText = regexp.MustCompile(`(?m)^(NAME|NOMBRE|COMMENT|COMENTARIO)\b.*|Muller|^random-\S+`)
	quoted   = regexp.MustCompile(`"[^"]*"`)
	key      = regexp.MustCompile(`"[^"]*"\s*:`)
	token    = regexp.MustCompile(`"[^"]*"|\d+:\d+|[^\s,:()\[\]{}]+`)
	endWord  = regexp.MustCompile(`(?m)^(EOF|END|ENDATA)\n?\z`)
)

var typings = []form{
	{"gzip", func(s sample) string { return gzipped(s.content) }},
	{"gzip of UTF-16", func(s sample) string { return gzipped(savings[1].apply(s)) }},
	{"a legacy code page", func(s sample) string { return freeText.ReplaceAllString(s.content, "${0}\xfc") }},
	{"tabs", func(s sample) string { return s.outsideStrings(strings.NewReplacer(" ", "\t")) }},
	{"wide gaps", func(s sample) string { return s.outsideStrings(strings.NewReplacer(" ", "   ", ",", " , ")) }},
	{"spaces around colons", func(s sample) string { return s.withColon("  :  ") }},
	{"no spaces around colons", func(s sample) string { return s.withColon(":") }},
	{"lower case", func(s sample) string { return strings.ToLower(s.content) }},
	{"upper case", func(s sample) string {
		if s.isJSON() {
			return key.ReplaceAllStringFunc(s.content, strings.ToUpper)
		}
		return strings.ToUpper(s.content)
	}},
	{"no EOF", func(s sample) string {
		// Nothing but ENDATA tells a whole MPS file from one that has lost its bounds.
		if s.name == "mps" {
			return s.content
		}
		return endWord.ReplaceAllString(s.content, "")
	}},
	{"12.0", func(s sample) string { return s.withNumbers(func(n int) string { return strconv.Itoa(n) + ".0" }) }},
	{"1e3", func(s sample) string {
		return s.withNumbers(func(n int) string { return strconv.FormatFloat(float64(n), 'e', -1, 64) })
	}},
	{"another order", sample.reordered},
}

func gzipped(content string) string {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	must(writer.Write([]byte(content)))
	must(0, writer.Close())
	return packed.String()
}

func (s sample) outsideStrings(r *strings.Replacer) string {
	var changed strings.Builder
	inside := quoted.FindAllString(s.content, -1)
	for k, part := range quoted.Split(s.content, -1) {
		if changed.WriteString(r.Replace(part)); k < len(inside) {
			changed.WriteString(inside[k])
		}
	}
	return changed.String()
}

func (s sample) withColon(colon string) string {
	if s.isTable() {
		return s.content
	}
	return s.outsideStrings(strings.NewReplacer(" : ", colon, ": ", colon, " :", colon, ":", colon))
}

func (s sample) withNumbers(write func(int) string) string {
	return token.ReplaceAllStringFunc(s.content, func(word string) string {
		if number, err := strconv.Atoi(word); err == nil {
			return write(number)
		}
		return word
	})
}

var section = regexp.MustCompile(`(?m)^(?:(?:VEHICLE|CUSTOMER)\n.*|[A-Za-z].*)\n(?:[^A-Za-z\n].*\n|\n)*`)

// reordered turns round the keys of JSON, the columns of a table, and the keywords of a text with what follows each.
func (s sample) reordered() string {
	switch {
	case s.isJSON():
		var value any
		must(0, json.Unmarshal([]byte(s.content), &value))
		return string(must(json.Marshal(value)))
	case s.name == "mps":
		// Rows and columns must be declared before they are used.
		first, rest, _ := strings.Cut(s.content, "\nRHS\n")
		sides, bounds, _ := strings.Cut(rest, "\nBOUNDS\n")
		return first + "\nBOUNDS\n" + strings.Replace(bounds, "ENDATA", "RHS\n"+sides+"\nENDATA", 1)
	case s.isTable():
		return s.withRows(",", func(_ int, cells []string) { slices.Reverse(cells) })
	}
	body := endWord.ReplaceAllString(s.content, "")
	sections := section.FindAllString(body, -1)
	if strings.Join(sections, "") != body {
		return s.content
	}
	// Solomon's name has no keyword, and Chao's stops have none, so both stay in their places.
	switch s.name {
	case "vrptw":
		slices.Reverse(sections[1:])
	case "top":
		slices.Reverse(sections[:2])
	case "carp":
		// Edges count in the order of the file, so its two lists keep theirs.
		slices.Reverse(sections)
		sections[1], sections[2] = sections[2], sections[1]
	default:
		slices.Reverse(sections)
	}
	return strings.Join(sections, "") + s.content[len(body):]
}

func (s sample) withRows(separator string, change func(row int, cells []string)) string {
	lines := strings.Split(strings.TrimSpace(s.content), "\n")
	for row, line := range lines {
		cells := strings.Split(line, ",")
		change(row, cells)
		lines[row] = strings.Join(cells, separator)
	}
	return strings.Join(lines, "\n") + "\n"
}

func (s sample) withCells(separator string, change func(cell string) string) string {
	return s.withRows(separator, func(_ int, cells []string) {
		for k := range cells {
			cells[k] = change(cells[k])
		}
	})
}

var layouts = []form{
	replacing("tabs between cells", ",", "\t"), replacing("bars", ",", "|"),
	{"semicolons and decimal commas", func(s sample) string { return s.withCells(";", strings.NewReplacer(".", ",").Replace) }},
	{"quotes and decimal commas", func(s sample) string {
		return s.withCells(",", func(cell string) string { return `"` + strings.ReplaceAll(cell, ".", ",") + `"` })
	}},
	{"a title", func(s sample) string { return "Plan for Monday, 5 January\nName:,week 2\n,,\n" + s.content }},
	{"the hint of Excel", func(s sample) string { return "sep=,\n" + s.content }},
	{"margins", func(s sample) string { return "," + strings.ReplaceAll(s.content, "\n", ",,\n,") }},
	{"a column of notes", func(s sample) string {
		return strings.Replace(strings.ReplaceAll(s.content, "\n", ",\"ring, then\nwait \"\"here\"\"\"\n"), "ring", "Notes", 1)
	}},
	{"the header again", func(s sample) string { return s.content + s.content[:strings.Index(s.content, "\n")+1] }},
	{"a remark below", func(s sample) string { return s.content + "\nExported on Monday\n" }},
	{"a workbook", func(s sample) string { return workbook(sheetOf("Plan", s.content)) }},
	{"a workbook with a cover", func(s sample) string {
		return workbook(sheetOf("Cover", "Plan for Monday\n"), sheetOf("Plan", "Plan\n\n"+s.content))
	}},
}

func TestEveryFormThroughEveryReader(t *testing.T) {
	for _, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			clean, err := meaning(t, s.input(s.content))
			if err != nil || !strings.HasPrefix(clean, s.problem+" {") {
				t.Fatalf("the clean file is read as %.60q: %v", clean, err)
			}
			forms := slices.Concat(savings, typings)
			if s.isTable() {
				forms = append(forms, layouts...)
			}
			for _, f := range forms {
				if read, err := meaning(t, s.input(f.apply(s))); err != nil || read != clean {
					t.Errorf("with %s it is read differently, as %.40q: %v", f.name, read, err)
				}
			}
		})
	}
}

func TestEveryFormOfASolution(t *testing.T) {
	for _, name := range []string{"matrix.vrp", "tsp", "english.dat", "cutting-stock.txt", "counted-gap.txt", "graph.json", "model", "plane.csv"} {
		s := sampleNamed(name)
		input := s.input(s.content)
		answer := solve(t, input).Answer
		for _, file := range append(answer.Exports, component.File{Name: ".json", Content: answer.JSON}) {
			solution := sample{content: string(file.Content) + "\n"}
			for _, f := range slices.Concat(savings, typings[:len(typings)-1]) {
				result, err := newSolver().Verify(t.Context(), input, component.File{Name: "s", Content: []byte(f.apply(solution))})
				if err != nil || result.Answer.Objective != answer.Objective {
					t.Errorf("%s, %s with %s: %v", name, file.Name, f.name, err)
				}
			}
		}
	}
}

func zipped(files ...[2]string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, file := range files {
		must(must(archive.CreateHeader(&zip.FileHeader{Name: file[0]})).Write([]byte(file[1])))
	}
	must(0, archive.Close())
	return packed.String()
}

func feedTables() (tables [][2]string) {
	feed := generate("rcap").Content
	archive := must(zip.NewReader(bytes.NewReader(feed), int64(len(feed))))
	for _, entry := range archive.File {
		tables = append(tables, [2]string{entry.Name, string(must(fs.ReadFile(archive, entry.Name)))})
	}
	return tables
}

func TestEveryFormOfAFeed(t *testing.T) {
	clean := must(meaning(t, sample{}.input(zipped(feedTables()...))))
	header := form{"an upper-case header", func(s sample) string {
		first, rest, _ := strings.Cut(s.content, "\n")
		return strings.ToUpper(first) + "\n" + rest
	}}
	for _, f := range slices.Concat(savings, layouts[:1], layouts[2:3], []form{header, typings[len(typings)-1]}) {
		tables := feedTables()
		for k, table := range tables {
			tables[k][1] = f.apply(sample{name: ".csv", content: table[1]})
		}
		if read, err := meaning(t, sample{}.input(gzipped(zipped(tables...)))); err != nil || read != clean {
			t.Errorf("with %s it is read differently: %v", f.name, err)
		}
	}
}
