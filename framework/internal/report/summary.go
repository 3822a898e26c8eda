package report

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/cutprice/cutprice/framework/internal/display"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// Screen is where a summary goes. The zero value is a file or a pipe, which gets every line whole.
type Screen struct {
	// Width is the number of columns, and Lines the most lines of a solution. Zero is no limit.
	Width, Lines int
	Colour       bool
}

const bold, dim = "1", "2"

var statusColours = map[pipeline.Status]string{
	pipeline.Optimal: "1;32", pipeline.Feasible: "1;33", pipeline.Unknown: "1;33", pipeline.Infeasible: "1;31", pipeline.Cutoff: "1;31",
}

// Text writes what was proven, and then the solution.
func Text(result *pipeline.Result, elapsed time.Duration, screen Screen) string {
	var out strings.Builder
	head := screen.wrap(headline(result))
	for _, line := range head {
		if i := strings.LastIndex(line, string(result.Status)); i >= 0 {
			line = line[:i] + screen.paint(statusColours[result.Status], string(result.Status)) + line[i+len(result.Status):]
		}
		out.WriteString(line + "\n")
	}
	if line := proof(result); line != "" {
		out.WriteString(Lines(screen.wrap(line)))
	}
	if searched(result) {
		out.WriteString(screen.paint(dim, strings.Join(screen.wrap(figures(result, elapsed)), "\n")) + "\n")
	}
	if result.Answer != nil {
		screen.solution(&out, result.Answer.Summary)
	}
	return out.String()
}

// searched is false for a solution that was only verified.
func searched(result *pipeline.Result) bool { return result.Times != nil }

func headline(result *pipeline.Result) string {
	line := fmt.Sprintf("%s (%s): %s", result.Instance, result.Problem, result.Status)
	if result.Objective != nil {
		line += ", objective " + Number(result.Objective)
	}
	return line
}

// proof says what is certain, and why the search stopped short.
func proof(result *pipeline.Result) string {
	switch {
	case result.Status == pipeline.Optimal:
		return "proven: no solution is better"
	case result.Status == pipeline.Infeasible:
		return "proven: there is no solution, because " + result.Reason
	case result.Status == pipeline.Cutoff:
		return "proven: " + result.Reason
	case result.Bound != nil:
		return strings.TrimSuffix("proven: no solution is better than "+Number(result.Bound)+"; "+result.Reason, "; ")
	}
	return result.Reason
}

func figures(result *pipeline.Result, elapsed time.Duration) string {
	line := fmt.Sprintf("nodes %d, time %.2f s", result.Nodes, elapsed.Seconds())
	if result.Gap() != nil {
		line = "gap " + percent(result.Gap()) + ", " + line
	}
	if result.Bound != nil {
		line = "bound " + Number(result.Bound) + ", " + line
	}
	return line
}

// solution sets off the name with which an entry starts, such as "route 3".
func (s Screen) solution(out *strings.Builder, entries []string) {
	written := 0
	for _, entry := range entries {
		for i, line := range s.wrap(entry) {
			if written++; s.Lines > 0 && written > s.Lines {
				out.WriteString(s.paint(dim, strings.Join(s.wrap("… and more: a pipe or --output gets all of the solution"), "\n")) + "\n")
				return
			}
			if end := strings.IndexAny(line, "(:"); i == 0 && end > 0 && line[0] != ' ' {
				line = s.paint(bold, line[:end]) + line[end:]
			}
			out.WriteString(line + "\n")
		}
	}
}

func (s Screen) paint(code, text string) string {
	if !s.Colour {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// wrap makes a line harmless, and breaks it at a space, or else before a mark such as - or =. It indents the later parts.
func (s Screen) wrap(line string) (parts []string) {
	if line = display.Line(line); s.Width == 0 {
		return []string{line}
	}
	line = strings.ReplaceAll(line, "\t", " ")
	indent := strings.Repeat(" ", min(len(line)-len(strings.TrimLeft(line, " "))+4, s.Width/3))
	for lead := ""; ; lead = indent {
		room := s.Width - len(lead)
		end := len(display.Fit(line, room))
		if end == len(line) {
			return append(parts, lead+line)
		}
		if space := strings.LastIndexByte(line[:end+1], ' '); space > end/2 {
			end = space
		} else if mark := strings.LastIndexAny(line[:end+1], "-=>|,;/"); mark > end/2 {
			end = mark
		} else if end == 0 {
			_, end = utf8.DecodeRuneInString(line)
		}
		parts = append(parts, lead+strings.TrimRight(line[:end], " "))
		if line = strings.TrimLeft(line[end:], " "); line == "" {
			return parts
		}
	}
}
