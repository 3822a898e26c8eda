package cli

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// outputs are the ways in which a result goes out.
type outputs struct {
	paths []string
	json  bool
}

func (o *outputs) addFlags(flags *pflag.FlagSet) {
	flags.BoolVar(&o.json, "json", false, "print the result as JSON")
	flags.StringArrayVarP(&o.paths, "output", "o", nil, "also write a `file`, by its ending: .html .svg .csv .geojson .json .sol .tour; repeatable")
}

func endingOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

// inputsOf lists the files that an instance may be read from: an option can name one too.
func inputsOf(path string, input pipeline.Input) []string {
	return slices.AppendSeq([]string{path}, maps.Values(input.Options))
}

// check makes sure that each file can be written, and returns their endings.
func (o *outputs) check(inputs ...string) (endings []string, err error) {
	targets := map[string]bool{}
	for _, path := range o.paths {
		if len(endingOf(path)) < 2 || strings.ContainsAny(endingOf(path), " \t\n") {
			return nil, component.BadInput("--output %s: the name must end in the format, such as .html, .csv or .json", path)
		}
		if err := checkOutput(path, inputs...); err != nil {
			return nil, err
		}
		if targets[targetOf(path)] {
			return nil, component.BadInput("--output %s: this file is named twice", path)
		}
		targets[targetOf(path)], endings = true, append(endings, endingOf(path))
	}
	return endings, nil
}

// deliver saves the result before it prints it, so that a closed pipe loses nothing. A file that fails costs no other.
func (a *app) deliver(o outputs, outcome *report.Outcome) error {
	var failures []error
	for _, path := range o.paths {
		failures = append(failures, a.save(path, outcome))
	}
	if !o.json {
		failures = append(failures, a.print(report.Text(outcome.Result, outcome.Elapsed, screenOf(os.Stdout))))
	} else if encoded, err := outcome.File(".json"); err != nil {
		failures = append(failures, fmt.Errorf("the solution of the problem %s is not JSON: %w", outcome.Result.Problem, err))
	} else {
		failures = append(failures, a.print(string(encoded)))
	}
	for _, note := range report.Notes(outcome.Result) {
		a.tell("note: " + note)
	}
	return errors.Join(failures...)
}

func (a *app) save(path string, outcome *report.Outcome) error {
	if outcome.Result.Answer == nil {
		// A file from an earlier run may hold a solution, and only a proof is worth more.
		_, err := os.Stat(path)
		if report.NeedsSolution(endingOf(path)) || (err == nil && outcome.Result.Status != pipeline.Infeasible) {
			a.tell(fmt.Sprintf("note: there is no solution, so %s was not written", path))
			return nil
		}
	}
	content, err := outcome.File(endingOf(path))
	if err != nil {
		return fmt.Errorf("%s was not written: %w", path, err)
	}
	return writeFile(path, content)
}

// screenOf gives a terminal its width, or that of COLUMNS, and colour unless NO_COLOR is set.
func screenOf(file *os.File) report.Screen {
	const usualWidth, mostLines = 80, 120
	if !term.IsTerminal(int(file.Fd())) {
		return report.Screen{}
	}
	width, err := strconv.Atoi(os.Getenv("COLUMNS"))
	if err != nil || width < 1 {
		if width, _, err = term.GetSize(int(file.Fd())); err != nil || width < 1 {
			width = usualWidth
		}
	}
	return report.Screen{Width: width, Lines: mostLines, Colour: os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}
