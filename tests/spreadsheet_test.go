package tests

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestTheReadmeLeadsFromASpreadsheetToAMap(t *testing.T) {
	readme, readmeErr := os.ReadFile("../README.md")
	sheet, err := os.ReadFile("../examples/deliveries-40.csv")
	command := regexp.MustCompile(`cutprice (solve )examples/(deliveries-40.csv .* map.html)`).FindSubmatch(readme)
	if err = errors.Join(readmeErr, err); err != nil || command == nil {
		t.Fatalf("the README has no such command: %v", err)
	}
	s := newShell(t)
	s.write("deliveries-40.csv", string(sheet))
	s.expect(0, "Warehouse > ", append(strings.Fields(string(command[1])+string(command[2])), "--gap", "90%", "--output", "map.geojson")...)
	if page := s.read("map.html"); !strings.Contains(page, "<svg") || !strings.Contains(page, "Harbour Café") || !strings.Contains(page, "06:30") {
		t.Error("the page lacks the map, a name or a time of day")
	}
	if places := s.read("map.geojson"); !regexp.MustCompile(`5\.105,\s*52\.1\b`).MatchString(places) {
		t.Errorf("the depot is not where the table has it:\n%.300s", places)
	}
}

func TestAPackedTableOnStandardInputWithAMatrix(t *testing.T) {
	s := newShell(t)
	s.write("km.csv", "0,1,9\n9,0,2\n4,9,0\n")
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write([]byte("name;demand\r\nDepot;0\r\nM\xfcller;1,5\r\nB;0,5\r\n"))
	run := s.command("solve", "-", "--capacity", "2", "--distances", "km.csv")
	run.Stdin = &packed
	if err = errors.Join(err, writer.Close(), run.Run()); err != nil || !strings.Contains(run.stdout.String(), "(load 2, length 7): Depot > Müller > B > Depot") {
		t.Errorf("%v\n%s%s", err, &run.stdout, &run.stderr)
	}
	s.expect(2, "would overwrite the input km.csv", "solve", "-", "--distances", "km.csv", "--output", "km.csv")
}
