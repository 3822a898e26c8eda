package report

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"math"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/display"
	"github.com/cutprice/cutprice/framework/internal/picture"
)

//go:embed page
var pageFiles embed.FS

func joinedFiles(names ...string) (content []byte) {
	for _, name := range names {
		// They are embedded.
		file, _ := pageFiles.ReadFile("page/" + name)
		content = append(content, file...)
	}
	return content
}

type figure struct{ Name, Value string }

// pageData fills page/page.html. The scripts get the tables and the spots as JSON.
type pageData struct {
	Instance, Problem, Status, Proof string
	Figures                          []figure
	Notes                            []string
	// Lead is the first picture, and Beside the first table if there is such a picture.
	Lead             []numbered[picture.Picture]
	Beside, Tables   []numbered[string]
	Pictures, Search []numbered[picture.Picture]
	Style            template.CSS
	Script, Data     template.JS
	Policy           string
}

// numbered has the place of a picture or a table in the JSON.
type numbered[T any] struct {
	Number int
	Item   T
}

func number[T any](items []T, first int) (all []numbered[T]) {
	for i, item := range items {
		all = append(all, numbered[T]{first + i, item})
	}
	return all
}

func (o *Outcome) page() ([]byte, error) {
	result, view := o.Result, o.view()
	var charts []picture.Picture
	if o.Course != nil {
		charts = append(o.Course.pictures(result, o.Elapsed), picture.Times(result.Times))
	}
	script := joinedFiles("pointing.js", "zoom.js", "tables.js")
	hash := sha256.Sum256(script)
	d := pageData{
		Instance: result.Instance, Problem: result.Problem, Status: string(result.Status), Proof: sentence(proof(result)),
		Figures: o.figures(), Notes: slices.Concat(o.Notes, Notes(result)),
		Pictures: number(o.pictures(), 0), Search: number(charts, len(o.pictures())),
		Style: template.CSS(joinedFiles("page.css")), Script: template.JS(script),
		Data:   template.JS(scriptData(view, slices.Concat(o.pictures(), charts))),
		Policy: "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'",
	}
	for i, table := range view.Tables {
		d.Tables = append(d.Tables, numbered[string]{i, table.Title})
	}
	if len(d.Pictures) > 0 && !d.Pictures[0].Item.Wide {
		d.Lead, d.Pictures, d.Beside, d.Tables = d.Pictures[:1], d.Pictures[1:], d.Tables[:1], d.Tables[1:]
	}
	form, err := template.New("page.html").Funcs(template.FuncMap{
		"plain": display.Line, "drawing": func(svg string) template.HTML { return template.HTML(svg) },
	}).ParseFS(pageFiles, "page/page.html")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = form.Execute(&out, d)
	return out.Bytes(), err
}

func sentence(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:] + "."
}

func (o *Outcome) figures() []figure {
	result := o.Result
	all := []figure{{"objective", Number(result.Objective)}}
	if searched(result) {
		all = append(all, figure{"bound", Number(result.Bound)}, figure{"gap", percent(result.Gap())},
			figure{"nodes", display.Count(result.Nodes)}, figure{"time", fmt.Sprintf("%.2f s", o.Elapsed.Seconds())})
	}
	return slices.DeleteFunc(all, func(f figure) bool { return f.Value == "-" })
}

// scriptData writes {"palette": [colour], "spots": [[[x, y, width, height, group, name, detail]]], "tables": [{"columns":
// [name], "rows": [[group, cell...]]}]}. A cell is a string, a number or a pair of both. It is written by hand because
// there can be millions of cells.
func scriptData(view *component.View, pictures []picture.Picture) []byte {
	out := appendList([]byte(`{"palette":`), picture.PaletteOf(view), appendString)
	out = appendList(append(out, `,"spots":`...), pictures, func(out []byte, p picture.Picture) []byte { return appendList(out, p.Spots, appendSpot) })
	out = appendList(append(out, `,"tables":`...), view.Tables, func(out []byte, table component.Table) []byte {
		out = appendList(append(out, `{"columns":`...), table.Columns, appendString)
		return append(appendList(append(out, `,"rows":`...), table.Rows, appendRow), '}')
	})
	return append(out, '}')
}

func appendList[T any](out []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	out = append(out, '[')
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendItem(out, item)
	}
	return append(out, ']')
}

// appendString relies on encoding/json to escape "<", so that no text can end the script element.
func appendString(out []byte, text string) []byte {
	// Strings always encode.
	encoded, _ := json.Marshal(text)
	return append(out, encoded...)
}

func appendNumber(out []byte, value float64) []byte {
	if value == float64(int64(value)) {
		return strconv.AppendInt(out, int64(value), 10)
	}
	return strconv.AppendFloat(out, value, 'g', 15, 64)
}

func appendSpot(out []byte, spot picture.Spot) []byte {
	out = append(out, '[')
	for _, value := range []float64{spot.X, spot.Y, spot.Width, spot.Height, float64(spot.Group)} {
		out = append(appendNumber(out, math.Round(value*100)/100), ',')
	}
	return append(appendString(append(appendString(out, spot.Name), ','), spot.Detail), ']')
}

func appendRow(out []byte, row component.TableRow) []byte {
	out = strconv.AppendInt(append(out, '['), int64(row.Group), 10)
	for _, cell := range row.Cells {
		switch out = append(out, ','); {
		case cell.Number == nil:
			out = appendString(out, cell.Text)
		case cell.Text == "":
			out = appendNumber(out, *cell.Number)
		default:
			out = append(appendNumber(append(appendString(append(out, '['), cell.Text), ','), *cell.Number), ']')
		}
	}
	return append(out, ']')
}
