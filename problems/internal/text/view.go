package text

import "github.com/cutprice/cutprice/framework/component"

// Heading names a column of a view, with its unit if there is one.
func Heading(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + " (" + unit + ")"
}

// SolutionFile holds the JSON of an answer, for a problem's reader of solutions.
func SolutionFile(answer component.Answer) component.File {
	return component.File{Name: "solution.json", Content: answer.JSON}
}
