// Package tsplib reads the TSPLIB format (Reinelt 1991), with the additions of CVRPLIB.
package tsplib

import (
	"maps"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/metric"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// MaxNodes is the most nodes of a file: 10,000 stops and a depot.
const MaxNodes = 10_001

// File is what a file says. Its nodes are numbered from zero in the order of their ids.
type File struct {
	Name, Type string
	IDs        []int
	// Capacity and Vehicles are zero, and Demands and Depots empty, where the file does not give them.
	Capacity float64
	Vehicles int
	Demands  []float64
	Depots   []int
	// Fixed lists the pairs of nodes in FIXED_EDGES_SECTION.
	Fixed [][2]int
	// Values holds those of the [Extras] that the file gives.
	Values map[string]float64

	path string
	// lines holds the line of each keyword, and demandLines that of each node's demand.
	lines       map[string]int
	demandLines []int
	metric      string
	points      [][3]float64
	matrix      []float64
	tables      map[string]map[int]record
}

// ErrorAt reports a fault of the line with a keyword, or of the file if it has none.
func (f *File) ErrorAt(keyword, format string, arguments ...any) error {
	return text.ErrorAt(f.path, f.lines[keyword], format, arguments...)
}

// DemandErrorAt reports a fault of a node's demand.
func (f *File) DemandErrorAt(node int, format string, arguments ...any) error {
	return text.ErrorAt(f.path, f.demandLines[node], format, arguments...)
}

// Require reports the first of the keywords that the file lacks.
func (f *File) Require(keywords ...string) error {
	for _, keyword := range keywords {
		if f.lines[keyword] == 0 {
			return f.ErrorAt("EOF", "the file ends without %s", keyword)
		}
	}
	return nil
}

// Keywords returns the keywords of a file, each with its value in upper case. Of a large one it reads both ends, which
// leaves out only the middle of a matrix; of one in another format, only the start.
func Keywords(file component.File) map[string]string {
	const start, end = 1 << 14, 1 << 20
	keywords, isTSPLIB, content := map[string]string{}, false, file.Content
	collect := func(part []byte) {
		for s := text.NewScanner(component.File{Content: part}); s.Next(); {
			if !s.AtNumber() {
				keyword := s.Keyword()
				keywords[keyword], isTSPLIB = strings.ToUpper(s.Text), isTSPLIB || strings.HasSuffix(keyword, "_SECTION") || keyword == "CUSTOMERDATA"
			}
		}
	}
	if collect(content[:min(len(content), start)]); isTSPLIB && len(content) > start {
		collect(content[:min(len(content), end)])
	}
	if isTSPLIB && len(content) > end {
		collect(content[len(content)-end:])
	}
	return keywords
}

type parser struct {
	*text.Scanner
	file                 *File
	dimension            int
	weightType, layout   string
	points, demands      map[int]record
	weights              []float64
	depots               []int
	fixed                []fixedEdge
	extras               Extras
	negativeWeightAtLine map[int]int
}

// Read parses a file. It refuses fixed edges.
func Read(file component.File) (*File, error) { return ReadWith(file, Extras{}) }

// ReadWithFixedEdges is Read for a problem that honours [File.Fixed].
func ReadWithFixedEdges(file component.File) (*File, error) {
	return ReadWith(file, Extras{fixed: true})
}

// ReadWith is Read for a problem that honours further keywords.
func ReadWith(file component.File, extras Extras) (*File, error) {
	p := parser{Scanner: text.NewScanner(file), file: &File{path: file.Name, lines: map[string]int{}}, negativeWeightAtLine: map[int]int{}}
	p.file.Values, p.file.tables = map[string]float64{}, map[string]map[int]record{}
	for p.extras = extras; p.More(); {
		if p.AtNumber() {
			return nil, p.Errorf("%s stands where a keyword should", text.Quote(p.Text))
		}
		keyword := p.Keyword()
		if first := p.file.lines[keyword]; first != 0 && keyword != "COMMENT" {
			return nil, p.Errorf("%s is given a second time, after line %d", keyword, first)
		}
		p.file.lines[keyword] = p.Line
		if err := p.entry(keyword); err != nil {
			return nil, err
		}
	}
	p.file.lines["EOF"] = max(p.Line, 1)
	if err := p.assemble(); err != nil {
		return nil, err
	}
	return p.file, nil
}

func (p *parser) entry(keyword string) (err error) {
	switch keyword {
	case "NAME":
		p.file.Name, p.Text = p.Text, ""
	case "COMMENT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE":
		p.Text = ""
	case "TYPE":
		p.file.Type, p.Text = strings.ToUpper(p.Word()), ""
	case "EDGE_WEIGHT_TYPE":
		p.weightType, err = p.oneOf(keyword, append(metric.Names(), "EXPLICIT"))
	case "EDGE_WEIGHT_FORMAT":
		p.layout, err = p.oneOf(keyword, append(slices.Sorted(maps.Keys(layouts)), "FUNCTION"))
	case "DIMENSION":
		p.dimension, err = p.count(keyword, MaxNodes)
	case "VEHICLES":
		p.file.Vehicles, err = p.count(keyword, text.MaxMagnitude)
	case "CAPACITY":
		if p.file.Capacity, err = p.Number(keyword); err == nil && p.file.Capacity <= 0 {
			err = p.Errorf("CAPACITY is %v, but must be positive", p.file.Capacity)
		}
	case "EOF":
		if p.More() {
			err = p.Errorf("%s follows EOF", text.Quote(p.Text))
		}
	default:
		return p.section(keyword)
	}
	if err != nil {
		return err
	}
	return p.EndOfLine("the value of " + keyword)
}

func (p *parser) oneOf(keyword string, choices []string) (string, error) {
	value := strings.ToUpper(p.Word())
	if !slices.Contains(choices, value) {
		return "", p.Errorf("%s is %s, not one of %s", keyword, text.Quote(value), strings.Join(choices, ", "))
	}
	return value, nil
}

func (p *parser) count(keyword string, most int) (int, error) {
	value, err := p.Integer(keyword)
	if err == nil && (value < 1 || value > most) {
		return 0, p.Errorf("%s is %d, but must lie between 1 and %d", keyword, value, most)
	}
	return value, err
}
