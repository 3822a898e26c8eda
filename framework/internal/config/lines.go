package config

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
)

// lineOf finds words one after the other, outside comments, and returns ":LINE" of the last that it finds.
// Viper does not keep positions.
func (d document) lineOf(words []string) string {
	content := regexp.MustCompile(`(?m)(^|\s)#.*$`).ReplaceAll(d.content, []byte("$1"))
	at, found := 0, false
	for _, word := range words {
		pattern, err := regexp.Compile(`(?i)(^|[^\w-])(` + regexp.QuoteMeta(word) + `)($|[^\w-])`)
		if err != nil {
			break
		}
		if match := pattern.FindSubmatchIndex(content[at:]); match != nil {
			at, found = at+match[4], true
		}
	}
	if !found {
		return ""
	}
	return lineAt(content, at)
}

// lineOfSyntax returns ":LINE" of a syntax error. YAML's messages have it already.
func (d document) lineOfSyntax(err error) string {
	var positioned interface{ Position() (row, column int) }
	if errors.As(err, &positioned) {
		row, _ := positioned.Position()
		return fmt.Sprint(":", row)
	}
	if syntax, isJSON := errors.AsType[*json.SyntaxError](err); isJSON {
		return lineAt(d.content, int(syntax.Offset))
	}
	return ""
}

func lineAt(content []byte, offset int) string {
	return fmt.Sprint(":", 1+bytes.Count(content[:min(offset, len(content))], []byte("\n")))
}
