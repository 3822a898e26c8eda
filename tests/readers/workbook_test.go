package readers

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"os"
	"strconv"
	"strings"
	"testing"
)

// sheetOf turns CSV without quotes into a title and the XML of rows. Clock times become days in the style 1.
func sheetOf(title, csv string) [2]string {
	var xml strings.Builder
	for row, line := range strings.Split(csv, "\n") {
		fmt.Fprintf(&xml, `<row r="%d">`, row+1)
		for column, cell := range strings.Split(line, ",") {
			var hours, minutes float64
			fmt.Fprintf(&xml, `<c r="%c%d"`, 'A'+column, row+1)
			if _, err := strconv.ParseFloat(cell, 64); err == nil || cell == "" {
				fmt.Fprintf(&xml, `><v>%s</v></c>`, cell)
			} else if _, err := fmt.Sscanf(cell, "%f:%f", &hours, &minutes); err == nil {
				fmt.Fprintf(&xml, ` s="1"><v>%v</v></c>`, hours/24+minutes/1440)
			} else {
				fmt.Fprintf(&xml, ` t="inlineStr"><is><t>%s</t></is></c>`, html.EscapeString(cell))
			}
		}
		xml.WriteString("</row>")
	}
	return [2]string{title, xml.String()}
}

const (
	usualStrings = `<sst><si><r><t>La</t></r><r><t>mp</t></r><rPh><t>x</t></rPh></si></sst>`
	usualStyles  = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0&quot; mm&quot;"/></numFmts>` +
		`<cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="164"/></cellXfs></styleSheet>`
)

func workbook(sheets ...[2]string) string { return workbookWith(usualStrings, usualStyles, sheets...) }

func workbookWith(texts, styles string, sheets ...[2]string) string {
	links := `<Relationship Id="t" Type="a/sharedStrings" Target="texts.xml"/><Relationship Id="s" Type="a/styles" Target="/xl/styles.xml"/>`
	listed, parts := "", [][2]string{{"xl/texts.xml", texts}, {"xl/styles.xml", styles}}
	for k, sheet := range sheets {
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="a/worksheet" Target="worksheets/%[1]d.xml"/>`, k)
		listed += fmt.Sprintf(`<sheet name=%q r:id="r%d"/>`, sheet[0], k)
		parts = append(parts, [2]string{fmt.Sprintf("xl/worksheets/%d.xml", k), "<worksheet><sheetData>" + sheet[1] + "</sheetData></worksheet>"})
	}
	return zipped(append(parts, [2]string{"xl/workbook.xml", "<workbook><sheets>" + listed + "</sheets></workbook>"},
		[2]string{"xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>"})...)
}

// XlsxWriter made the file of stops.csv, with a cover, a title, shared texts, times of day and a formula.
func TestAWorkbookOfAnotherProgram(t *testing.T) {
	s := sampleNamed("stops.csv")
	if read, err := meaning(t, s.input(string(must(os.ReadFile("testdata/stops.xlsx"))))); err != nil || read != must(meaning(t, s.input(s.content))) {
		t.Errorf("it is read differently from its CSV: %v", err)
	}
}

func TestCellsOfAWorkbook(t *testing.T) {
	header, s := sheetOf("", "Item,Length")[1], sampleNamed("items.csv")
	row := `<row><c t="s"><v>0</v></c><c s="2"><f>0.1+0.2</f><v>0.30000000000000004</v></c></row>`
	if summary := solve(t, s.input(workbook([2]string{"Plan", header + row}))).Answer.Summary; summary[0] != "bin 1 (load 0.3): Lamp" {
		t.Errorf("the summary is %q", summary)
	}
	for rows, message := range map[string]string{
		strings.Replace(row, "<v>0.30000000000000004</v>", "", 1): `f:2: "Length" is a formula without a value`,
		row + `<row><c r="B3" t="e"><v>#N/A</v></c></row>`:        `f:3: "Length" is "#N/A", which is not a number`,
		`<row><c t="s"><v>7</v></c></row>`:                        "f:2: the sheet is damaged (the shared text 7 is missing)",
		`<row><c r="ZZZZZZZZ2"><v>1</v></c></row>`:                "is out of place",
		row + "<row><c>":                                 "f:3: the sheet is damaged",
		row + strings.Repeat("<a>", 70):                  "deeper than the limit of 64",
		row + "<row><c><v>" + strings.Repeat("1", 1<<21): "a text is longer than 1 MiB",
	} {
		expectRefusal(t, s.input(workbook([2]string{"Plan", header + rows})), message)
	}
	whole := workbook(sheetOf("Monday", s.content), sheetOf("Tuesday", s.content))
	expectRefusal(t, s.input(whole), `the sheets "Monday", "Tuesday" all list items; choose one with --sheet`)
	expectRefusal(t, s.input(whole[:len(whole)-30]), "the workbook is damaged or cut short")
	s.options = map[string]string{"capacity": "1000", "sheet": "tuesday"}
	if objective := solve(t, s.input(whole)).Answer.Objective; objective != 3 {
		t.Errorf("the chosen sheet needs %v bins", objective)
	}
}

func TestAWorkbookThatUnpacksBeyondTheLimit(t *testing.T) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 1<<30 + 1}))
	must(0, archive.Close())
	expectRefusal(t, sample{}.input(packed.String()), "f: unpacked, the workbook is larger than the limit of 1 GiB")
}
